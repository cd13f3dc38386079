using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Timing;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Plans for the firmware to run, from the real optimiser.</summary>
internal static class TestPlans
{
    public const int StrokeStart = 60;
    public const int StrokeEnd = 300;

    /// <summary>One long stroke around a circle at outline speed, from rest to rest.</summary>
    public static Knots Stroke { get; } = Circle(400, knot => knot is >= StrokeStart and < StrokeEnd);

    public static Point Start => At(Stroke, 0);

    public static Point At(Knots knots, int knot) => knots.PositionAt(knot);

    /// <summary>Circles at 1.2 m/s. It starts at rest, and takes half a second to gain or lose its speed.</summary>
    public static Knots Circle(int count, Func<int, bool> paint, bool endsAtRest = true, Settings? settings = null)
    {
        const double Radius = 0.6, Speed = 1.2, RampKnots = 50;
        List<Point> points = [];
        var angle = 0.0;
        for (var knot = 0; knot < count; knot++)
        {
            points.Add(new Point(Radius, 0).Rotated(angle));
            var fromRest = endsAtRest ? Math.Min(knot, count - 20 - knot) : knot;
            angle += Math.Clamp(fromRest / RampKnots, 0, 1) * Speed * Knots.Step / Radius;
        }

        return Through(points, paint, settings);
    }

    public static Knots Through(IReadOnlyList<Point> points, Func<int, bool> paint, Settings? settings = null)
    {
        var leg = new DesiredLeg(null, [.. points], [.. Enumerable.Range(0, points.Count).Select(paint)]);
        return Optimizer.SolveLeg(leg, 0, settings ?? SettingsFile.Defaults, Recipe.Paper).Leg.Knots;
    }
}
