using GtgActors.Files;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Checking;

namespace GtgActors.Host.Chaos;

/// <summary>
/// Runs trials of one robot, from any thread. Each piece is planned and painted undisturbed only once.
/// </summary>
internal sealed class TrialRunner
{
    private readonly Settings settings;
    private readonly Lazy<Task<(TrialJobs Piece, Paintwork Paint)>>[] controls;

    public TrialRunner(Settings settings)
    {
        this.settings = settings;
        controls = [.. Enumerable.Range(0, TrialJobs.Count)
            .Select(number => new Lazy<Task<(TrialJobs, Paintwork)>>(() => ControlAsync(number)))];
    }

    /// <param name="watch">Called each millisecond, on the actors' thread.</param>
    /// <param name="change">
    /// Makes the system under trial differ from the one that painted the piece undisturbed.
    /// </param>
    public async Task<TrialOutcome> RunAsync(
        FaultSchedule schedule, Action<Bench>? watch = null, Action<Settings>? change = null,
            CancellationToken cancellation = default)
    {
        var (jobs, undisturbed) = await controls[schedule.Seed % TrialJobs.Count].Value;
        var own = settings.Clone();
        own.Runtime.SimulatorChangesCans &= schedule.Seed % 3 != 0;
        change?.Invoke(own);
        var outcome = await new Trial(own, jobs, schedule).RunAsync(undisturbed, watch, cancellation);
        return outcome with { Evidence = outcome.Evidence with { Robot = settings.Robot, Rig = settings.Simulation } };
    }

    private async Task<(TrialJobs, Paintwork)> ControlAsync(int number)
    {
        // With no jitter, each stroke ends in the middle of where it may.
        var calm = settings.Clone();
        calm.Simulation.Spray.Jitter = 0;
        var jobs = TrialJobs.Plan(number, settings);
        var outcome = await new Trial(calm, jobs, new FaultSchedule(number, []))
            .RunAsync(new([]), null, CancellationToken.None);
        return JobChecks.AllCompleted(outcome.Evidence)
            && outcome.Evidence.Jobs.All(job => job.Listed[0].Interruptions == 0)
            ? (jobs, outcome.Evidence.Paint)
            : throw new InputException(
                $"With these settings the robot cannot paint piece {number} even with no fault. "
                + $"{outcome.Log.Reasons.LastOrDefault()?.What} Try them with 'gtg paint' first.");
    }
}
