using System.Text.RegularExpressions;
using GtgActors.Simulation.Painting;

namespace GtgActors.EndToEnd.Tests;

/// <summary>Does what docs/first-run.md says, block by block, and nothing else.</summary>
public sealed class FirstRunTests : IDisposable
{
    private readonly Site site = new();
    private (int Status, string Out, string Error) last;
    private string lastJob = "";
    private string[] lastInput = [];
    private bool isServing;

    [LinuxFact]
    public async Task The_guide_takes_an_unhomed_robot_with_a_reversed_winch_to_a_finished_painting()
    {
        var guide = await File.ReadAllTextAsync(Repository.PathOf("docs/first-run.md"));
        foreach (Match block in Regex.Matches(
            guide, @"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline))
            await FollowAsync(block.Groups[1].Value, block.Groups[2].Value);
        Assert.True(last.Status == 0, last.Error);

        // The wall has the puff, the four dashes with the gaps that the guide measures, and the painting.
        var strokes = await site.TrueStrokesAsync();
        const double LineWidth = 0.02, Jitter = 0.015;
        Assert.Equal(0.04, strokes[1][0].X - strokes[2][0].X - LineWidth, Jitter);
        Assert.Equal(-0.02, strokes[4][^1].X - strokes[3][^1].X - LineWidth, Jitter);
        var ideal = site.Folder.PathOf("ideal");
        Assert.Equal(0, (await Site.RunHereAsync(["paint", .. lastInput, "--out", ideal])).Status);
        var wall = PaintComparison.Of(PaintedStrokes.Read(ideal), strokes[5..]);
        Assert.InRange(wall.Coverage, 0.99, 1.000001);
        Assert.Empty(wall.Astray);
    }

    public void Dispose() => site.Dispose();

    private async Task FollowAsync(string language, string text)
    {
        if (language == "hocon")
        {
            if (last.Out?.StartsWith("robot.", StringComparison.Ordinal) == true)
                Assert.Equal(text, last.Out);
            await File.AppendAllTextAsync(site.Folder.PathOf("robot.conf"), text);
        }
        else if (language == "text")
        {
            // Only a command whose output the guide shows may fail.
            Assert.Contains(text, last.Out);
            Assert.Equal((1, 1), (last.Status, Regex.Count(last.Out, "FAILED")));
            last = default;
        }

        foreach (var line in language == "sh" ? text.Trim().Split('\n') : [])
        {
            Assert.True(last.Status == 0, $"Before '{line}': {last.Out}{last.Error}");
            last = await RunAsync([.. line.Split(' ')[1..].Select(Local)]);
        }
    }

    private string Local(string word) => word switch
    {
        "ID" => lastJob,
        "robot.conf" or "pattern" or "pattern/spray-delay.csv" => site.Folder.PathOf(word),
        _ => word,
    };

    private async Task<(int, string, string)> RunAsync(string[] args)
    {
        switch (args)
        {
            case ["sim", .. var options]:
                await site.StartSimAsync([.. options, "--speed", "1000"]);
                return default;
            case ["serve", .. var options, "--link", _]:
                Assert.Equal(0, isServing ? await site.Service.SignalAsync("TERM") : 0);
                await site.ServeAsync(options);
                isServing = (await site.RobotAsync(status => status.Connected)).Connected;
                return default;
            case ["calibrate", "auto", "--server", _, .. var lengths]:
                return await site.RunAsync(["calibrate", "auto", .. lengths]);
            case ["ports"]:
                return await Site.RunHereAsync("ports", site.Link[^1]);
            case ["job", "submit", .. var input]:
                var submitted = await site.RunAsync(args);
                (lastJob, lastInput) = (submitted.Out.Trim(), input);
                return submitted;
            default:
                return args[0] is "robot" or "job" ? await site.RunAsync(args) : await Site.RunHereAsync(args);
        }
    }
}
