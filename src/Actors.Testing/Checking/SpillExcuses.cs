using GtgActors.Simulation;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Checking;

/// <summary>The two excuses for bad paint. Each holds only inside a spill that the runtime reported.</summary>
internal static class SpillExcuses
{
    // A fault may take one of the drives' heartbeats to show.
    private const int NoticingMs = 100;

    // A carriage goes on swinging for this long after a fault has ended, and a robot that halted stays dry as long.
    private const int AftermathMs = 1000;

    // Progress is stored once a second, and a host tries for its robot at least this often.
    private const int JournalLagMs = 1100;
    private const int ReconnectingMs = 4500;

    // These outlast their length: the zeros are wrong until somebody homes the robot.
    private static readonly FaultSet SpoilZeros =
        FaultSet.Of(FaultKind.EncoderSlip, FaultKind.EncoderFreeze, FaultKind.CableBreak);

    private static readonly FaultSet Upset = FaultSet.Of(
        FaultKind.CanLoss, FaultKind.CanDead, FaultKind.WinchError, FaultKind.Watchdog, FaultKind.DriveReboot,
        FaultKind.Snag, FaultKind.Gust, FaultKind.TeensyReset, FaultKind.Estop);

    private static readonly FaultSet Deafen = FaultSet.Of(
        FaultKind.LinkDrop, FaultKind.LinkDelay, FaultKind.LinkCorrupt, FaultKind.LinkCut, FaultKind.Crash,
        FaultKind.HostStall, FaultKind.HostRestart, FaultKind.JournalFail);

    /// <summary>
    /// The can takes time to close. This leaves out each dab that landed after a fault of the motion, and within the
    /// closing delay of the last paint.
    /// </summary>
    public static Paintwork Without(Evidence evidence)
    {
        var upset = UpsetTimes(evidence.Truths);
        var wet = evidence.Paint.Dabs.Select(dab => dab.TimeMs).ToList();
        bool WasAmongTheLast(PaintSample dab) => !wet.Exists(
            time => time - dab.TimeMs - evidence.ClosingMs is > NoticingMs and < NoticingMs + AftermathMs);
        return evidence.Paint.Where(
            dab => !(upset.Contains(dab.TimeMs) && IsReported(evidence, dab) && WasAmongTheLast(dab)));
    }

    /// <summary>
    /// The Teensy and the host each know how far the paint got. If the Teensy resets while the host is not listening,
    /// or has yet to store what it heard, nobody does, and the dabs in between are painted again.
    /// </summary>
    public static bool WasForgotten(Evidence evidence, PaintSample dab)
    {
        var unheardMs = SimulationClock.Ticks(evidence.Robot.Safety.LinkTimeout) + evidence.ClosingMs + NoticingMs;
        return (
            from reset in evidence.Struck
            where reset.Fault.Kind == FaultKind.TeensyReset && dab.TimeMs <= reset.TimeMs
            from deaf in evidence.Struck
            where Deafen.Has(deaf.Fault.Kind) && reset.TimeMs <= BackBy(deaf) && deaf.TimeMs <= BackBy(reset)
            select dab.TimeMs >= Math.Min(deaf.TimeMs, reset.TimeMs) - JournalLagMs
                && (dab.TimeMs <= deaf.TimeMs + unheardMs || dab.TimeMs >= reset.TimeMs - unheardMs))
            .Contains(true) && IsReported(evidence, dab);
    }

    private static long BackBy((long TimeMs, InjectedFault Fault) struck) =>
        struck.TimeMs + SimulationClock.Ticks(FaultCatalogue.LengthOf(struck.Fault)) + ReconnectingMs;

    // A host that never again reaches its robot, or its journal, has no way to report anything.
    private static bool IsReported(Evidence evidence, PaintSample dab) =>
        evidence.BeyondRepair?.Kind is FaultKind.LinkDrop or FaultKind.TeensyReset or FaultKind.JournalFail
        || evidence.ReportedSpills.Any(spill => Contains(spill, dab));

    private static bool Contains(Spill spill, PaintSample dab) =>
        dab.Place.X >= spill.Min.X && dab.Place.X <= spill.Max.X && dab.Place.Y >= spill.Min.Y
            && dab.Place.Y <= spill.Max.Y;

    /// <summary>When a fault of the motion may have had the carriage somewhere else than it was sent.</summary>
    public static HashSet<long> UpsetTimes(IEnumerable<Truth> truths)
    {
        var (times, isSpoilt, untilMs) = (new HashSet<long>(), false, 0L);
        foreach (var truth in truths)
        {
            isSpoilt = (isSpoilt && !truth.IsHeld) || truth.Faults.Overlaps(SpoilZeros);
            untilMs = isSpoilt || truth.Faults.Overlaps(Upset) ? truth.TimeMs + AftermathMs : untilMs;
            if (truth.TimeMs < untilMs)
                times.Add(truth.TimeMs);
        }

        return times;
    }
}
