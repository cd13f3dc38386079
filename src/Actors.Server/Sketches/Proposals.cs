using GtgActors.Files;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Plans;
using CanNeeded = GtgActors.Protos.Proposal.Types.CanNeeded;

namespace GtgActors.Server.Sketches;

/// <summary>What the console shows of a plan before it is submitted: its lines, its time and its cans.</summary>
internal static class Proposals
{
    public static Proposal Of(Plan plan, PlanRequest request, RobotSettings settings)
    {
        var facts = PlanFacts.Of(plan);
        var supplies = Supplies.Of(plan, facts, settings);
        var cans = supplies.Coats.Select(coat => new CanNeeded
        {
            Can = new Can { Rgb = coat.Paint.Colour.Rgb, Cap = coat.Cap },
            Name = coat.Paint.Name ?? "",
            Amount = coat.Paint.Cans,
        });
        return new Proposal
        {
            Sketch = SketchBuilder.Of(plan, settings.Robot),
            Bounds = facts.Bounds?.ToRectangle(),
            Movable = request.File is null
                || InputKinds.Of(InputFile.Of(request.File)) is not (InputKind.Plan or InputKind.Trajectory),
            DurationS = supplies.JobS,
            PaintedLengthM = facts.PaintedLengthM,
            Cans = { cans },
            Warnings = { plan.Warnings },
        };
    }

    public static Proposal Of(MuralPlan plan, Fleet fleet, RobotSettings settings)
    {
        var lines = plan.Tasks.SelectMany(task => task.ToStrokes())
            .ToLookup(line => line.Can, line => line.Trace.Points);
        var limits = new MotionLimits(settings, PaintableArea.Of(fleet));
        var cans = plan.Tasks.OrderBy(task => task.Coat).Select(task => task.Can).Distinct().ToList();
        return new Proposal
        {
            Sketch = SketchBuilder.Of(plan, fleet),
            Bounds = Box.Around(lines.SelectMany(same => same).SelectMany(line => line))?.ToRectangle(),
            Movable = true,
            DurationS = RobotShare.Of(plan, fleet).Max(share => share.Seconds),
            PaintedLengthM = cans.Sum(LengthOf),
            Cans = { cans.Select(NeedOf) },
            Warnings = { plan.Warnings },
        };

        double LengthOf(Can can) => lines[can].Sum(line => Polyline.Length(line));

        CanNeeded NeedOf(Can can) => new()
        {
            Can = can,
            Name = plan.CanNames.GetValueOrDefault(can.Rgb, ""),
            Amount = LengthOf(can) / limits.SpeedOf(can) / settings.Robot.Spray.CanLasts,
        };
    }
}
