using GtgActors.Files;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>
/// Divides artwork among a fleet. The artwork is laid out once for the whole wall, so that its lines match across the
/// seams.
/// </summary>
public sealed class Divider(Fleet fleet, LibraryStore libraries)
{
    /// <summary>The limit exists because a plan is journalled, and sent between nodes, as one message.</summary>
    public const int MaxPlanBytes = 24 * InputFile.Megabyte;

    /// <exception cref="InputException">The request cannot be painted by this fleet.</exception>
    public MuralPlan Divide(PlanRequest request, CancellationToken cancellation = default)
    {
        RefuseIndivisible(request);
        var settings = AsOneRobot(Planner.Styled(fleet.Robots[0], request, Recipe.Tuned));
        var speedLimit = SpeedLimit.Of(request);
        var palette = new Palette(request.Cans, settings);
        var style = settings.Planning.Optimization.Style;
        var requested = RequestedArt.Of(request, new ArtReader(libraries, settings.Robot.Spray.OutlineWidth));
        var reach = new RobotReach(new WallGeometry(fleet.Wall), settings);
        var canvases = new CanvasIndex(reach);
        var limits = new MotionLimits(settings, PaintableArea.Of(reach, cancellation));
        var drawing = palette.Repaint(WallPlacer.Place(requested, limits, canvases.Bounds));
        var (strokes, warnings) = GroupedLayering.IgnoringTouches(drawing, limits, cancellation);
        ImmutableArray<RobotSettings> robots = [.. fleet.Robots.Select(robot => Smoothing.InStyle(robot, style))];
        var (tasks, unreachable) = new TaskAssigner(reach, canvases, robots, cancellation).Assign([.. strokes]);
        foreach (var task in tasks)
            task.Seconds /= speedLimit.Share;
        var plan = new MuralPlan
        {
            FormatVersion = MuralPlanFormat.Version,
            Wall = fleet.Wall.Clone(),
            Tasks = { tasks },
            Warnings = { drawing.Warnings, warnings, speedLimit.Warnings },
            Style = style,
            SpeedLimit = speedLimit.Stored,
        };
        var cans = tasks.Select(task => task.Can).Concat(unreachable.Select(section => section.Stroke.Can));
        NameCans(plan, palette, cans);
        UnreachableParts.AddTo(plan, unreachable, canvases, settings.Robot);
        CheckShares(plan);
        LayerOrder.SetPrerequisites(tasks, reach.Geometry, settings.Robot, cancellation);
        return WithinSize(plan);
    }

    /// <exception cref="InputException">The plan is larger than <see cref="MaxPlanBytes"/>.</exception>
    public static MuralPlan WithinSize(MuralPlan plan) => plan.CalculateSize() <= MaxPlanBytes
        ? plan
        : throw new InputException("The mural's plan would be larger than the limit of "
            + $"{MaxPlanBytes / InputFile.Megabyte} MB. Simplify the artwork, or paint it in parts.");

    private static void RefuseIndivisible(PlanRequest request)
    {
        if (RecipeStages.Of(request.Recipe).Recipe == Recipe.Paper)
            throw new InputException("A mural is painted with the tuned recipe only. Leave out --recipe.");
        if (request.File is { } named && InputFile.Of(named) is var file
            && InputKinds.Of(file) is InputKind.Plan or InputKind.Trajectory)
        {
            throw file.Error("a trajectory or a plan is one robot's motion, and cannot be divided. Give the artwork "
                + "itself: an SVG, a GML tag, a composition, or --text.");
        }
    }

    // The settings of one imaginary robot that has all of the fleet's cans, and the sum of its time limits.
    private RobotSettings AsOneRobot(RobotSettings first)
    {
        var settings = first.Clone();
        settings.Planning.Timing.LongestJob = fleet.Robots.Sum(robot => robot.Planning.Timing.LongestJob);
        settings.Planning.Cans.Clear();
        if (fleet.Robots.All(robot => robot.Planning.Cans.Count > 0))
            settings.Planning.Cans.Add(fleet.Robots.SelectMany(robot => robot.Planning.Cans).Distinct());
        return settings;
    }

    private void NameCans(MuralPlan plan, Palette palette, IEnumerable<Can> cans)
    {
        var namesByColour = fleet.Robots.SelectMany(robot => robot.Planning.Cans).Where(can => can.Name.Length > 0)
            .ToLookup(can => Colour.Parse(can.Colour).Rgb, can => can.Name.Trim());
        foreach (var rgb in cans.Select(can => can.Rgb).Distinct())
        {
            if ((palette.NameOf(rgb) ?? namesByColour[rgb].FirstOrDefault()) is { } name)
                plan.CanNames[rgb] = name;
        }
    }

    private void CheckShares(MuralPlan plan)
    {
        if (plan.Tasks.Count == 0)
        {
            throw plan.Unreachable.Count == 0
                ? Placing.NothingToPaint()
                : new InputException($"No robot can paint any of the artwork. {plan.Warnings[^1]}");
        }

        foreach (var share in RobotShare.Of(plan, fleet))
        {
            var limit = fleet.Robots[share.Robot].Planning.Timing.LongestJob;
            if (share.Seconds > limit)
            {
                throw new InputException($"The share of {fleet.Wall.Frames[share.Robot].Name} would take longer than "
                    + $"the limit of {limit / 3600:0.###} h. Paint the mural in parts, make it smaller, or raise "
                    + "planning.timing.longest-job.");
            }
        }
    }
}
