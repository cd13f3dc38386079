using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Chaos;

/// <summary>Turns a seed into a schedule of faults.</summary>
public sealed class FaultScheduleGenerator(int seed)
{
    private const int MostFaults = 6;
    private const double BeyondRepairShare = 0.1;
    private const double LastingShare = 0.1;
    private const double Hour = 3600;

    // About how many seconds the sample jobs and murals take on the paper's robot, from the first knot to the last.
    private const double Horizon = 16;
    private const double MuralHorizon = 60;

    /// <summary>Faults that can stay until somebody finds them, and that the runtime therefore has to name.</summary>
    private static readonly FaultKind[] LastingKinds =
    [
        FaultKind.LinkDrop, FaultKind.CanDead, FaultKind.WinchError, FaultKind.DriveReboot, FaultKind.CableBreak,
        FaultKind.SprayRadio, FaultKind.SprayBattery, FaultKind.TeensyReset, FaultKind.Estop, FaultKind.JournalFail,
    ];

    private readonly Random random = new(seed);

    public FaultSchedule Draw(int robots = 1) => robots == 1 ? DrawForJobs() : DrawForMural(robots);

    private FaultSchedule DrawForJobs()
    {
        var faults = new List<ScheduledFault>();
        var time = Uniform(0, Horizon);
        for (var count = random.Next(MostFaults) + 1; faults.Count < count; time = NextTime(time))
            faults.Add(new ScheduledFault(time, Fault(Pick(FaultCatalogue.Entries).Kind)));

        var beyondRepair = random.NextDouble() < BeyondRepairShare ? Pick(LastingKinds) : FaultKind.Unspecified;
        if (beyondRepair != FaultKind.Unspecified)
        {
            faults.RemoveAll(each => each.Fault.Kind == beyondRepair);
            faults.Add(
                new ScheduledFault(time, new() { Kind = beyondRepair, Target = Target(beyondRepair), Length = Hour }));
        }

        return new FaultSchedule(seed, [.. faults.OrderBy(fault => fault.Time)], beyondRepair);
    }

    /// <summary>For a mural. Every fault can be mended, and a third of them befall the fleet and not a robot.</summary>
    private FaultSchedule DrawForMural(int robots)
    {
        var faults = new List<ScheduledFault>();
        var time = Uniform(0, MuralHorizon);
        var ofFleets = FaultCatalogue.FleetEntries.RemoveRange(FaultCatalogue.Entries);
        for (var count = random.Next(MostFaults) + 1; faults.Count < count; time = NextTime(time, MuralHorizon / 2))
        {
            var fault = Fault(Pick(random.Next(3) == 0 ? ofFleets : FaultCatalogue.Entries).Kind);
            faults.Add(new ScheduledFault(time, fault) { Robot = random.Next(robots) + 1 });
        }

        return new FaultSchedule(seed, [.. faults.OrderBy(fault => fault.Time)]) { Robots = robots };
    }

    // The next fault overlaps this one, or strikes the recovery from it, or has nothing to do with it.
    private double NextTime(double time, double horizon = Horizon) => random.Next(3) switch
    {
        0 => Uniform(time, time + 0.6),
        1 => Uniform(time + 0.6, time + 6),
        _ => Uniform(0, 2 * horizon),
    };

    private InjectedFault Fault(FaultKind kind)
    {
        var fault = new InjectedFault { Kind = kind, Target = Target(kind) };
        (fault.Length, fault.Size) = kind switch
        {
            FaultKind.LinkDrop => (LogUniform(0.05, 8), random.Next(2) == 0 ? 1 : LogUniform(0.1, 1)),
            FaultKind.LinkDelay => (LogUniform(0.2, 6), LogUniform(0.02, 3)),
            FaultKind.LinkCorrupt => (LogUniform(0.2, 6), LogUniform(0.001, 0.05)),
            FaultKind.LinkDuplicate or FaultKind.LinkCut => (LogUniform(0.2, 6), LogUniform(0.1, 1)),
            FaultKind.CanLoss => (LogUniform(0.05, 3), LogUniform(0.02, 0.7)),
            FaultKind.CanDead or FaultKind.WinchError or FaultKind.Watchdog => (LogUniform(0.002, 3), 0),
            FaultKind.DriveReboot or FaultKind.TeensyReset => (LogUniform(0.2, 3), 0),
            FaultKind.EncoderSlip => (LogUniform(0.01, 2), Sign() * LogUniform(0.003, 0.2)),
            FaultKind.EncoderFreeze => (LogUniform(0.01, 2), 0),
            FaultKind.Snag => (LogUniform(0.05, 2), LogUniform(5, 300)),
            FaultKind.Gust => (LogUniform(0.2, 3), Sign() * LogUniform(3, 50)),
            FaultKind.CableBreak or FaultKind.Crash => (0, 0),
            FaultKind.Estop or FaultKind.SprayBattery => (random.Next(2) == 0 ? 0 : LogUniform(0.02, 3), 0),
            FaultKind.Partition or FaultKind.CoordinatorLoss => (LogUniform(0.5, 40), 0),
            _ => (LogUniform(0.02, 6), 0),
        };
        if (LastingKinds.Contains(kind) && random.NextDouble() < LastingShare)
            (fault.Length, fault.Size) = (Hour, 0);
        return fault;
    }

    // For some kinds, target 0 stands for all the targets. It is then one of the choices. A gust draws no target, since
    // one more draw would change the faults of seeds that users have recorded.
    private uint Target(FaultKind kind) => kind != FaultKind.Gust && FaultCatalogue.Find(kind)!.Target is { } target
        ? (uint)random.Next((int)target.Default, (int)target.Count + 1)
        : 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private int Sign() => (2 * random.Next(2)) - 1;

    private double Uniform(double least, double most) => Math.Round(least + (random.NextDouble() * (most - least)), 3);

    private double LogUniform(double least, double most) =>
        Math.Round(least * Math.Pow(most / least, random.NextDouble()), 3);
}
