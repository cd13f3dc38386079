using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>Makes one robot's plans for a mural, in its own coordinates. The same task gives the same plan.</summary>
internal static class TaskPlanner
{
    // m, outside the box. The wall's allowance covers this much.
    private const double Tolerance = 0.002;

    // A flowing plan swings past a corner in proportion to its speed, so one that leaves its box is tried slower.
    private static readonly double[] SharesOfSpeed = [1, 0.5, 0.25];

    /// <summary>One leg, from rest just before the first stroke to rest just after the last.</summary>
    /// <exception cref="InputException">The robot cannot paint the task within its box.</exception>
    public static Plan Plan(
        MuralTask task, Frame frame, RobotSettings settings, double style, CancellationToken cancellation = default)
    {
        var origin = frame.Origin.ToPoint();
        var box = task.Box.ToBox().Moved(-origin);
        Point? outside = null;
        foreach (var share in SharesOfSpeed)
        {
            var styled = Slowed(Smoothing.InStyle(settings, style), share);
            var plan = Solve(Desired(task, frame, styled, cancellation), styled, cancellation);
            if ((outside = FirstOutside(plan.Legs[0].Knots, box.Grown(Tolerance))) is null)
                return plan;
        }

        throw new InputException($"{frame.Name} would leave the space that is kept for its task, near "
            + $"{outside + origin} m on the wall. Use a crisper --style, or move the artwork from the canvas's edge.");
    }

    /// <summary>The shortest plan that only stands at a place on the wall, with a can or without.</summary>
    public static Plan Rest(Point wallPlace, Can? can, Frame frame, RobotSettings settings)
    {
        var (place, knots) = (wallPlace - frame.Origin.ToPoint(), new MotionLimits(settings, default).ShortestGap + 1);
        return Solve(new(can, [.. Enumerable.Repeat(place, knots)], [.. new bool[knots]]), settings, default);
    }

    /// <summary>The seconds of a task's plan, before the optimiser slows what is beyond the winches.</summary>
    public static double Forecast(MuralTask task, Frame frame, RobotSettings settings) =>
        Desired(task, frame, settings, default).Points.Length * Knots.Step;

    private static DesiredLeg Desired(MuralTask task, Frame frame, RobotSettings settings, CancellationToken cancellation)
    {
        var origin = frame.Origin.ToPoint();
        var strokes = task.ToStrokes().Select(s => s with { Trace = s.Trace.Map(point => point - origin) });
        var room = RobotReach.RoomIn(task.Box.ToBox().Moved(-origin));
        return LegBuilder.Alone([.. strokes], new MotionLimits(settings, room), Pace.Tuned, cancellation);
    }

    // A task's timing is the planner's own, so slowing it needs no warning.
    private static Plan Solve(DesiredLeg leg, RobotSettings settings, CancellationToken cancellation) => Optimizer.Solve(
        new([leg], []) { Leeway = double.PositiveInfinity }, settings, Recipe.Tuned, cancellation: cancellation);

    private static RobotSettings Slowed(RobotSettings settings, double share)
    {
        var timing = settings.Planning.Timing;
        timing.OutlineSpeed *= share;
        timing.FillSpeed *= share;
        timing.TravelSpeed *= share;
        timing.FastTravelSpeed *= share;
        return settings;
    }

    private static Point? FirstOutside(Knots knots, Box box) => Enumerable.Range(0, knots.Count)
        .Select(knot => (Point?)(Point)knots.PositionAt(knot)).FirstOrDefault(place => !box.Contains(place!.Value));
}
