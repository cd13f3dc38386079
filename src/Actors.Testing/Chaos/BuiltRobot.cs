using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Calibration;
using GtgActors.Simulation;

namespace GtgActors.Testing.Chaos;

/// <summary>A built rig that its owner has set up for painting.</summary>
/// <param name="Settings">Their `robot` block has what the owner has found out.</param>
public sealed record BuiltRobot(Settings Settings, SimulatedCalibration Calibration)
{
    /// <summary>The seed's rig, before calibration. Its frame is the seed's too, unless the files give one.</summary>
    public static Settings Draw(int seed, params IReadOnlyList<InputFile> files)
    {
        var givesFrame = SettingsFile.Overlay(new Settings(), files).Robot is { Pulleys.Count: > 0 };
        return SettingsFile.Load(RigChoice.Built(seed), givesFrame ? files : files.Prepend(BuiltRig.Frame(seed)));
    }

    /// <summary>Does as docs/first-run.md says: homes, calibrates, and measures the spray's delays.</summary>
    /// <exception cref="CalibrationException">The robot is refused.</exception>
    public static async Task<BuiltRobot> SetUpAsync(Settings drawn, int seed, CancellationToken cancellation = default)
    {
        try
        {
            var calibration = await SimulatedCalibration.RunAsync(drawn, seed, cancellation: cancellation);
            var settings = drawn.Clone();
            settings.Robot = calibration.Result.Robot.Clone();
            MeasureSprayDelays(settings.Robot.Spray, settings.Simulation.Spray, new Random(seed));
            return new BuiltRobot(settings, calibration);
        }
        catch (Exception error) when (error is RigException or InputException)
        {
            throw new CalibrationException(error.Message, error);
        }
    }

    // The pattern of `gtg spray-delay` is not painted. Its result is assumed: each true delay, wrong by up to the
    // jitter, as the tips of its dashes would be.
    private static void MeasureSprayDelays(SpraySpec known, RigSpray truth, Random random)
    {
        double Measured(double delay) => Math.Round(delay + (truth.Jitter * ((2 * random.NextDouble()) - 1)), 3);
        (known.OpenDelay, known.CloseDelay) = (Measured(truth.OpenDelay), Measured(truth.CloseDelay));
    }
}
