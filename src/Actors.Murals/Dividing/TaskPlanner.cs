using GtgActors.Files;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>Makes one robot's plans for a mural, in its own coordinates. The same task gives the same plan.</summary>
public static class TaskPlanner
{
    // How far a plan may leave its task's box, in metres. The wall's allowance covers this much.
    private const double Tolerance = 0.002;

    // A flowing plan overshoots a corner in proportion to its speed, so a plan that leaves its box is retried slower.
    private static readonly double[] SpeedFactors = [1, 0.5, 0.25];

    /// <summary>Plans one leg, from rest just before the first stroke to rest just after the last.</summary>
    /// <exception cref="InputException">The robot cannot paint the task within its box.</exception>
    public static Plan Plan(MuralTask task, Frame frame, RobotSettings settings, double style, SpeedLimit? limit = null)
    {
        limit ??= SpeedLimit.None;
        var origin = frame.Origin.ToPoint();
        var box = task.Box.ToBox().Moved(-origin);
        Point? outside = null;
        foreach (var factor in SpeedFactors)
        {
            var styled = Slowed(Smoothing.InStyle(settings, style), factor);
            var plan = Solve(limit.Slow(Desired(task, frame, styled)), styled);
            if ((outside = FirstOutside(plan.Legs[0].Knots, box.Grown(Tolerance))) is null)
                return plan;
        }

        throw new InputException($"{frame.Name} would leave the space that is kept for its task, near "
            + $"{outside + origin} m on the wall. Use a crisper --style, or move the artwork from the canvas's edge.");
    }

    /// <summary>The shortest plan that only stands still at a place on the wall, with or without a can.</summary>
    public static Plan Rest(Point wallPlace, Can? can, Frame frame, RobotSettings settings)
    {
        var place = wallPlace - frame.Origin.ToPoint();
        var knots = new MotionLimits(settings, default).ShortestGap + 1;
        return Solve(new(can, [.. Enumerable.Repeat(place, knots)], [.. new bool[knots]]), settings);
    }

    /// <summary>The duration of a task's plan, before the optimiser slows what is too fast for the winches.</summary>
    public static double EstimateSeconds(MuralTask task, Frame frame, RobotSettings settings) =>
        Desired(task, frame, settings).Points.Length * Knots.Step;

    private static DesiredLeg Desired(MuralTask task, Frame frame, RobotSettings settings)
    {
        var origin = frame.Origin.ToPoint();
        var strokes = task.ToStrokes().Select(s => s with { Trace = s.Trace.Map(point => point - origin) });
        var room = RobotReach.PathAreaIn(task.Box.ToBox().Moved(-origin));
        return LegBuilder.SingleLeg([.. strokes], new MotionLimits(settings, room), Pace.Tuned);
    }

    // The planner chose the task's timing, not the user, so the optimiser may slow it by any amount without a warning.
    private static Plan Solve(DesiredLeg leg, RobotSettings settings) =>
        Optimizer.Solve(new([leg], []) { UnreportedSlowdown = double.PositiveInfinity }, settings, Recipe.Tuned);

    private static RobotSettings Slowed(RobotSettings settings, double factor)
    {
        var timing = settings.Planning.Timing;
        timing.OutlineSpeed *= factor;
        timing.FillSpeed *= factor;
        timing.TravelSpeed *= factor;
        timing.FastTravelSpeed *= factor;
        return settings;
    }

    private static Point? FirstOutside(Knots knots, Box box) => Enumerable.Range(0, knots.Count)
        .Select(knot => (Point?)(Point)knots.PositionAt(knot)).FirstOrDefault(place => !box.Contains(place!.Value));
}
