using GtgActors.Configuration;
using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Tests;

public class PoseCheckerTests
{
    private const float Turn = 2 * MathF.PI * 0.0127f;

    public static TheoryData<double, double> Places => new() { { 0, 0 }, { 1.0, 0.7 }, { -0.9, -0.8 }, { 0.2, 0.9 } };

    private static PoseCheck Check(Point at, Action<Telemetry>? change = null)
    {
        var settings = SettingsFile.Defaults;
        var checker = new PoseChecker(settings.Robot);
        return Readings.Between(0, 600, change, at).Select(checker.Check).ToList()[^1];
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void True_lengths_give_the_true_position(double x, double y)
    {
        var (fit, truth) = (new CableFit(SettingsFile.Defaults.Robot), new CablePose((x, y), 0.05, 0));

        var pose = fit.Fit([.. Enumerable.Range(0, Knots.Winches).Select(i => fit.LengthAt(i, truth))], truth.Theta);

        Assert.Equal(0, truth.Position.DistanceTo(pose.Position), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void A_carriage_that_is_tilted_by_5_degrees_has_not_slipped(double x, double y)
    {
        var fit = new CableFit(SettingsFile.Defaults.Robot);
        var tilted = new CablePose((x, y), double.DegreesToRadians(5), 0);

        var check = Check((x, y), t =>
        {
            for (var i = 0; i < Knots.Winches; i++)
                t.Length[i] = (float)fit.LengthAt(i, tilted);
        });

        Assert.Equal(Verdict.Agrees, check.Verdict);
    }

    [Fact]
    public void The_tolerance_grows_with_what_friction_hides_and_shrinks_once_the_robot_is_measured()
    {
        static double Tolerance(float rate, float[] learnt, double lengthDoubt = 0)
        {
            var robot = SettingsFile.Defaults.Robot;
            (robot.Cable.Rigidity, robot.Calibration.LengthDoubt) = (2000, lengthDoubt);
            robot.Calibration.RigidityDoubt = lengthDoubt > 0 ? 0.02 : 0;
            var checker = new PoseChecker(robot);
            return Readings.Between(0, 600, t =>
            {
                t.Friction.Add(learnt);
                (t.LengthRate[0], t.LengthRate[1], t.LengthRate[2], t.LengthRate[3]) = (rate, rate, -rate, -rate);
            }).Select(checker.Check).ToList()[^1].Tolerance;
        }

        float[] high = [0.3f, 0.3f, 0.3f, 0.3f];
        Assert.True(Tolerance(rate: 0, high) > 1.3 * Tolerance(rate: 0, []));
        Assert.True(Tolerance(rate: 0.5f, high) < 0.6 * Tolerance(rate: 0, high));
        Assert.True(Tolerance(rate: 0, [], lengthDoubt: 0.001) < 0.6 * Tolerance(rate: 0, []));
    }

    [Fact]
    public void A_robot_that_explores_gets_no_verdict() =>
        Assert.Equal(Verdict.Unknown, Check(default, t => (t.Exploring, t.Length[0]) = (true, 3)).Verdict);

    [Theory]
    [InlineData(0, 0.025f)]
    [InlineData(1, -0.025f)]
    [InlineData(2, 0.025f)]
    [InlineData(3, -0.025f)]
    public void An_encoder_that_slipped_by_25_mm_is_found_and_5_mm_is_let_pass(int winch, float slip)
    {
        Assert.Equal(Verdict.Slipped, Check((0.3, -0.2), t => t.Length[winch] += slip).Verdict);
        Assert.Equal(Verdict.Agrees, Check((0.3, -0.2), t => t.Length[winch] += slip / 5).Verdict);
    }

    [Fact]
    public void A_long_cable_that_nothing_pulls_is_slack_and_not_slipped() =>
        Assert.Equal(Verdict.Slack, Check(default, t => (t.Length[0], t.Torque[0]) = (t.Length[0] + 0.05f, 0)).Verdict);

    [Fact]
    public void A_firmware_that_believes_in_another_place_is_contradicted() =>
        Assert.Equal(Verdict.Disagrees, Check(default, t => t.X += 0.04f).Verdict);

    [Fact]
    public void A_moment_of_doubt_is_no_verdict() =>
        Assert.Equal(Verdict.Unknown, Check(default, t => t.Length[0] += t.TimeMs > 500 ? 0.05f : 0).Verdict);

    [Theory]
    [MemberData(nameof(Places))]
    public void The_turns_that_one_drive_lost_follow_from_the_other(double x, double y)
    {
        var check = Check((x, y), t =>
        {
            (t.Mode, t.Zero[2], t.Zero[3]) = (Mode.Taut, Zero.TurnsLost, Zero.TurnsLost);
            (t.Length[2], t.Length[3]) = (t.Length[2] + (7 * Turn), t.Length[3] - (3 * Turn));
        });

        Assert.Equal(Verdict.TurnsFound, check.Verdict);
        Assert.Equal([0, 0, -7, 3], check.Turns);
    }

    [Fact]
    public void Turns_are_not_guessed_when_both_drives_lost_them_or_no_count_fits()
    {
        Assert.Equal(
            Verdict.TurnsUnclear,
            Check(default, t => t.Zero[0] = t.Zero[1] = t.Zero[2] = t.Zero[3] = Zero.TurnsLost).Verdict);
        Assert.Equal(
            Verdict.TurnsUnclear,
            Check(default, t => (t.Zero[0], t.Length[0]) = (Zero.TurnsLost, t.Length[0] + (Turn / 2))).Verdict);
    }
}
