using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Timing;

/// <summary>The limits that every timed trajectory must keep, measured on its knots alone.</summary>
internal static class TrajectoryChecks
{
    private const double Rounding = 1.00001;

    public static List<double> Speeds(IEnumerable<Point> points) =>
        [.. points.Zip(points.Skip(1), (a, b) => a.DistanceTo(b) / Knots.Step)];

    /// <summary>The first and last knot of each stroke.</summary>
    public static List<(int First, int Last)> Strokes(IReadOnlyList<bool> paint) =>
    [
        .. Enumerable.Range(0, paint.Count).Where(k => paint[k] != (k > 0 && paint[k - 1]))
            .Chunk(2).Select(pair => (pair[0], pair[1])),
    ];

    public static void AssertWithinLimits(
        ImmutableArray<DesiredLeg> legs, MotionLimits limits, double? travelSpeed = null)
    {
        var timing = limits.Timing;
        List<Point> all = [.. legs.SelectMany(leg => leg.Points)];
        Assert.DoesNotContain(all, point => !limits.Canvas.Grown(1e-9).Contains(point));
        var peak = Enumerable.Range(0, all.Count - 2).Max(k => (all[k] - (2 * all[k + 1]) + all[k + 2]).Length);
        Assert.InRange(peak / Knots.Step / Knots.Step, 0, timing.Acceleration * Rounding);
        foreach (var leg in legs)
        {
            var speeds = Speeds(leg.Points);
            var strokes = Strokes(leg.Paint);
            var shortest = (int)Math.Round(limits.Settings.Robot.Spray.ShortestPulse / Knots.Step);
            Assert.Equal(limits.Parking, leg.Points[^1]);
            Assert.Equal(0, speeds[..20].Concat(speeds[^20..]).Max());
            var travel = speeds.Where((_, k) => !leg.Paint[k]).Max();
            Assert.InRange(travel, 0, Math.Max(travelSpeed ?? timing.TravelSpeed, timing.EdgeSpeed) * Rounding);
            Assert.DoesNotContain(strokes.Zip(strokes.Skip(1), (a, b) => b.First - a.Last), gap => gap < shortest);
            foreach (var (first, last) in strokes)
            {
                Assert.True(last - first >= shortest, $"A pulse of {last - first} knots.");
                Assert.InRange(speeds[first..last].Max(), 0, limits.SpeedOf(leg.Can!) * Rounding);
                Assert.InRange(Math.Max(speeds[first], speeds[last - 1]), 0, timing.EdgeSpeed * Rounding);

                // Next to a stroke is its run-up or its run-out, or the step of travel that is nearest to rest.
                var beside = Math.Max(timing.EdgeSpeed, timing.Acceleration * Knots.Step / 2);
                Assert.InRange(Math.Max(speeds[first - 1], speeds[last]), 0, beside * Rounding);
                var slowest = Enumerable.Range(first, last - first - 9).Min(k => speeds[k..(k + 10)].Average());
                Assert.True(slowest > timing.SlowestSpeed / 2, $"It dwells at {slowest} m/s.");
            }
        }
    }
}
