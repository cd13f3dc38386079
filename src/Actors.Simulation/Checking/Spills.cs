using GtgActors.Simulation.Faults;

namespace GtgActors.Simulation.Checking;

/// <summary>The one excuse for bad paint: control of the carriage was lost, and the can takes time to close.</summary>
internal static class Spills
{
    // A fault may take one of the drives' heartbeats to show.
    private const int NoticingMs = 100;

    // A carriage goes on swinging for this long after a fault has ended, and a robot that halted stays dry as long.
    private const int AftermathMs = 1000;

    // These outlast their length: the zeros are wrong until somebody homes the robot.
    private static readonly FaultSet SpoilZeros =
        FaultSet.Of(FaultKind.EncoderSlip, FaultKind.EncoderFreeze, FaultKind.CableBreak);

    private static readonly FaultSet Upset = FaultSet.Of(
        FaultKind.CanLoss, FaultKind.CanDead, FaultKind.WinchError, FaultKind.Watchdog, FaultKind.DriveReboot,
        FaultKind.Snag, FaultKind.Gust, FaultKind.TeensyReset, FaultKind.Estop);

    /// <summary>
    /// Leaves out each dab that landed after a fault of the motion, within the closing delay of the last paint, and
    /// inside a spill that the runtime reported.
    /// </summary>
    public static Paintwork Without(Evidence evidence)
    {
        var (upset, reported) = (UpsetTimes(evidence.Truths), evidence.ReportedSpills.ToList());
        var wet = evidence.Paint.Dabs.Select(dab => dab.TimeMs).ToList();
        bool WasAmongTheLast(Dab dab) => !wet.Exists(
            time => time - dab.TimeMs - evidence.ClosingMs is > NoticingMs and < NoticingMs + AftermathMs);
        return evidence.Paint.Where(dab =>
            !(upset.Contains(dab.TimeMs) && reported.Exists(spill => Contains(spill, dab)) && WasAmongTheLast(dab)));
    }

    private static bool Contains(Spill spill, Dab dab) =>
        dab.Place.X >= spill.Min.X && dab.Place.X <= spill.Max.X && dab.Place.Y >= spill.Min.Y && dab.Place.Y <= spill.Max.Y;

    private static HashSet<long> UpsetTimes(IEnumerable<Truth> truths)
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
