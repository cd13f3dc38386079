using System.Text.Json.Nodes;

namespace GtgActors.EndToEnd.Tests;

/// <summary>A whole simulated fleet in one service, through the command line.</summary>
public sealed class FleetServiceTests : IDisposable
{
    private static readonly string[] Fleet = ["--robots", "2", "--speed", "5"];

    private readonly Site site = new();

    [LinuxFact]
    public async Task A_mural_outlasts_a_pause_and_an_e_stop_of_the_fleet_and_is_remembered_after_a_restart()
    {
        var slow = site.Folder.Write("slow.conf", "planning.timing { outline-speed = 0.1, edge-speed = 0.1 }");
        await site.ServeAsync([.. Fleet, "--config", slow]);
        var line = site.Folder.Write("line.svg", Lines.Svg((-2, 2)));
        string[] submit = ["fleet", "submit", line, "--size", "4m", "--request-id", "first"];
        var id = (string)(await site.JsonAsync(submit))["id"]!;
        Assert.Equal(id, (string?)(await site.JsonAsync(submit))["id"]);
        await MuralAsync(id, mural => mural.Progress > 0.05);

        Assert.Equal("paused", (string?)(await site.JsonAsync("fleet", "pause", id))["state"]);
        await MuralAsync(id, mural => !mural.Stopping);
        await site.JsonAsync("fleet", "resume", id);
        await StopAndResetAsync();
        await site.JsonAsync("fleet", "resume", id);

        Assert.Equal("completed", (string?)(await site.JsonAsync("fleet", "watch", id))["state"]);
        await AssertEachRobotIsAskedByNameAsync();
        Assert.Equal(0, await site.Service.SignalAsync("TERM"));
        var painted = PaintedStrokes.Read(site.Data).Sum(stroke => Math.Abs(stroke[^1].X - stroke[0].X));
        Assert.InRange(painted, 3.98, 4.3);
        var report = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(site.Data, "collisions.json")))!;
        Assert.Equal(0, (int)report["collisions"]!);

        await site.ServeAsync(Fleet);
        Assert.Matches($@"^{id}  completed +100%  line\.svg", (await site.RunAsync("fleet", "list")).Out);
    }

    [LinuxFact]
    public async Task The_job_commands_drive_a_mural_and_rewind_one_robots_part_of_it()
    {
        var attended = site.Folder.Write(
            "attended.conf",
            "planning.timing { outline-speed = 0.1, edge-speed = 0.1 }, runtime.simulator-changes-cans = false");
        await site.ServeAsync([.. Fleet, "--config", attended]);
        var line = site.Folder.Write("line.svg", Lines.Svg((-2, 2)));
        var job = await site.JsonAsync("job", "submit", line, "--size", "4m");
        var id = (string)job["id"]!;
        Assert.Equal([id], (await site.JsonAsync("job", "list")).AsArray().Select(each => (string?)each!["id"]));

        // Nobody has said whose can is mounted, so none is confirmed.
        await site.JobAsync(id, now => now.State == JobState.WaitingForCan);
        Assert.Contains("--on ROBOT", (await site.RunAsync("job", "resume", id)).Out, StringComparison.Ordinal);
        Assert.All((await site.Api.Murals.GetFleetAsync(new())).Robots, robot => Assert.Null(robot.Status.Can));
        await MountCanAsync(id, "robot-1");
        await MountCanAsync(id, "robot-2");

        await site.JobAsync(id, now => now.Progress > 0.3);
        var paused = await site.JsonAsync("job", "pause", id);
        Assert.Equal(("paused", false), ((string?)paused["state"], (bool)paused["stopping"]!));
        var tasks = (await site.Api.Murals.GetMuralAsync(new() { Id = id })).Tasks;
        var painter = $"robot-{tasks.MaxBy(task => task.Painted)!.Robot + 1}";
        var rewound = await site.JsonAsync("job", "rewind", id, "3s", "--on", painter);
        Assert.InRange((double)rewound["progress"]!, 0.1, (double)paused["progress"]! - 0.02);
        await site.JsonAsync("job", "resume", id);
        await MountCanAsync(id, painter);
        Assert.Equal("completed", (string?)(await site.JsonAsync("job", "watch", id))["state"]);

        // The line, and 3 s of it again at 0.1 m/s.
        Assert.Equal(0, await site.Service.SignalAsync("TERM"));
        var painted = PaintedStrokes.Read(site.Data).Sum(stroke => Math.Abs(stroke[^1].X - stroke[0].X));
        Assert.InRange(painted, 4.2, 4.6);
    }

    public void Dispose() => site.Dispose();

    private Task<Mural> MuralAsync(string id, Func<Mural, bool> condition) =>
        Wait.ForAsync(async () => await site.Api.Murals.GetMuralAsync(new() { Id = id }), condition, "the mural");

    private async Task MountCanAsync(string mural, string robot)
    {
        await Wait.ForAsync(
            () => site.JsonAsync("robot", "status", "--on", robot),
            status => (string?)status["job"]?["state"] == "waiting_for_can",
            $"{robot} to ask for a can");
        await site.JsonAsync("job", "resume", mural, "--on", robot);
    }

    private async Task StopAndResetAsync()
    {
        await site.RunAsync("fleet", "estop");
        await Wait.ForAsync(
            async () => await site.Api.Murals.GetFleetAsync(new()),
            fleet => fleet.Robots.All(robot => robot.Status.Mode == "emergency_stop")
                && fleet.Mural is { State: JobState.Paused, Stopping: false },
            "every robot to stop");
        foreach (var robot in new[] { "robot-1", "robot-2" })
            await site.JsonAsync("robot", "reset", "--on", robot);
        await Wait.ForAsync(
            async () => await site.Api.Murals.GetFleetAsync(new()),
            fleet => !fleet.Robots.Any(robot => robot.Status.EmergencyStop),
            "the coordinator to hear of the resets");
    }

    private async Task AssertEachRobotIsAskedByNameAsync()
    {
        await site.JsonAsync("robot", "estop", "--on", "robot-2");
        Assert.True((bool)(await site.JsonAsync("robot", "status", "--on", "robot-2"))["emergency_stop"]!);
        Assert.False((bool)(await site.JsonAsync("robot", "status", "--on", "robot-1"))["emergency_stop"]!);

        (string[] Command, int Status, string Message)[] refusals =
        [
            (["robot", "status"], 2, "Say which robot with --on"),
            (["job", "list", "--on", "robot-3"], 2, "There is no robot 'robot-3'. The service has robot-1, robot-2."),
            (["job", "submit", "--text", "A", "--on", "robot-1"], 1, "Leave out --on"),
            (["job", "submit", "--text", "A", "--from", "2s"], 2, "Leave out --from"),
            (["robot", "calibrate", "--on", "robot-1"], 1, "serve it alone"),
            (["job", "cancel", "nothing"], 2, "There is no mural 'nothing'"),
            (["fleet", "show", "nothing"], 2, "There is no mural 'nothing'"),
            (["fleet", "submit", site.Folder.Write("bad.svg", "<svg")], 2, "bad.svg"),
        ];
        foreach (var (command, status, message) in refusals)
        {
            var answer = await site.RunAsync(command);
            Assert.Contains(message, answer.Error, StringComparison.Ordinal);
            Assert.Equal(status, answer.Status);
        }
    }
}
