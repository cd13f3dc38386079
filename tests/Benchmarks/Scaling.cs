using BenchmarkDotNet.Attributes;

namespace GtgActors.Benchmarks;

/// <summary>A tuned plan of 3,000 knots, and of ten times as many.</summary>
[MemoryDiagnoser]
public class Scaling
{
    internal Workload Few { get; } = Workload.Eights(3);

    internal Workload Many { get; } = Workload.Eights(30);

    [Benchmark(Baseline = true)]
    public double Once() => Few.PlanTuned();

    [Benchmark]
    public double TenTimes() => Many.PlanTuned();
}
