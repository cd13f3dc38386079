using System.Text.RegularExpressions;

namespace GtgActors.Testing.Checking;

/// <summary>Which faults a person who knows nothing else of the robot would find from the words of advice.</summary>
internal static class AdviceKeywords
{
    private static readonly FaultKind[] Link =
        [FaultKind.LinkDrop, FaultKind.LinkDelay, FaultKind.LinkCorrupt, FaultKind.LinkDuplicate, FaultKind.LinkCut];

    private static readonly FaultKind[] OfOneWinch =
        [FaultKind.CableBreak, FaultKind.WinchError, FaultKind.Watchdog, FaultKind.EncoderFreeze];

    private static readonly (string Words, FaultKind[] Finds)[] Table =
    [
        ("Release", [FaultKind.Estop]),
        ("battery on the carriage", [FaultKind.SprayBattery]),
        ("radio", [FaultKind.SprayRadio]),
        ("Repair that cable", [FaultKind.CableBreak]),
        ("move freely", [FaultKind.Snag]),
        ("CAN wiring", [FaultKind.CanDead, FaultKind.CanLoss, FaultKind.Watchdog]),
        ("that drive", [FaultKind.WinchError, FaultKind.DriveReboot]),
        ("winch's motor", [FaultKind.WinchError]),
        ("encoder", [FaultKind.EncoderFreeze]),
        ("cable to the Teensy", Link),
        ("on and connected", [.. Link, FaultKind.TeensyReset]),
        ("disk", [FaultKind.JournalFail]),
    ];

    public static IEnumerable<FaultKind> FoundBy(string advice) =>
        Table.Where(row => advice.Contains(row.Words, StringComparison.Ordinal)).SelectMany(row => row.Finds)
            .Distinct();

    /// <summary>Whether the advice leads to this fault, and to the right winch if it is one winch's.</summary>
    public static bool PointsAt(string advice, InjectedFault fault) =>
        FoundBy(advice).Contains(fault.Kind)
        && (!OfOneWinch.Contains(fault.Kind) || Regex.IsMatch(advice, $"[Ww]inch[ -]{Math.Max(1, fault.Target)}"));
}
