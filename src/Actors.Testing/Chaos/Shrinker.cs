using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Chaos;

/// <summary>Drops faults from a failing schedule and gives the rest their defaults, while it still fails.</summary>
internal static class Shrinker
{
    public static async Task<FaultSchedule> ShrinkAsync(FaultSchedule schedule, Func<FaultSchedule, Task<bool>> fails)
    {
        // The last fault is tried first, since it cannot have changed what came before it. Each success starts over.
        for (var i = schedule.Faults.Length - 1; i >= 0 && schedule.Faults.Length > 1; i--)
        {
            var fewer = schedule.Faults.RemoveAt(i);
            var isStillThere = fewer.Any(each => each.Fault.Kind == schedule.BeyondRepair);
            var candidate =
                schedule with { Faults = fewer, BeyondRepair = isStillThere ? schedule.BeyondRepair : default };
            if (await fails(candidate))
            {
                schedule = candidate;
                i = fewer.Length;
            }
        }

        for (var i = 0; i < schedule.Faults.Length; i++)
        {
            var plain = WithDefaults(schedule.Faults[i]);
            var candidate = schedule with { Faults = schedule.Faults.SetItem(i, plain) };
            if (plain != schedule.Faults[i] && plain.Fault.Kind != schedule.BeyondRepair && await fails(candidate))
                schedule = candidate;
        }

        return schedule;
    }

    private static ScheduledFault WithDefaults(ScheduledFault scheduled) =>
        scheduled with { Fault = new InjectedFault { Kind = scheduled.Fault.Kind, Target = scheduled.Fault.Target } };
}
