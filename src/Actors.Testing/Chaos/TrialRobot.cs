using GtgActors.Files;
using GtgActors.Planning.Calibration;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Chaos;

/// <summary>The robot of one seed of a sweep.</summary>
/// <param name="Runner">Null if the robot never got as far as a trial.</param>
public sealed record TrialRobot(TrialRunner? Runner)
{
    /// <summary>Why its calibration refused it.</summary>
    public string? Refusal { get; private init; }

    /// <summary>What went wrong before any fault was injected.</summary>
    public ImmutableArray<Violation> Violations { get; private init; } = [];

    /// <summary>Draws the seed's frame and rig, sets the robot up, and has it paint its piece undisturbed.</summary>
    /// <param name="files">The user's settings.</param>
    public static async Task<TrialRobot> BuildAsync(
        int seed, IReadOnlyList<InputFile> files, CancellationToken cancellation)
    {
        var drawn = BuiltRobot.Draw(seed, files);
        try
        {
            var (settings, calibration) = await BuiltRobot.SetUpAsync(drawn, seed, cancellation);
            if (calibration.Touched)
                return Failed("calibration", "The carriage touched the frame or the floor while it was calibrated.");
            if (calibration.LeastTension <= 0)
                return Failed("calibration", "A cable went slack while the robot was calibrated.");
            var runner = new TrialRunner(settings);
            await runner.UndisturbedAsync(seed);
            return new TrialRobot(runner);
        }
        catch (CalibrationException refusal)
        {
            return new TrialRobot(Runner: null) { Refusal = refusal.Message };
        }
        catch (InputException failure)
        {
            return Failed("undisturbed", failure.Message);
        }
    }

    private static TrialRobot Failed(string checker, string detail) =>
        new(Runner: null) { Violations = [new Violation(checker, detail)] };
}
