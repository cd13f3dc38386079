using Grpc.Core;

namespace GtgActors.EndToEnd.Tests;

/// <summary>Things that befall the service, in the middle of a stroke.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly Site site = new();

    [LinuxFact]
    public async Task After_kill_9_the_job_is_there_resumes_and_leaves_a_whole_wall()
    {
        var id = await StartPaintingAsync();

        await site.Service.SignalAsync("KILL");
        await site.ServeAsync();

        Assert.Equal("completed", (string?)(await site.JsonAsync("job", "watch", id))["state"]);
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task A_pause_leaves_no_mark()
    {
        var id = await StartPaintingAsync();

        var paused = await site.JsonAsync("job", "pause", id);
        Assert.Equal("paused", (string?)paused["state"]);
        await AssertStillAsync("holding");
        await site.JsonAsync("job", "resume", id);

        await site.JobAsync(id, job => job.State == JobState.Completed);
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task SIGTERM_stops_cleanly_and_under_the_policy_for_real_robots_a_restart_moves_nothing()
    {
        var config = site.Folder.Write("real.conf", "runtime.resume.also-when-simulated = []");
        var id = await StartPaintingAsync();

        Assert.Equal(0, await site.Service.SignalAsync("TERM"));
        await site.ServeAsync("--config", config);

        Assert.Equal(Cause.HostRestart, (await site.JobAsync(id, job => job.State == JobState.Paused)).Advice.Cause);
        await AssertStillAsync("holding");
        await site.JsonAsync("job", "resume", id);
        await site.JobAsync(id, job => job.State == JobState.Completed);
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task An_e_stop_outlasts_a_restart_and_a_reset_until_an_operator_resumes()
    {
        var id = await StartPaintingAsync();

        Assert.Equal("emergency_stop", (string?)(await site.JsonAsync("robot", "estop"))["mode"]);
        await site.Service.SignalAsync("KILL");
        await site.ServeAsync();
        await site.RobotAsync(robot => robot is { Connected: true, Job: { State: JobState.Paused, Stopping: false } });
        Assert.Equal(1, (await site.RunAsync("job", "resume", id)).Status);
        Assert.Equal(1, (await site.RunAsync("robot", "jog", "--to", "0,0")).Status);
        await AssertStillAsync("emergency_stop");

        await site.JsonAsync("robot", "reset");
        await AssertStillAsync("halted");

        await site.JsonAsync("job", "resume", id);
        await site.JobAsync(id, job => job.State == JobState.Completed);
    }

    [LinuxFact]
    public async Task Neither_a_stall_of_500_ms_nor_a_client_that_never_reads_interrupts_a_stroke()
    {
        await site.StartSimAsync();
        await site.ServeAsync();
        using var deaf = site.Api.Robot.StreamTelemetry(new());
        var id = await site.SubmitSpiralAsync(14);
        await site.JobAsync(id, job => job.Progress > 0.1);

        await Shell.RunAsync($"kill -STOP {site.Service.Id}; sleep 0.5; kill -CONT {site.Service.Id}");

        Assert.Equal(0u, (await site.JobAsync(id, job => job.IsOver)).Interruptions);
        await site.AssertWholeWallAsync(strokes: 1);
    }

    [LinuxFact]
    public async Task A_one_shot_paint_over_a_link_stops_on_its_path_and_its_advice_paints_the_rest()
    {
        await site.StartSimAsync("--speed", "2");
        string[] where = ["--out", site.Folder.PathOf("out"), .. site.Link];
        using var first = new GtgProcess([], ["paint", site.Folder.Write("spiral.csv", Spiral.Csv(22)), .. where]);
        await Wait.UntilAsync(() => first.Error.Contains("Painting 25%"), "a quarter of the job");

        Assert.Equal(1, await first.SignalAsync("TERM"));

        var from = first.Error.Split("--from ")[^1];
        using var rest = new GtgProcess([], ["paint", site.Folder.PathOf("out/plan.pb"), "--from", from, .. where]);
        Assert.Equal(0, await rest.ExitAsync());
        await site.AssertWholeWallAsync(strokes: 2);
    }

    public void Dispose() => site.Dispose();

    private async Task<string> StartPaintingAsync()
    {
        await site.StartSimAsync("--speed", "2");
        await site.ServeAsync();
        var id = await site.SubmitSpiralAsync(22);
        await site.JobAsync(id, job => job.Progress > 0.15);
        return id;
    }

    /// <summary>
    /// For three seconds of the robot's time it stays in one mode and one place, with the can closed.
    /// </summary>
    private async Task AssertStillAsync(string mode)
    {
        using var stream = site.Api.Robot.StreamTelemetry(new());
        var samples = new List<TelemetrySample>();
        while (samples.Count < 300 && await stream.ResponseStream.MoveNext())
            samples.Add(stream.ResponseStream.Current);

        Assert.All(samples, sample => Assert.Equal((mode, false), (sample.Mode, sample.SprayOpen)));
        Assert.All(samples[100..], sample => Assert.Equal(
            0, double.Hypot(sample.Estimate.X - samples[^1].Estimate.X, sample.Estimate.Y - samples[^1].Estimate.Y),
            0.005));
    }
}
