using Grpc.Core;

namespace GtgActors.EndToEnd.Tests;

public sealed class CalibrationTests : IDisposable
{
    private readonly Site site = new();

    [LinuxFact]
    public async Task A_built_robot_calibrates_itself_and_paints_true_at_once_and_after_a_restart()
    {
        await site.ServeAsync("--rig", "built:7", "--speed", "1000");
        var waiting = await QueueAPausedJobAsync();
        using var events = site.Api.Robot.StreamEvents(new(), deadline: DateTime.UtcNow + Wait.Patience);
        var exported = site.Folder.PathOf("calibrated.conf");

        var report = await site.JsonAsync("calibrate", "auto", "--out", exported);

        Assert.InRange((double)report["position_doubt_mm"]!, 0.05, 3);
        await site.JsonAsync("robot", "calibration", "--out", exported);
        await File.AppendAllTextAsync(exported, "# Mine.\n");
        Assert.Contains("edits of yours", (await site.RunAsync("robot", "calibration", "--out", exported)).Error);
        await site.JsonAsync("job", "resume", waiting);
        await AssertCompletesAsync(waiting);
        await HearAsync(events.ResponseStream, waiting, "Completed");
        await AssertTrueWallAsync();

        // At this speed a calibration lasts over a minute, so it is still under way when it is interrupted.
        await site.ServeAsync("--rig", "built:7", "--speed", "3");
        var (spiral, plan) = (site.Folder.PathOf("spiral.csv"), site.Folder.PathOf("plan"));
        Assert.Equal(0, (await Site.RunHereAsync("plan", spiral, "--robot", exported, "--out", plan)).Status);
        await AssertCompletesAsync((string)(await site.JsonAsync("job", "submit", $"{plan}/plan.pb"))["id"]!);
        await InterruptACalibrationAsync();
        Assert.False((bool)(await site.JsonAsync("robot", "forget-calibration"))["calibrated"]!);
        await site.RobotAsync(robot => robot is { Connected: true, Homed: false, EmergencyStop: true });
        await AssertTrueWallAsync();
    }

    public void Dispose() => site.Dispose();

    private static async Task HearAsync(IAsyncStreamReader<Event> events, string job, string words)
    {
        do
            Assert.True(await events.MoveNext(), "The stream of events has ended.");
        while (events.Current.Job != job || !events.Current.Text.Contains(words));
    }

    /// <summary>Returns the job, which an e-stop has paused before it began.</summary>
    private async Task<string> QueueAPausedJobAsync()
    {
        await site.RobotAsync(robot => robot.Connected);
        await site.Api.EmergencyStopAsync();
        var id = await site.SubmitSpiralAsync(6);
        await site.JobAsync(id, job => job.State == JobState.Paused);
        await site.JsonAsync("robot", "reset");
        return id;
    }

    private async Task InterruptACalibrationAsync()
    {
        var before = (await site.Api.Robot.GetCalibrationAsync(new())).Result;
        await site.Api.Robot.StartCalibrationAsync(new());
        foreach (var command in new[] { "robot jog --by 1cm,0", "job submit --text I", "robot calibrate" })
            Assert.Contains("is calibrating itself", (await site.RunAsync(command.Split(' '))).Error);
        Assert.True((await site.Api.GetStatusAsync()).HasCalibrationProgress);

        await site.Api.EmergencyStopAsync();

        await site.RobotAsync(robot => !robot.HasCalibrationProgress);
        var ended = await site.Api.Robot.GetCalibrationAsync(new());
        Assert.Equal((CalibrationState.Stopped, before), (ended.State, ended.Result));
    }

    private async Task AssertCompletesAsync(string id)
    {
        var job = await site.JobAsync(id, job => job.IsOver || job.State == JobState.Paused);
        Assert.True(job.State == JobState.Completed, $"{job}");
    }

    /// <summary>Stops the service, and measures its wall. Uncalibrated, this rig's drums are 5% too small.</summary>
    private async Task AssertTrueWallAsync()
    {
        Assert.Equal(0, await site.Service.SignalAsync("TERM"));
        var paint = Assert.Single(PaintedStrokes.Read(site.Data));
        Assert.InRange(Math.Sqrt(paint.Average(at => Math.Pow(Spiral.DistanceTo(at.X, at.Y), 2))), 0, 0.004);
        File.Delete(Path.Combine(site.Data, "strokes.csv"));
    }
}
