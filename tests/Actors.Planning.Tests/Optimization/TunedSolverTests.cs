using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Tests.Timing;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Optimization;

public sealed class TunedSolverTests
{
    private static readonly RobotSettings Flowing = Smoothing.InStyle(SettingsFile.Defaults, 1);

    private static DesiredLeg Square => Routes.Through((0, 0), (0.3, 0), (0.3, 0.3), (0, 0.3), (0, 0));

    [Theory]
    [InlineData("")]
    [InlineData("robot.winch.plan-min = 0.25")]
    [InlineData("robot.pulleys = [[10, -10], [10, 10], [-10, 10], [-10, -10]]")]
    [InlineData("robot.pulleys = [[1.504, -0.976], [1.504, 0.976], [-1.504, 0.976], [-1.504, -0.976]]")]
    public void Torques_tensions_and_gains_keep_their_limits_all_round_the_rectangle(string robot)
    {
        var settings = Routes.SettingsWith(robot);
        var r = Workspace.Of(settings.Robot).Rectangle.Grown(-1e-6);
        var leg = Routes.Through((r.XMin, r.YMax), (r.XMax, r.YMax), (r.XMax, r.YMin), (r.XMin, r.YMin), (0, 0));

        var knots = Routes.Tuned(leg, settings).Legs[0].Knots;

        AssertWithinLimits(knots, settings);
        Assert.InRange(knots.Gain.Max(Math.Abs), 1, 100);
        Assert.InRange(Deviations(knots).Max(), 0, 0.012);
    }

    [Fact]
    public void Motion_that_the_winches_can_follow_keeps_its_timing()
    {
        var plan = Routes.Tuned(Square);

        var knots = plan.Legs[0].Knots;
        var lead = knots.Paint.IndexOf(true) - Square.Paint.IndexOf(true);
        Assert.Empty(plan.Warnings);
        Assert.Equal(Square.Paint, knots.Paint.Skip(lead).Take(Square.Paint.Length));
        Assert.InRange(Deviations(knots).Max(), 0, 0.002);
    }

    [Fact]
    public void Only_the_part_that_is_too_fast_is_slowed_and_its_paint_stays_in_place()
    {
        var rest = Enumerable.Repeat(new Point(0, 0), 40).ToList();
        var circle = Enumerable.Range(0, 91).Select(k => new Point(0.3, 0).Rotated(Math.Tau * k / 45) - (0.3, 0));
        List<Point> points = [.. rest, .. Square.Points, .. rest, .. circle, .. rest];
        var start = (2 * rest.Count) + Square.Points.Length;
        List<bool> paint = [.. points.Select((_, k) => k / 16 % 2 == 1 && k < start + 90)];

        var plan = Routes.Tuned(new DesiredLeg(Routes.Red, [.. points], [.. paint]));

        var knots = plan.Legs[0].Knots;
        AssertWithinLimits(knots, SettingsFile.Defaults);
        Assert.Matches(@"slowed by \d\.\d\d s in all: at 2\.\d\d s, near \(", Assert.Single(plan.Warnings));
        Assert.InRange(knots.Count - points.Count, 50, 150);
        Assert.All(
            Enumerable.Range(0, start - 30), k => Assert.InRange(points[k].DistanceTo(knots.DesiredAt(k)), 0, 1e-6));
        var asked = TrajectoryChecks.Strokes(paint);
        var planned = TrajectoryChecks.Strokes(knots.Paint);
        Assert.Equal(asked.Count, planned.Count);
        foreach (var (before, after) in asked.Zip(planned))
        {
            Assert.InRange(points[before.First].DistanceTo(knots.DesiredAt(after.First)), 0, 1e-6);
            Assert.InRange(points[before.Last].DistanceTo(knots.DesiredAt(after.Last)), 0, 1e-6);
            Assert.True(after.Last - after.First >= before.Last - before.First);
        }
    }

    [Fact]
    public void A_jump_becomes_a_move_within_the_winches_top_speed()
    {
        var settings = Routes.SettingsWith("robot.winch.max-speed = 100");

        var knots = Routes.Tuned(Routes.Unpainted([(-0.8, 0), (0.8, 0.2)]), settings).Legs[0].Knots;

        AssertWithinLimits(knots, settings);
        Assert.InRange(knots.State.Chunk(Knots.StateSize).Max(state => float.Hypot(state[4], state[5])), 0.5, 1.27);
        Assert.InRange(new Point(0.8, 0.2).DistanceTo(knots.PositionAt(knots.Count - 1)), 0, 0.001);
    }

    [Fact]
    public void A_place_that_no_slowing_brings_within_reach_is_refused()
    {
        var underTheTop = Routes.Unpainted(Enumerable.Repeat(new Point(0, 1.12), 20));

        var error = Assert.Throws<InputException>(
            () => Optimizer.SolveLeg(underTheTop, 500, SettingsFile.Defaults, Recipe.Tuned));

        Assert.Matches(@"^At 5\.00 s, near \(0, 1\.12\) m, the robot cannot follow", error.Message);
    }

