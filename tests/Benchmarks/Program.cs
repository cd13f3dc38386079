using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GtgActors.Benchmarks;
using Job = BenchmarkDotNet.Jobs.Job;

switch (args)
{
    case [] or ["speed"] or ["cold"] or ["memory"]:
        await Report.WriteAsync(Console.Out, args.FirstOrDefault());
        return 0;
    case ["soak"]:
        return await Soak.RunAsync(Console.Out) ? 0 : 1;
    case ["mural"]:
        await Fleets.SpeedUpAsync(Console.Out);
        return 0;
    case ["fleet"]:
        await Fleets.ScaleAsync(Console.Out);
        return 0;
    case ["built", var first, var count] when int.TryParse(first, out var firstSeed) && firstSeed is >= 0 and < 1 << 30
        && int.TryParse(count, out var rigs) && rigs is > 0 and <= 100_000:
        return await BuiltRigs.SweepAsync(Console.Out, firstSeed, rigs) ? 0 : 1;
    case ["detail", .. var options]:
        // In this process, because a generated project would build the firmware again.
        var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Path.Combine("out", "benchmarks"));
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Report).Assembly)
            .Run(options is [] ? ["--filter", "*"] : options, config);
        return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
    default:
        Console.Error.WriteLine(
            "Usage: Benchmarks [speed | cold | memory | soak | mural | fleet | built FIRST-SEED COUNT "
            + "| detail [BenchmarkDotNet's options]]");
        return 2;
}
