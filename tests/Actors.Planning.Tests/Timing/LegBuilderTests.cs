using CsCheck;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Geometry;
using GtgActors.Planning.Timing;
using static GtgActors.Planning.Tests.Geometry.Figures;
using static GtgActors.Planning.Tests.Timing.TrajectoryChecks;

namespace GtgActors.Planning.Tests.Timing;

public class LegBuilderTests
{
    private static readonly MotionLimits Limits = new(SettingsFile.Defaults, new Box(-1, -1, 1, 1));
    private static readonly Can OutlineCan = new() { Cap = Cap.Outline };
    private static readonly Can FillCan = new() { Cap = Cap.Fill };

    // Scribbles from a dot to the whole canvas, with and without a hand's times, and pressed against its edge.
    internal static readonly Gen<Stroke> Scribbles = Gen.Select(
        PointIn(Limits.Canvas.Grown(0.1)),
        PointIn(Limits.Canvas).Array[1, 12],
        Gen.Int[0, 4].Select(i => i == 0 ? 0 : Math.Pow(8, i - 4)),
        Gen.Int[1, 300].Array[12],
        Gen.Int[0, 2],
        (centre, offsets, size, milliseconds, kind) =>
        {
            var trace = Trace.Untimed(offsets.Select(offset => Limits.Canvas.Clamp(centre + (offset * size))));
            ImmutableArray<double> times = [.. offsets.Select((_, i) => milliseconds[..i].Sum() / 1000.0)];
            return kind == 0
                ? new Stroke(FillCan, trace, StrokeKind.Zigzag)
                : Outline(kind == 1 ? trace : trace with { Times = times });
        });

    [Theory]
    [InlineData(20, 0.4)]
    [InlineData(2, 1.5)]
    [InlineData(100, 0.1)]
    public void Trajectories_are_continuous_and_keep_their_limits(double acceleration, double edgeSpeed)
    {
        var limits = With(timing => (timing.Acceleration, timing.EdgeSpeed) = (acceleration, edgeSpeed));
        Scribbles.Array[1, 6].ForSeeds(60, strokes =>
        {
            var legs = Legs(limits, strokes);
            AssertWithinLimits(legs, limits);
            Assert.Equal(strokes.Length, legs.Sum(leg => Strokes(leg.Paint).Count));
        });
    }

    [Fact]
    public void A_stroke_begins_and_ends_on_knots_and_keeps_to_its_line() => Scribbles
        .Where(stroke => stroke.Trace.Points[0].DistanceTo(stroke.Trace.Points[^1]) > 0.01)
        .ForSeeds(100, stroke =>
        {
            var (drawn, painted) = (stroke.Trace.Points, Painted(stroke));
            Assert.Equal(0, painted[0].DistanceTo(drawn[0]) + painted[^1].DistanceTo(drawn[^1]), 6);
            Assert.All(painted, point => Assert.InRange(
                drawn.Zip(drawn.Skip(1), (a, b) => point.DistanceTo(Polyline.Closest(point, a, b))).Min(), 0, 0.003));
        });

    [Fact]
    public void A_fill_line_is_a_trapezoid_from_rest_to_rest()
    {
        var corner = Trace.Untimed([(0, 0), (0.5, 0), (0.5, 0.5)]);
        var speeds = Speeds(Painted(new Stroke(FillCan, corner, StrokeKind.Zigzag)));

        // Each side takes 0.5 m / 0.5 m/s + 0.5 m/s / 20 m/s^2, and the edge speed adds a little.
        Assert.InRange(speeds.Count, 205, 207);
        Assert.InRange(speeds[50], 0.495, 0.5);
        Assert.All([speeds[0], speeds[90..115].Min(), speeds[^1]], speed => Assert.InRange(speed, 0, 0.1));
    }

    [Fact]
    public void An_outline_is_entered_and_left_in_motion_along_its_tangent()
    {
        var leg = Legs(Limits, Outline(Trace.Untimed([(0, 0.5), (0.5, 0.5), (0.5, 0.9)])))[0];
        var (first, last) = Assert.Single(Strokes(leg.Paint));
        Assert.InRange((leg.Points[first].X - leg.Points[first - 1].X) / Knots.Step, 0.35, 0.4);
        Assert.InRange((leg.Points[last + 1].Y - leg.Points[last].Y) / Knots.Step, 0.35, 0.4);
        Assert.All(leg.Points[(first - 10)..first], point => Assert.Equal(0.5, point.Y, 9));
        Assert.InRange(Speeds(leg.Points[first..last]).Max(), 1.18, 1.2);
    }