    [Fact]
    public void The_last_knot_still_carries_the_weight_and_has_its_gains()
    {
        var knots = Routes.Tuned(Routes.Unpainted(Enumerable.Repeat(new Point(0, 0), 100))).Legs[0].Knots;

        var last = knots.Slice(99, 1);
        var rise = 1.159 / new Point(1.426, 1.159).Length;
        Assert.Equal(
            1.15 * 9.81, (last.Torque[1] + last.Torque[2] - last.Torque[0] - last.Torque[3]) / 0.0127 * rise, 0.01);
        Assert.Equal(knots.Slice(50, 1).Gain, last.Gain, (a, b) => Math.Abs(a - b) < 0.01);
        Assert.Equal([-1, 1, 1, -1], last.Gain.Chunk(Knots.StateSize).Select(row => Math.Sign(row[2])));
    }

    [Fact]
    public void A_flowing_style_rounds_corners_and_keeps_the_feedback_firm()
    {
        var (crisp, flowing) = (Routes.Tuned(Square).Legs[0], Routes.Tuned(Square, Flowing).Legs[0]);

        Assert.Equal((0, 1), (crisp.Style, flowing.Style));
        Assert.InRange(Deviations(flowing.Knots).Max(), 0.015, 0.05);
        Assert.Equal(crisp.Knots.Gain.Max(), flowing.Knots.Gain.Max(), tolerance: 1);
    }

    [Fact]
    public void The_cuts_between_windows_do_not_show_in_the_torques()
    {
        // One lap is solved whole. In a row of laps, the cuts fall at a different place in each.
        Point[] lap =
            [.. new Point[40], .. Routes.Through((0, 0), (0.5, 0.2), (-0.4, 0.3), (0, 0)).Points, .. new Point[40]];
        var count = lap.Length;
        var alone = Routes.Tuned(Routes.Unpainted([.. new Point[40], .. lap])).Legs[0].Knots.Slice(40, count);

        var row = Routes.Tuned(Routes.Unpainted([.. new Point[40], .. Enumerable.Repeat(lap, 9).SelectMany(p => p)]))
            .Legs[0].Knots;

        Assert.Equal(40 + (9 * count), row.Count);
        Assert.True(count + 40 < SolverWindow.Longest && row.Count > 4 * SolverWindow.Longest);
        foreach (var again in Enumerable.Range(0, 9).Select(i => row.Slice(40 + (i * count), count)))
            Assert.InRange(again.Torque.Zip(alone.Torque, (a, b) => Math.Abs(a - b)).Max(), 0, 0.01);
    }

    [Fact]
    public void The_plan_is_the_same_every_time_and_progress_rises_to_one()
    {
        var leg = Routes.Unpainted(Enumerable.Repeat(Routes.Zigzag.Points, 5).SelectMany(points => points));
        var shares = new List<double>();

        var plan = Optimizer.Solve(new([leg], []), SettingsFile.Defaults, Recipe.Tuned, shares.Add);

        Assert.Equal(plan, Routes.Tuned(leg));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_leg_can_be_resumed_anywhere_in_its_own_style(double style)
    {
        var desired = Routes.Through((0, 0), (0.9, 0.95), (-0.4, 0.95), (-1.2, -0.5), (-1.1, -0.5), (0, 0));
        var leg = Routes.Tuned(desired, Smoothing.InStyle(SettingsFile.Defaults, style)).Legs[0];
        var own = leg.Knots;
        foreach (var knot in Enumerable.Range(0, own.Count).Where(k => k % 13 == 0 || k < 3 || k >= own.Count - 3))
        {
            var runUp = RunUp.To(leg, knot, SettingsFile.Defaults, Recipe.Tuned);

            var run = runUp.Knots;
            Assert.All(run.Torque, torque => Assert.InRange(torque, 0.1f, 1.2f));
            Assert.InRange(float.Hypot(run.State[4], run.State[5]), 0, 0.01);
            if (own.Paint.Skip(knot).Take(15).Count(paint => paint) == 15)
                Assert.InRange(
                    ((Point)run.PositionAt(run.Paint.IndexOf(true))).DistanceTo(own.PositionAt(knot)), 0, 0.002);
            if (runUp.Join < own.Count)
                Assert.InRange(
                    ((Point)run.PositionAt(run.Count - 21)).DistanceTo(own.PositionAt(runUp.Join - 21)), 0, 0.0005);
        }
    }

    private static IEnumerable<double> Deviations(Knots knots) =>
        Enumerable.Range(0, knots.Count).Select(k => ((Point)knots.PositionAt(k)).DistanceTo(knots.DesiredAt(k)));

    private static void AssertWithinLimits(Knots knots, RobotSettings settings)
    {
        var winch = settings.Robot.Winch;
        Assert.InRange(knots.Torque.Min(), (float)winch.PlanMin, winch.PlanMax);
        Assert.InRange(knots.Torque.Max(), winch.PlanMin, (float)winch.PlanMax);
        Assert.InRange(knots.Tension.Min(), 0.75 * winch.PlanMin / winch.DrumRadius, 100);
    }
}
