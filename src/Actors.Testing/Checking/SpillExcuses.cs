using GtgActors.Simulation;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Checking;

/// <summary>The two excuses for bad paint. Each holds only inside a spill that the runtime reported.</summary>
internal static class SpillExcuses
{
    // The firmware may notice a fault only at the drives' next heartbeat.
    private const int NoticingMs = 100;

    // A carriage swings on for this long after a fault has ended. A robot that halted paints nothing for as long.
    private const int AftermathMs = 1000;

    // Progress is stored once a second, and a host tries for its robot at least this often.
    private const int JournalLagMs = 1100;
    private const int ReconnectingMs = 4500;

    // After these faults the winches' zeros stay wrong until somebody homes the robot.
    private static readonly FaultSet SpoilZeros =
        FaultSet.Of(FaultKind.EncoderSlip, FaultKind.EncoderFreeze, FaultKind.CableBreak);

    private static readonly FaultSet DisturbMotion = FaultSet.Of(
        FaultKind.CanLoss, FaultKind.CanDead, FaultKind.WinchError, FaultKind.Watchdog, FaultKind.DriveReboot,
        FaultKind.Snag, FaultKind.Gust, FaultKind.TeensyReset, FaultKind.Estop);

    private static readonly FaultSet CutOffHost = FaultSet.Of(
        FaultKind.LinkDrop, FaultKind.LinkDelay, FaultKind.LinkCorrupt, FaultKind.LinkCut, FaultKind.Crash,
        FaultKind.HostStall, FaultKind.HostRestart, FaultKind.JournalFail);

    /// <summary>
    /// The can takes time to close. This leaves out each sample that landed after a fault of the motion, and within the
    /// closing delay of the last paint.
    /// </summary>
    public static Paintwork WithoutClosingSpills(Evidence evidence)
    {
        var disturbed = DisturbedTimes(evidence.Truths);
        var wet = evidence.Paint.Samples.Select(sample => sample.TimeMs).ToList();
        bool WasAmongTheLast(PaintSample sample) => !wet.Exists(
            time => time - sample.TimeMs - evidence.ClosingMs is > NoticingMs and < NoticingMs + AftermathMs);
        return evidence.Paint.Where(
            sample => !(disturbed.Contains(sample.TimeMs) && IsReported(evidence, sample) && WasAmongTheLast(sample)));
    }

    /// <summary>
    /// The Teensy and the host each know how far the paint got. If the Teensy resets while the host is not listening,
    /// or has yet to store what it heard, nobody does, and the samples in between are painted again.
    /// </summary>
    public static Paintwork WithoutForgotten(Evidence evidence) =>
        evidence.Deliberate.Where(sample => !WasForgotten(evidence, sample));

    private static bool WasForgotten(Evidence evidence, PaintSample sample)
    {
        var unheardMs = SimulationClock.Ticks(evidence.Robot.Safety.LinkTimeout) + evidence.ClosingMs + NoticingMs;
        return (
            from reset in evidence.Struck
            where reset.Fault.Kind == FaultKind.TeensyReset && sample.TimeMs <= reset.TimeMs
            from outage in evidence.Struck
            where CutOffHost.Has(outage.Fault.Kind)
            where reset.TimeMs <= RecoveredBy(outage) && outage.TimeMs <= RecoveredBy(reset)
            select sample.TimeMs >= Math.Min(outage.TimeMs, reset.TimeMs) - JournalLagMs
                && (sample.TimeMs <= outage.TimeMs + unheardMs || sample.TimeMs >= reset.TimeMs - unheardMs))
            .Contains(true) && IsReported(evidence, sample);
    }

    private static long RecoveredBy((long TimeMs, InjectedFault Fault) struck) =>
        struck.TimeMs + SimulationClock.Ticks(FaultCatalogue.LengthOf(struck.Fault)) + ReconnectingMs;

    // A host that never again reaches its robot, or its journal, has no way to report anything.
    private static bool IsReported(Evidence evidence, PaintSample sample) =>
        evidence.BeyondRepair?.Kind is FaultKind.LinkDrop or FaultKind.TeensyReset or FaultKind.JournalFail
        || evidence.ReportedSpills.Any(spill => Contains(spill, sample));

    private static bool Contains(Spill spill, PaintSample sample) =>
        sample.Place.X >= spill.Min.X && sample.Place.X <= spill.Max.X
        && sample.Place.Y >= spill.Min.Y && sample.Place.Y <= spill.Max.Y;

    /// <summary>When a fault of the motion may have had the carriage somewhere else than it was sent.</summary>
    public static HashSet<long> DisturbedTimes(IEnumerable<Truth> truths)
    {
        var times = new HashSet<long>();
        var isSpoilt = false;
        var untilMs = 0L;
        foreach (var truth in truths)
        {
            isSpoilt = (isSpoilt && !truth.IsHeld) || truth.Faults.Overlaps(SpoilZeros);
            untilMs = isSpoilt || truth.Faults.Overlaps(DisturbMotion) ? truth.TimeMs + AftermathMs : untilMs;
            if (truth.TimeMs < untilMs)
                times.Add(truth.TimeMs);
        }

        return times;
    }
}
