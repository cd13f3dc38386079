using GtgActors.Simulation.Faults;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Checking;

namespace GtgActors.Reports.Trials;

/// <summary>
/// The table of docs/faults.md: each kind of fault by itself, with its defaults, in the middle of a stroke.
/// </summary>
public static class FaultTable
{
    // When each fault strikes, in seconds. All of these fall in the first fill, which is one long stroke.
    private static readonly double[] Times = [1.8, 2.13, 2.46, 2.79];

    public static async Task<IEnumerable<string>> MeasureAsync(
        TrialRunner runner, Action<double> progress, CancellationToken cancellation)
    {
        Row[] rows = [.. FaultCatalogue.Entries.Select(entry => new Row(entry))];
        var done = 0;
        await Parallel.ForEachAsync(rows, cancellation, async (row, _) =>
        {
            foreach (var (seed, time) in Times.Index())
            {
                var schedule = new FaultSchedule(seed, [new(time, new() { Kind = row.Entry.Kind })]);
                row.Add(await runner.RunAsync(schedule, cancellation: cancellation));
            }

            progress((double)Interlocked.Increment(ref done) / rows.Length);
        });
        return
        [
            "| Fault | Detected by | Reported as | What follows | Paint stops, s | Paint resumes, s | Astray, mm |",
            "| --- | --- | --- | --- | --- | --- | --- |",
            .. rows.Select(row => row.ToString()),
        ];
    }

    private static string DetectorOf(FaultKind kind) => kind switch
    {
        FaultKind.LinkDrop or FaultKind.HostStall or FaultKind.HostRestart => "the firmware's link time-out",
        FaultKind.LinkDelay => "the knot buffer, if it runs low",
        FaultKind.LinkCorrupt or FaultKind.LinkCut => "the frame's CRC",
        FaultKind.LinkDuplicate => "sequence numbers",
        FaultKind.CanLoss or FaultKind.CanDead or FaultKind.DriveReboot => "10 ms without a position",
        FaultKind.WinchError or FaultKind.Watchdog => "the balance of forces, or a heartbeat",
        FaultKind.EncoderSlip or FaultKind.EncoderFreeze => "a jolt in one drum, or four cables that disagree",
        FaultKind.Snag or FaultKind.Gust => "the balance of forces, or the tracking error",
        FaultKind.CableBreak => "a jolt in one drum, then a cable that never comes taut",
        FaultKind.SprayRadio or FaultKind.SprayBattery => "50 ms without an acknowledgement",
        FaultKind.TeensyReset => "the watchdogs, the can's lease and a lost epoch",
        FaultKind.Estop => "its input",
        FaultKind.Crash => "its supervisor",
        FaultKind.JournalFail => "the next write",
        _ => "nothing",
    };

    /// <summary>What the trials of one kind of fault showed.</summary>
    private sealed class Row(FaultEntry entry)
    {
        private readonly List<string> reports = [], aftermaths = [];
        private readonly List<double> closes = [], resumes = [], astray = [];

        public FaultEntry Entry => entry;

        public void Add(TrialOutcome outcome)
        {
            var evidence = outcome.Robots[0];
            var stopped = outcome.Operator.Stops.Count > 0;
            var causes = outcome.Operator.Stops.Select(advice => ApiJson.NameOf(advice.Cause)).Distinct();
            reports.Add(stopped ? string.Join(" then ", causes) : "nothing");
            var actions = entry.Layer == FaultLayer.Operator ? ["resumes"] : outcome.Operator.Interventions;
            var unaided = stopped ? "resumes by itself" : "paints on";
            aftermaths.Add(actions.Count > 0 ? $"operator {string.Join(", ", actions)}" : unaided);

            // The checkers excuse the paint of a stuck servo, but the table counts it as astray.
            var paint = Paintwork.Of(evidence.Truths.Select(truth => truth with { ValveIsWrong = false }));
            var strays = PaintChecks.Astray(paint, evidence.Undisturbed).ToHashSet();
            astray.Add(1000 * paint.Colours.Sum(paint.Where(strays.Contains).LengthIn));
            if (!stopped || outcome.Reaction is not ({ } close, { } resume))
                return;
            closes.Add(close);
            resumes.Add(resume);
        }

        public override string ToString() =>
            $"| `{entry.Name}` | {DetectorOf(entry.Kind)} | {Either(reports)} | {Either(aftermaths)} "
            + $"| {Span(closes, "0.00")} | {Span(resumes, "0.0")} | {Span(astray, "0")} |";

        private static string Either(List<string> seen) => string.Join("; or ", seen.Distinct());

        private static string Span(List<double> values, string format) => values.Count == 0
            ? "–"
            : string.Join(
                " to ", new[] { values.Min(), values.Max() }.Select(value => value.ToString(format, null)).Distinct());
    }
}
