using System.Diagnostics;

namespace GtgActors.Benchmarks;

/// <summary>One timed run, and the cost that it reached.</summary>
internal readonly record struct Lap(double Seconds, double Cost)
{
    public static Lap Of(Func<double> run)
    {
        var start = Stopwatch.GetTimestamp();
        var cost = run();
        return new Lap(Stopwatch.GetElapsedTime(start).TotalSeconds, cost);
    }

    /// <summary>By the CPU time of all threads, for work too long to get through a busy machine undisturbed.</summary>
    public static Lap OfCpu(Func<double> run)
    {
        var start = Environment.CpuUsage.TotalTime;
        var cost = run();
        return new Lap((Environment.CpuUsage.TotalTime - start).TotalSeconds, cost);
    }

    /// <summary>
    /// Each runner's best lap. They take turns, so that all meet the same load, and the best lap is the one that
    /// compilation and other processes disturbed least.
    /// </summary>
    public static Lap[] Race(int rounds, params Func<Lap>[] runners)
    {
        var laps = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(runners, run => run())).ToList();
        return [.. runners.Select((_, runner) => laps.Select(round => round[runner]).MinBy(lap => lap.Seconds))];
    }

    public override string ToString() => Seconds < 1 ? $"{Seconds * 1000:0.0} ms" : $"{Seconds:0.0} s";
}
