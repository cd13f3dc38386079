using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Painting;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Compares what is on the wall with a plan.</summary>
internal static class PaintChecks
{
    /// <summary>The knot, with its fraction, that was playing when each stroke truly began and ended.</summary>
    public static List<(double From, double To)> StrokesInKnots(this ScriptedHost host)
    {
        var zeroMs = host.Reports.Last(pair => pair.Report is { Mode: Mode.Running, Knot: 0 }).Truth.TimeMs;
        return [.. host.Wall.Strokes.Select(stroke => (KnotAt(stroke.StartMs), KnotAt(stroke.EndMs)))];

        double KnotAt(long timeMs) => (timeMs - zeroMs) / 10.0;
    }

    /// <summary>The furthest that any paint is from the plan's path.</summary>
    public static double Astray(this Wall wall, Knots plan) => wall.Strokes.SelectMany(stroke => stroke.Points)
        .Select(paint => new Point(paint.X, paint.Y))
        .Max(paint => Enumerable.Range(0, plan.Count).Min(knot => paint.DistanceTo(plan.PositionAt(knot))));

    /// <summary>Asserts that the stroke ended on its path, where the robot says, and that the robot holds.</summary>
    public static void AssertStoppedCleanly(this ScriptedHost host, Knots plan)
    {
        Assert.Equal((Mode.Holding, Fault.None, 0u), (host.Now.Mode, host.Now.Fault, host.Now.SpillMs));
        var heldAt = host.Position;
        host.Wait(500);
        Assert.False(host.Robot.Now.IsPainting);

        // The servo's jitter is one knot.
        Assert.InRange(Assert.Single(host.StrokesInKnots()).To - host.Now.PaintedUntil, -1.1, 1.1);
        Assert.InRange(host.Wall.Astray(plan), 0, 0.01);
        Assert.InRange(host.History.Min(truth => truth.MinTension), 2, 100);
        Assert.InRange(host.Position.DistanceTo(heldAt), 0, 0.005);
    }
}
