using Entry = GtgActors.Protos.MuralEntry.EventOneofCase;

namespace GtgActors.Murals.Coordination;

/// <summary>Puts a mural's journal entries into words, for the log.</summary>
internal static class MuralJournalText
{
    /// <param name="ledger">The ledger before the entry is applied.</param>
    public static string? Describe(MuralEntry entry, MuralLedger ledger)
    {
        string NameOf(uint robot) => ledger.Geometry.Wall.Frames[(int)robot].Name;
        return entry.EventCase switch
        {
            Entry.TermBegun => $"Coordinating. Tasks left: {ledger.OpenTasks}.",
            Entry.Granted when entry.Granted is { HasPaint: true } lease =>
                $"{NameOf(lease.Robot)} paints task {lease.Paint} under lease {lease.Token}.",
            Entry.Revoked => $"The lease of {NameOf(entry.Revoked)} is revoked.",
            Entry.Placed when entry.Placed.At is null => $"{NameOf(entry.Placed.Robot)} could be anywhere.",
            Entry.Split => $"Task {entry.Split.Task} is shared out anew, in {entry.Split.Parts.Count} parts.",
            Entry.Retired => $"{NameOf(entry.Retired)} is off the wall.",
            Entry.Paused => $"Paused. {entry.Paused.What}",
            Entry.Resumed => "Resumed.",
            Entry.Finished => $"{entry.Finished}.",
            Entry.Rewound => $"Rewound. Tasks to paint again, in whole or in part: {entry.Rewound.Tasks.Count}."
                + string.Concat(entry.Rewound.Cans.Select(can => $" {NameOf(can.Robot)} needs a fresh can.")),
            _ => null,
        };
    }
}
