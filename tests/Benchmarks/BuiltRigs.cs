using System.Collections.Concurrent;

namespace GtgActors.Benchmarks;

/// <summary>Has many built rigs calibrate themselves and paint, on every core.</summary>
internal static class BuiltRigs
{
    private const double LongestCalibrationSeconds = 600;
    private const double AccurateShare = 0.95;

    /// <returns>Whether every target is met.</returns>
    public static async Task<bool> SweepAsync(TextWriter output, int firstSeed, int count)
    {
        var results = new ConcurrentBag<BuiltRigResult>();
        var lines = TextWriter.Synchronized(output);
        lines.WriteLine("All is simulated. Tensions are true ones, and errors are RMS after the best shift and turn.");
        await Parallel.ForAsync(firstSeed, firstSeed + count, async (seed, _) =>
        {
            var result = await BuiltRigResult.OfAsync(seed);
            results.Add(result);
            lines.WriteLine(result);
        });

        var isMet = Summarise(output, [.. results.OrderBy(result => result.Seed)]);
        output.WriteLine($"CPU: {Environment.CpuUsage.TotalTime.TotalSeconds / count:0.0} s a rig");
        return isMet;
    }

    private static bool Summarise(TextWriter output, List<BuiltRigResult> all)
    {
        var accepted = all.FindAll(result => result.Refusal is null);
        var refused = all.FindAll(result => result.Refusal is not null);
        output.WriteLine($"\nRefused: {refused.Count} of {all.Count}");
        refused.ForEach(result => output.WriteLine($"  seed {result.Seed}: {result.Refusal}"));
        if (accepted.Count == 0)
            return false;

        var longest = accepted.Max(result => result.Calibration!.Result.DurationS);
        bool[] targets =
        [
            Target($"Calibrated in under 10 minutes (the longest took {longest:0} s)",
                result => result.Calibration!.Result.DurationS < LongestCalibrationSeconds),
            Target("Clear of the frame while calibrating", result => !result.Calibration!.Touched),
            Target("No stop", result => !result.HasStopped),
            Target("No slack cable", result => !result.WasSlack),
            Target("Both pieces within 3 mm, or 0.05% of the width", result => result.IsAccurate, AccurateShare),
        ];
        WriteErrors(output, "up to 6 m wide", accepted.Where(result => result.Size.X <= 6));
        WriteErrors(output, "over 6 m wide", accepted.Where(result => result.Size.X > 6));
        return !targets.Contains(false);

        bool Target(string name, Func<BuiltRigResult, bool> holds, double share = 1)
        {
            var missed = accepted.Where(result => !holds(result)).Select(result => result.Seed).ToList();
            var isMet = accepted.Count - missed.Count >= share * accepted.Count;
            output.WriteLine($"{(isMet ? "Met   " : "MISSED")} {name}: {accepted.Count - missed.Count} of "
                + $"{accepted.Count}{(missed.Count == 0 ? "" : $"; not seeds {string.Join(' ', missed)}")}");
            return isMet;
        }
    }

    private static void WriteErrors(TextWriter output, string frames, IEnumerable<BuiltRigResult> results)
    {
        var completed = results.SelectMany(result => result.Pieces).Where(piece => piece.Stop is null);
        foreach (var pieces in completed.GroupBy(piece => piece.Name))
        {
            var errors = pieces.Select(piece => piece.AlignedMm!.Value).Order().ToList();
            double Rank(double share) => errors[(int)Math.Ceiling(share * errors.Count) - 1];
            output.WriteLine($"{pieces.Key}, {errors.Count} completed on frames {frames}: median {Rank(0.5):0.00} mm, "
                + $"95% within {Rank(0.95):0.00} mm, worst {Rank(1):0.00} mm");
        }
    }
}
