using GtgActors.Host.Results;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>The table of docs/faults.md: each kind of fault by itself, with its defaults, in the middle of a stroke.</summary>
internal static class FaultTable
{
    // All of these fall in the first fill, which is one long stroke.
    private static readonly double[] Times = [1.8, 2.13, 2.46, 2.79];

    public static async Task<IEnumerable<string>> MeasureAsync(Laboratory laboratory, Action<double> progress, CancellationToken cancellation)
    {
        Row[] rows = [.. FaultCatalogue.Entries.Select(entry => new Row(entry))];
        var done = 0;
        await Parallel.ForEachAsync(rows, cancellation, async (row, _) =>
        {
            foreach (var (seed, time) in Times.Index())
                row.Add(await laboratory.RunAsync(new Schedule(seed, [new(time, new() { Kind = row.Entry.Kind })]), cancellation: cancellation));
            progress((double)Interlocked.Increment(ref done) / rows.Length);
        });
        return
        [
            "| Fault | Reported as | What follows | Paint stops, s | Paint resumes, s | Astray, mm |",
            "| --- | --- | --- | --- | --- | --- |",
            .. rows.Select(row => row.ToString()),
        ];
    }

    private sealed class Row(FaultEntry entry)
    {
        private readonly List<string> reports = [], sequels = [];
        private readonly List<double> closes = [], resumes = [], astray = [];

        public FaultEntry Entry => entry;

        public void Add(Outcome outcome)
        {
            var (log, evidence) = (outcome.Log, outcome.Evidence);
            var stopped = log.Reasons.Count > 0 || outcome.Evidence.Jobs.Any(job => job.Listed.Any(each => each.Interruptions > 0));
            reports.Add(log.Reasons.Count > 0 ? string.Join(" then ", log.Reasons.Select(reason => ApiJson.NameOf(reason.Cause)).Distinct()) : "nothing");
            sequels.Add(log.Deeds.Count > 0 ? $"operator {string.Join(", ", log.Deeds)}" : stopped ? "resumes by itself" : "paints on");
            var strays = PaintChecks.Astray(evidence.Paint, evidence.Undisturbed).ToHashSet();
            astray.Add(1000 * evidence.Paint.Colours.Sum(evidence.Paint.Where(strays.Contains).LengthIn));
            if (!stopped || outcome.Reaction is not ({ } close, { } resume))
                return;
            closes.Add(close);
            resumes.Add(resume);
        }

        public override string ToString() =>
            $"| `{entry.Name}` | {Either(reports)} | {Either(sequels)} | {Span(closes, "0.00")} | {Span(resumes, "0.0")} | {Span(astray, "0")} |";

        private static string Either(List<string> seen) => string.Join("; or ", seen.Distinct());

        private static string Span(List<double> values, string format) => values.Count == 0
            ? "–"
            : string.Join(" to ", new[] { values.Min(), values.Max() }.Select(value => value.ToString(format, null)).Distinct());
    }
}
