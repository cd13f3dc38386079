using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Chaos;

/// <summary>Turns a seed into a schedule of faults.</summary>
internal sealed class FaultScheduleGenerator(int seed)
{
    private const int MostFaults = 6;
    private const double BeyondRepairShare = 0.1;
    private const double LastingShare = 0.1;
    private const double Hour = 3600;

    // About how long the pieces take on the paper's robot, from the first knot to the last.
    private const double Horizon = 16;
    private const double MuralHorizon = 60;

    /// <summary>Faults that can stay until somebody finds them, and that the runtime therefore has to name.</summary>
    private static readonly FaultKind[] Lasting =
    [
        FaultKind.LinkDrop, FaultKind.CanDead, FaultKind.WinchError, FaultKind.DriveReboot, FaultKind.CableBreak,
        FaultKind.SprayRadio, FaultKind.SprayBattery, FaultKind.TeensyReset, FaultKind.Estop, FaultKind.JournalFail,
    ];

    private readonly Random random = new(seed);

    public FaultSchedule Draw(int robots = 1) => robots == 1 ? DrawForJobs() : DrawForMural(robots);

    private FaultSchedule DrawForJobs()
    {
        var (faults, time) = (new List<ScheduledFault>(), Between(0, Horizon));
        for (var count = random.Next(MostFaults) + 1; faults.Count < count; time = After(time))
            faults.Add(new ScheduledFault(time, Fault(Pick(FaultCatalogue.Entries).Kind)));

        var beyondRepair = random.NextDouble() < BeyondRepairShare ? Pick(Lasting) : FaultKind.Unspecified;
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
        var (faults, time) = (new List<ScheduledFault>(), Between(0, MuralHorizon));
        var ofFleets = FaultCatalogue.FleetEntries.RemoveRange(FaultCatalogue.Entries);
        for (var count = random.Next(MostFaults) + 1; faults.Count < count; time = After(time, MuralHorizon / 2))
        {
            var fault = Fault(Pick(random.Next(3) == 0 ? ofFleets : FaultCatalogue.Entries).Kind);
            faults.Add(new ScheduledFault(time, fault) { Robot = random.Next(robots) + 1 });
        }

        return new FaultSchedule(seed, [.. faults.OrderBy(fault => fault.Time)]) { Robots = robots };
    }

    // The next fault overlaps this one, or strikes the recovery from it, or has nothing to do with it.
    private double After(double time, double horizon = Horizon) => random.Next(3) switch
    {
        0 => Between(time, time + 0.6),
        1 => Between(time + 0.6, time + 6),
        _ => Between(0, 2 * horizon),
    };

    private InjectedFault Fault(FaultKind kind)
    {
        var fault = new InjectedFault { Kind = kind, Target = Target(kind) };
        (fault.Length, fault.Size) = kind switch
        {
            FaultKind.LinkDrop => (Scale(0.05, 8), random.Next(2) == 0 ? 1 : Scale(0.1, 1)),
            FaultKind.LinkDelay => (Scale(0.2, 6), Scale(0.02, 3)),
            FaultKind.LinkCorrupt => (Scale(0.2, 6), Scale(0.001, 0.05)),
            FaultKind.LinkDuplicate or FaultKind.LinkCut => (Scale(0.2, 6), Scale(0.1, 1)),
            FaultKind.CanLoss => (Scale(0.05, 3), Scale(0.02, 0.7)),
            FaultKind.CanDead or FaultKind.WinchError or FaultKind.Watchdog => (Scale(0.002, 3), 0),
            FaultKind.DriveReboot or FaultKind.TeensyReset => (Scale(0.2, 3), 0),
            FaultKind.EncoderSlip => (Scale(0.01, 2), Sign() * Scale(0.003, 0.2)),
            FaultKind.EncoderFreeze => (Scale(0.01, 2), 0),
            FaultKind.Snag => (Scale(0.05, 2), Scale(5, 300)),
            FaultKind.Gust => (Scale(0.2, 3), Sign() * Scale(3, 50)),
            FaultKind.CableBreak or FaultKind.Crash => (0, 0),
            FaultKind.Estop or FaultKind.SprayBattery => (random.Next(2) == 0 ? 0 : Scale(0.02, 3), 0),
            FaultKind.Partition or FaultKind.CoordinatorLoss => (Scale(0.5, 40), 0),
            _ => (Scale(0.02, 6), 0),
        };
        if (Lasting.Contains(kind) && random.NextDouble() < LastingShare)
            (fault.Length, fault.Size) = (Hour, 0);
        return fault;
    }

    // Where no target means all of them, that is one of the choices.
    private uint Target(FaultKind kind) =>
        FaultCatalogue.Find(kind)!.Target is { } target
            ? (uint)random.Next((int)target.Default, (int)target.Count + 1) : 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private int Sign() => (2 * random.Next(2)) - 1;

    private double Between(double least, double most) => Math.Round(least + (random.NextDouble() * (most - least)), 3);

    // Each factor of two is as likely as any other.
    private double Scale(double least, double most) =>
        Math.Round(least * Math.Pow(most / least, random.NextDouble()), 3);
}
