using GtgActors.Host.Chaos;
using GtgActors.Planning.Configuration;
using GtgActors.Protos;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Tests;

/// <summary>Chaos trials of the reference robot. They share their plans and their undisturbed paintings.</summary>
internal static class Trials
{
    public static Laboratory Laboratory { get; } = new(SettingsFile.Defaults);

    /// <param name="faults">With blanks between them.</param>
    public static Schedule Of(string faults, int seed = 10, FaultKind beyondRepair = default) => new(
        seed, [.. faults.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ScheduledFault.Parse)], beyondRepair);

    public static async Task<Outcome> PassAsync(Schedule schedule)
    {
        var outcome = await Laboratory.RunAsync(schedule);
        Assert.Empty(outcome.Judge());
        return outcome;
    }
}
