namespace GtgActors.EndToEnd.Tests;

/// <summary>Things that befall the robot and its link, in the middle of a stroke.</summary>
public sealed class DeviceFaultTests : IDisposable
{
    private readonly Site site = new();

    [LinuxTheory]
    [InlineData("link-drop@5s+3s")]
    [InlineData("spray-radio@5s+2s")]
    public async Task The_job_resumes_by_itself_and_leaves_a_whole_wall(string fault)
    {
        var job = await PaintThroughAsync(fault);

        Assert.Equal((JobState.Completed, 1u, 0), (job.State, job.Interruptions, job.Spills.Count));
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task After_a_winch_fault_the_job_completes_and_says_where_paint_was_spilt()
    {
        var job = await PaintThroughAsync("winch-error:2@5s");

        var (_, wall) = await site.EndSimAsync();
        var spill = Assert.Single(job.Spills);
        Assert.Equal((JobState.Completed, Cause.Winch), (job.State, spill.Cause));
        Assert.InRange(wall.Coverage, 0.99, 1.000001);
        Assert.NotEmpty(wall.Astray);
        Assert.All(wall.Astray, point => Assert.True(
            point.X > spill.Min.X && point.X < spill.Max.X && point.Y > spill.Min.Y && point.Y < spill.Max.Y,
            $"{point} is not in {spill}"));
    }

    [LinuxFact]
    public async Task Faults_are_injected_and_mended_through_the_service()
    {
        await site.ServeAsync();
        await site.RobotAsync(robot => robot.Connected);

        await site.JsonAsync("robot", "inject", "estop");
        await site.RobotAsync(robot => robot.Mode == "emergency_stop");
        Assert.Contains("still down", (await site.RunAsync("robot", "reset")).Error);
        await site.JsonAsync("robot", "mend", "estop");
        await Wait.ForAsync(() => site.RunAsync("robot", "reset"), reset => reset.Status == 0, "the reset");
        await site.JsonAsync("robot", "inject", "crash:estimator");

        await site.RobotAsync(
            robot => robot.Devices.Any(device => device is { Name: "estimator", Restarts: 1, Health: Health.Ok }));
        Assert.Contains("no fault of the hardware", (await site.RunAsync("robot", "inject", "host-stall")).Error);
    }

    public void Dispose() => site.Dispose();

    private async Task<Job> PaintThroughAsync(string fault)
    {
        await site.StartSimAsync("--speed", "10", "--fault", fault);
        await site.ServeAsync();
        return await site.JobAsync(await site.SubmitSpiralAsync(12), job => job.IsOver || job.State == JobState.Paused);
    }
}