    [Fact]
    public void A_captured_outline_keeps_its_rhythm_under_one_time_scale()
    {
        // One second at 0.5 m/s, then half a second at 2 m/s.
        var speeds = Speeds(Painted(Captured(180, t => (-0.8 + (t < 1 ? t / 2 : (2 * t) - 1.5), 0))));
        Assert.Equal(0.3, speeds[50], 0.005);
        Assert.Equal(1.2, speeds[^30], 0.02);
    }

    [Fact]
    public void A_spike_in_a_capture_does_not_slow_the_letter()
    {
        static Point Circle(double t) => new Point(0.3, 0).Rotated(6 * t);
        var (clean, leaping) = (Captured(120, Circle), Captured(117, t => Circle(t < 0.5 ? t : t + (3 / 120.0))));
        Assert.InRange(Painted(leaping).Length / (double)Painted(clean).Length, 0.98, 1.05);
    }

    [Fact]
    public void A_hand_that_pauses_leaves_no_blot()
    {
        var stroke = Captured(600, t => (Math.Min(t, 0.4) + Math.Max(0, t - 4.6), 0.0003 * Math.Sin(900 * t)));
        AssertWithinLimits(Legs(Limits, stroke), Limits);
    }

    [Fact]
    public void Each_shape_is_filled_then_outlined_and_each_can_has_a_leg_from_the_parking_place()
    {
        var outline = Trace.Untimed([(0, 0), (0.2, 0)]);
        var shape = new Shape(Rectangle(0, 0, 0.2, 0.2), new Colour(1), [outline, outline], new Colour(2));
        var drawing = new Drawing([shape, shape with { FaceColour = new Colour(3) }], []);
        var legs = RecipeStages.Of(Recipe.Paper).Trajectory(drawing, Limits).Legs;
        Assert.Equal(
            [(1, Cap.Fill), (2, Cap.Outline), (3, Cap.Fill), (2, Cap.Outline)],
            legs.Select(leg => ((int)leg.Can!.Rgb, leg.Can.Cap)));
        Assert.Equal([0, -0.9, -0.9, -0.9], legs.Select(leg => Math.Round(leg.Points[0].Y, 9)));
    }

    [Fact]
    public void Unequal_delays_lengthen_the_gap_that_they_would_shorten()
    {
        var settings = SettingsFile.Defaults.Clone();
        settings.Robot.Spray.CloseDelay = settings.Robot.Spray.OpenDelay - 0.1;
        var dot = new Stroke(FillCan, Trace.Untimed([(0, 0)]), StrokeKind.Zigzag);
        var strokes = Strokes(Legs(Limits with { Settings = settings }, dot, dot)[0].Paint);
        Assert.Equal(25, strokes[1].First - strokes[0].Last);
    }

    [Fact]
    public void An_endless_job_is_refused_before_all_its_strokes_are_read()
    {
        var strokes = Enumerable.Repeat(Outline(Trace.Untimed([(0, 0), (1, 0)])), int.MaxValue);
        Assert.Contains("limit of 4 h", Assert.Throws<InputException>(() => Legs(Limits, strokes)).Message);
    }

    [Fact]
    public void Travel_counts_towards_the_longest_job() => Assert.Throws<InputException>(
        () => Legs(With(timing => timing.LongestJob = 3), Outline(Trace.Untimed([(1, 1), (0.9, 1)]))));

    private static MotionLimits With(Action<TimingSettings> change)
    {
        var settings = SettingsFile.Defaults.Clone();
        change(settings.Planning.Timing);
        return Limits with { Settings = settings };
    }

    private static Stroke Outline(Trace trace) => new(OutlineCan, trace, StrokeKind.Curve);

    private static Stroke Captured(int steps, Func<double, Point> hand)
    {
        ImmutableArray<double> times = [.. Enumerable.Range(0, steps + 1).Select(i => i / 120.0)];
        return Outline(new Trace([.. times.Select(hand)], times));
    }

    private static ImmutableArray<DesiredLeg> Legs(MotionLimits limits, params IEnumerable<Stroke> strokes) =>
        LegBuilder.Legs(strokes, limits, Pace.Paper);

    private static ImmutableArray<Point> Painted(Stroke stroke)
    {
        var leg = Assert.Single(Legs(Limits, stroke));
        var (first, last) = Assert.Single(Strokes(leg.Paint));
        return leg.Points[first..(last + 1)];
    }
}
