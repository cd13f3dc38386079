namespace GtgActors.Host.Tests;

/// <summary>What <c>gtg paint</c> does with a robot that is heavier than its settings say.</summary>
public sealed class HeavyRobotTests : IDisposable
{
    private const string HeavyWinches = "simulation.winch.rotor-inertia = 4.4e-4";

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData(HeavyWinches, @"about 2\.[1-4] times the inertia")]
    [InlineData("simulation.carriage-mass = 2", @"weighs about (1\.9|2\.[01]) kg")]
    public async Task It_is_warned_of_once_and_paints_gentle_work_accurately(string rig, string finding)
    {
        var run = await Run(rig, "--text", "ATL", "--face", "none", "--size", "1.5m", "--speed-limit", "0.5");

        var report = run.Json;
        Assert.Equal("completed", (string?)report["outcome"]);
        Assert.Matches($"{finding}.*calibrate", (string)Assert.Single(report["events"]!.AsArray())!);
        Assert.InRange((double)report["true_rms_mm"]!, 0.1, 1.5);
        Assert.InRange((double)report["min_tension_n"]!, 2, 100);
    }

    [Fact]
    public async Task When_it_falls_behind_its_plan_the_advice_is_to_calibrate_or_to_paint_the_rest_slower()
    {
        var zigzag = folder.Write(
            "zigzag.csv", "t,x,y,paint\n0,0,0,1\n0.25,0.4,0.3,1\n0.75,-0.4,-0.3,1\n1.25,0.4,0.3,1\n");

        var run = await Run(HeavyWinches, zigzag);

        Assert.Equal("needs_calibration", (string?)run.Json["advice"]?["cause"]);
        Assert.Matches("--speed-limit 0.5.*gtg paint .* --from", run.Error);
    }

    public void Dispose() => folder.Dispose();

    private Task<Gtg> Run(string rig, params string[] args) => Gtg.Run(
        ["paint", .. args, "--robot", folder.Write("robot.conf", rig), "--out", folder.PathOf("out"), "--json"]);
}
