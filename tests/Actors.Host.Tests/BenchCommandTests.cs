namespace GtgActors.Host.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Trajectory => folder.Write("spiral.csv", Spiral.Csv(2));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_stage_is_timed_against_the_length_of_the_plan()
    {
        var json = (await Gtg.Succeed("bench", Trajectory, "--recipe", "paper", "--seconds", "0", "--json")).Json;

        Assert.Equal(("paper", 201, 2.0), ((string?)json["recipe"], (int)json["knots"]!, (double)json["duration_s"]!));
        foreach (var stage in (string[])["solve", "plan", "simulate"])
            Assert.Equal(
                2, (double)json[$"{stage}_seconds"]! * (double)json[$"{stage}_times_real_time"]!, tolerance: 1e-9);
        Assert.InRange((double)json["solve_seconds"]!, double.Epsilon, (double)json["plan_seconds"]!);
    }

    [Fact]
    public async Task A_stored_plan_has_no_solve_to_time()
    {
        await Gtg.Succeed("plan", Trajectory, "--out", folder.Root);

        var run = await Gtg.Succeed("bench", folder.PathOf("plan.pb"), "--seconds", "0");

        Assert.Contains("simulate", run.Out);
        Assert.DoesNotContain("solve", run.Out);
    }

    [Fact]
    public async Task An_endless_benchmark_is_refused()
    {
        var run = await Gtg.Run("bench", Trajectory, "--seconds", "1e9");

        Assert.Equal(2, run.Status);
        Assert.Contains("--seconds", run.Error);
    }
}
