using BenchmarkDotNet.Attributes;

namespace GtgActors.Benchmarks;

/// <summary>Each stage on one short trajectory, with its spread and its allocations.</summary>
[MemoryDiagnoser]
public class Stages
{
    private readonly Workload workload = Workload.Standard()[0];

    [Benchmark(Baseline = true)]
    public double PaperSolve() => workload.SolvePaper();

    [Benchmark]
    public double FactorGraphSolve() => workload.SolveGraph();

    [Benchmark]
    public double TunedPlan() => workload.PlanTuned();

    [Benchmark]
    public double Simulation() => workload.Simulate();
}
