using System.Text.RegularExpressions;

namespace GtgActors.EndToEnd.Tests;

/// <summary>The program at a terminal and in a pipe: prompts, Ctrl-C and plain output.</summary>
public sealed class TerminalTests : IDisposable
{
    private const string Enter = "\r", CtrlC = "\u0003", Escape = "\u001b";
    private const string HasTerminals = "script -qec true /dev/null </dev/null";

    // Whatever started the tests may have had Ctrl-C ignored, or have no colours.
    private static readonly string[] Piped = ["env", "--default-signal=INT", "--unset=NO_COLOR", "TERM=xterm"];

    private static readonly string[] AtTerminal =
        [.. Piped, "SHELL=/bin/bash", "bash", "-c", """exec script -qefc "exec ${*@Q}" /dev/null""", "-"];

    private readonly Site site = new();

    [LinuxFact(HasTerminals)]
    public async Task Enter_mounts_a_can_and_Ctrl_C_at_the_next_prompt_leaves_only_that_cans_paint()
    {
        using var gtg = new GtgProcess(AtTerminal, await PaintTwoCansAsync());

        await PromptAsync(gtg, 1);
        gtg.Type(Enter);
        await PromptAsync(gtg, 2);
        gtg.Type(CtrlC);

        Assert.Equal(1, await gtg.ExitAsync());
        Assert.Contains("To paint the rest", gtg.Out);
        Assert.Single(await site.TrueStrokesAsync());
    }

    [LinuxFact(HasTerminals)]
    public async Task At_a_terminal_the_address_of_the_console_signs_you_in()
    {
        await site.AdoptAsync(site.Launch(AtTerminal), Path.Combine(site.Data, "token"));

        Assert.EndsWith($"{site.Address}#token={site.Token}", await site.Service.LineAsync("console"));
        site.Service.Type(CtrlC);
        Assert.Equal(0, await site.Service.ExitAsync());
    }

    [LinuxFact]
    public async Task An_Enter_that_is_piped_in_moves_nothing()
    {
        using var gtg = new GtgProcess(Piped, await PaintTwoCansAsync());

        gtg.Type("\n\n");

        Assert.Equal(1, await gtg.ExitAsync());
        Assert.Contains("The job stopped at 0%", gtg.Error);
        Assert.Empty(await site.TrueStrokesAsync());
    }

    [LinuxFact]
    public async Task Piped_output_is_plain_lines_and_Ctrl_C_keeps_the_wall_so_far()
    {
        // Twenty minutes of painting, of which a fraction of one is simulated.
        var slow = site.Folder.Write("slow.conf", "planning.timing.fill-speed = 0.05");
        using var gtg = new GtgProcess(Piped, "paint", "--text", "ATL", "--robot", slow, "--out", site.Folder.Root);
        await Wait.UntilAsync(
            () => new FileInfo(site.Folder.PathOf("telemetry.csv")) is { Exists: true, Length: > 200_000 }, "paint");

        Assert.Equal(1, await gtg.SignalAsync("INT"));

        Assert.Contains("Planning 100%", gtg.Error);
        Assert.Contains("cancelled", gtg.Out);
        Assert.NotEmpty(PaintedStrokes.Read(site.Folder.Root));
        Assert.DoesNotContain(gtg.Out + gtg.Error, letter => letter is not ('\n' or (>= ' ' and <= '~')));
    }

    [LinuxFact(HasTerminals)]
    public async Task A_terminal_gets_a_progress_bar()
    {
        using var gtg = new GtgProcess(AtTerminal, "plan", "--text", "I", "--out", site.Folder.Root);

        Assert.Equal(0, await gtg.ExitAsync());
        Assert.Matches($@"Planning.*{Escape}\[", gtg.Out);
        Assert.DoesNotContain("Planning 100%", gtg.Out);
    }

    [LinuxFact]
    public async Task Ctrl_C_stops_a_jog_short_of_its_goal_and_ends_a_watch_without_stopping_its_job()
    {
        await site.ServeAsync("--robot", site.Folder.Write("slow.conf", "robot.safety.move-speed = 0.05"));
        await site.RobotAsync(robot => robot.Connected);
        using var jog = new GtgProcess(Piped, ["robot", "jog", "--to", "1m,0", .. site.ClientOptions]);
        await site.RobotAsync(robot => robot.Mode == "moving");

        Assert.Equal(1, await jog.SignalAsync("INT"));

        var stopped = await site.Api.Robot.GetStatusAsync(new());
        Assert.Equal("emergency_stop", stopped.Mode);
        Assert.InRange(stopped.Position.X, -0.01, 0.9);
        Assert.Contains("gtg robot reset", jog.Error);

        var id = await site.SubmitSpiralAsync(3);
        using var watch = new GtgProcess(Piped, ["job", "watch", id, .. site.ClientOptions]);
        await Wait.UntilAsync(() => watch.Error.Contains(id), "the job's first line");
        Assert.Equal(1, await watch.SignalAsync("INT"));
        Assert.False((await site.Api.Jobs.GetJobAsync(new() { Id = id })).IsOver);
    }

    public void Dispose() => site.Dispose();

    private static Task PromptAsync(GtgProcess gtg, int number) =>
        Wait.UntilAsync(() => Regex.Count(gtg.Out, "Press Enter") >= number, $"prompt {number}");

    private async Task<string[]> PaintTwoCansAsync()
    {
        await site.StartSimAsync("--speed", "10");
        var lines = site.Folder.Write("lines.svg", """
            <svg xmlns="http://www.w3.org/2000/svg">
              <path d="M0 0h100" stroke="red"/><path d="M0 50h100" stroke="blue"/>
            </svg>
            """);
        var robot = site.Folder.Write("robot.conf", "runtime.simulator-changes-cans = false");
        return ["paint", lines, "--size", "30cm", "--robot", robot, "--out", site.Folder.PathOf("out"), .. site.Link];
    }
}
