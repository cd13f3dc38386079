using System.Text.Json.Nodes;
using GtgActors.Host.Output;
using SkiaSharp;

namespace GtgActors.Host.Tests;

public sealed class MuralCommandTests : IDisposable
{
    private const string Line = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 10">
          <path d="M0 5H100" fill="none" stroke="red" stroke-width="0.1"/>
        </svg>
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_line_longer_than_any_frame_is_painted_without_a_gap()
    {
        var run = await Gtg.Succeed(Arguments("--json"));

        Assert.Equal(("completed", 0), ((string)run.Json["outcome"]!, (int)run.Json["collisions"]!));
        Assert.InRange((double)run.Json["duration_s"]!, 5, 60);
        Assert.All(run.Json["robots"]!.AsArray(), robot => Assert.True((int)robot!["tasks"]! > 0));
        Assert.True(JsonNode.DeepEquals(run.Json, JsonNode.Parse(File.ReadAllText(Out("report.json")))));
        using var paint = SKBitmap.Decode(Out("paint.png"));
        var (middle, level) = (paint.Width / 2, paint.Height / 2);
        var across = Enumerable.Range(middle - 990, 1980).Select(x => paint.GetPixel(x, level).Alpha);
        Assert.InRange(across.Min(), 128, 255);
        Assert.InRange(paint.Width * 0.002, 5, 6);
    }

    [Fact]
    public async Task A_robot_that_never_comes_back_is_named_with_what_must_wait()
    {
        var run = await Gtg.Run(Arguments("--json", "--fault", "2/partition@0s+1h"));

        Assert.Equal(ExitStatus.Failed, run.Status);
        Assert.Contains("Waiting for robot-2", run.Error, StringComparison.Ordinal);
        Assert.Equal("robot-2", (string)run.Json["waiting"]![0]!["robot"]!);
    }

    [Fact]
    public async Task A_neighbour_takes_over_what_it_can_and_the_robot_that_returns_paints_the_rest_once()
    {
        var bar = folder.Write("bar.svg", """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 4"><rect width="10" height="4"/></svg>
            """);
        string[] mural = ["mural", bar, "--robots", "2", "--size", "1m", "--at", "0,-0.2", "--out", Out(""), "--json"];

        var calm = (await Gtg.Succeed(mural)).Json;
        var run = (await Gtg.Succeed([.. mural, "--fault", "2/partition@0s+80s"])).Json;

        Assert.True((double)run["robots"]![0]!["painting_s"]! > (double)calm["robots"]![0]!["painting_s"]! + 2);
        Assert.Equal((double)calm["painted_length_m"]!, (double)run["painted_length_m"]!, 0.4);
        using var paint = SKBitmap.Decode(Out("paint.png"));
        var (middle, level) = (paint.Width / 2, (paint.Height / 2) + 100);
        var inside = from x in Enumerable.Range(middle - 235, 470)
                     from y in Enumerable.Range(level - 85, 170)
                     select paint.GetPixel(x, y).Alpha;
        Assert.InRange(inside.Min(), 128, 255);
    }

    [Fact]
    public async Task A_files_name_stays_text_in_the_report()
    {
        var file = folder.Write("<script>&.svg", Line);
        await Gtg.Succeed("mural", file, "--robots", "1", "--size", "0.2m", "--out", Out(""));

        var page = await File.ReadAllTextAsync(Out("report.html"));
        Assert.Contains("&lt;script&gt;&amp;", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mural --text A", "--robots")]
    [InlineData("mural --text A --robots 2 --fault 3/link-drop@1s", "names robot 3")]
    [InlineData("paint --text A --fault partition@1s", "Only a fleet")]
    [InlineData("chaos --robots 0", "--robots is 0")]
    public async Task Bad_usage_is_named(string arguments, string cause)
    {
        var run = await Gtg.Run(arguments.Split(' '));

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private string Out(string file) => Path.Combine(folder.Root, "out", file);

    private string[] Arguments(params string[] more) =>
        ["mural", folder.Write("line.svg", Line), "--robots", "2", "--size", "4m", "--out", Out(""), .. more];
}
