using GtgActors.Configuration;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Chaos;

namespace GtgActors.Testing.Tests;

/// <summary>Chaos trials of the reference robot. They share their plans and their undisturbed paintings.</summary>
internal static class Trials
{
    public static TrialRunner Runner { get; } = new(SettingsFile.Defaults);

    /// <param name="faults">With blanks between them.</param>
    public static FaultSchedule Of(string faults, int seed = 10, FaultKind beyondRepair = default) => new(
        seed, [.. faults.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ScheduledFault.Parse)], beyondRepair);

    public static async Task<TrialOutcome> PassAsync(FaultSchedule schedule)
    {
        var outcome = await Runner.RunAsync(schedule);
        Assert.Empty(outcome.Judge());
        return outcome;
    }
}
