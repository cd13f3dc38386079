using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace GtgActors.Testing.Tests;

/// <summary>What built rigs find out about themselves, beside the simulator's truth.</summary>
public sealed class SelfCalibrationTests(ITestOutputHelper output)
{
    private const string Hard = "simulation { carriage-mass = 2, winch.friction = 0.2, cable.rigidity = 10000 }";

    public static Settings Rig(int seed, double width, double height, string more = "")
    {
        var (x, y) = (width / 2, height / 2);
        var text = $"robot.pulleys = [[{x}, {-y}], [{x}, {y}], [{-x}, {y}], [{-x}, {-y}]]\n{more}";
        return SettingsFile.Load(RigChoice.Built(seed), [InputFile.FromText("robot.conf", text)]);
    }

    [Theory]
    [InlineData(2, 8.8, 9.1, "")]
    [InlineData(13, 2, 4, "")]
    [InlineData(19, 20, 20, Hard)]
    [InlineData(20, 6, 2.4, Hard)]
    [InlineData(31, 8, 6, "robot.home = [1, -1.5]")]
    [InlineData(51, 17.48, 6.05, "robot.safety.frame-margin = 0.437")]
    public async Task A_built_rig_measures_itself_with_taut_cables(int seed, double width, double height, string more)
    {
        var settings = Rig(seed, width, height, more);

        var run = await SimulatedCalibration.RunAsync(settings, seed);

        var (truth, found) = (new TrueRobot(settings), run.Result.Robot);
        var allowed = Math.Max(0.0015, 0.00025 * width);
        Assert.InRange(truth.PositionError(found), 0, allowed);
        Assert.InRange(truth.HomeError(found), 0, 2 * allowed);
        Assert.InRange(run.LeastTension, 2, 30);
        Assert.InRange(run.GreatestTension, 50, found.Winch.ClampMax / found.Winch.DrumRadius);
        Assert.False(run.Touched);
        Assert.InRange(run.Result.DurationS, 60, 600);
        var values = truth.Values(found);
        Assert.Equal(values.Keys.Order(), run.Result.Values.Select(value => value.Name).Order());
        Assert.All(run.Result.Values, value => Assert.Equal(values[value.Name], value.Value, 3 * value.Doubt));
        Assert.Equal(1, found.Winch.RotorInertia / settings.Simulation.Winch.RotorInertia, 0.1);
        Assert.Equal(1, found.Carriage.FullMass / settings.Simulation.CarriageMass, 0.03);
        Assert.Equal(0.311, found.Carriage.FullMass - found.Carriage.EmptyMass, 0.002);
    }

    [Fact]
    public async Task The_doubt_is_the_size_of_the_true_error_when_the_tape_errs_as_assumed()
    {
        var tape = new Normal(0, 0.001, new Random(1));
        List<double> ratios = [];
        foreach (var seed in Enumerable.Range(40, 8))
        {
            var settings = Rig(seed, 2.4, 1.6);
            var (top, right) = SimulatedCalibration.Tape(settings);
            var taped = new TapedLengths(top + tape.Sample(), right + tape.Sample());
            var result = (await SimulatedCalibration.RunAsync(settings, seed, taped)).Result;
            ratios.Add(new TrueRobot(settings).PositionError(result.Robot) / result.PositionDoubt);
        }

        output.WriteLine(string.Join(' ', ratios.Select(ratio => $"{ratio:0.00}")));
        Assert.InRange(ratios.RootMeanSquare(), 0.5, 1.5);
    }

    [Theory]
    [InlineData(1000, 1000, "", "Check the length and its unit")]
    [InlineData(double.NaN, 1, "", "Check the length and its unit")]
    [InlineData(1, 1.02, "", "contradict each other")]
    [InlineData(0.98, 1, "", "contradict each other")]
    [InlineData(1, 1, "simulation.winch.drum-errors = [0.18, 0.18, 0.18, 0.18]", "robot.winch.drum-radius is 12.7 mm")]
    [InlineData(1, 1, "simulation { carriage-mass = 6, winch.friction = 0.25 }", "with all its torque")]
    [InlineData(1, 1, "simulation.carriage-mass = 4\nrobot.winch.plan-max = 0.4", "this carriage of 4.0 kg")]
    public async Task What_cannot_be_trusted_or_made_safe_is_refused(
        double topFactor, double rightFactor, string more, string cause)
    {
        var settings = Rig(5, 3, 2, more);
        var (top, right) = SimulatedCalibration.Tape(settings);

        var refusal = await Assert.ThrowsAsync<CalibrationException>(() =>
            SimulatedCalibration.RunAsync(settings, 1, new TapedLengths(top * topFactor, right * rightFactor)));

        Assert.Contains(cause, refusal.Message);
    }
}
