using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class PlanCommandTests : IDisposable
{
    private const string Line = "t,x,y,paint\n0,0,0,0\n0.5,0,0,1\n1.5,0.3,0,0\n2,0.3,0,0\n";

    private readonly ScratchFolder folder = new();

    private string Out => folder.PathOf("out");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_word_leaves_a_plan_a_table_a_preview_and_a_report_that_agree()
    {
        var run = await Plan("--text", "HI", "--size", "60cm", "--face", "gold,#123", "--seed", "7");
        var report = JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "report.json")))!;
        var strokes = XDocument.Load(Path.Combine(Out, "preview.svg")).Descendants()
            .Where(element => element.Attribute("class") is not null).ToList();
        Assert.Equal(["#ffd700", "#112233", "#000000"], strokes.Select(path => (string)path.Attribute("stroke")!));
        Assert.Equal((int)report["strokes"]!, strokes.Sum(path => path.Attribute("d")!.Value.Count('M')));
        Assert.Equal((int)report["knots"]! + 1, File.ReadLines(Path.Combine(Out, "plan.csv")).Count());
        Assert.Equal(2, (int)report["can_changes"]!);
        Assert.Contains("#112233 with the fill cap", run.Out);
        Assert.EndsWith($"Planning 100%{Environment.NewLine}", run.Error);
    }

    [Fact]
    public async Task Size_place_and_rotation_take_units()
    {
        var run = await Plan(
            "--text", "III", "--face", "none", "--size", "500mmx2m", "--at", "-20cm,0.1", "--rotate", "90", "--json");
        var bounds = run.Json["bounds_m"]!.AsArray().GetValues<double>().ToArray();
        Assert.Equal(-0.2, (bounds[0] + bounds[2]) / 2, 0.004);
        Assert.Equal(-0.15, bounds[1], 0.004);
        Assert.Equal(0.35, bounds[3], 0.004);
        Assert.Equal(0, (int)run.Json["can_changes"]!);
    }

    [Fact]
    public async Task A_library_may_be_a_folder_of_captures()
    {
        Directory.CreateDirectory(folder.PathOf("mine"));
        var rows = Enumerable.Range(0, 64)
            .Select(i => $"{i / 50.0},{0.2 * Math.Cos(i / 10.0)},{0.2 * Math.Sin(i / 10.0)},1");
        folder.Write("mine/O.csv", $"t,x,y,paint\n{string.Join('\n', rows)}");
        var run = await Plan("--text", "O", "--library", folder.PathOf("mine"), "--size", "0.3", "--json");
        Assert.Equal(2, (int)run.Json["strokes"]!);
    }

    [Fact]
    public async Task A_plan_is_accepted_as_input_under_any_name_but_only_for_its_own_robot()
    {
        var first = await Plan(folder.Write("line.txt", Line), "--json");
        var copy = folder.Write("copy", File.ReadAllBytes(Path.Combine(Out, "plan.pb")));
        Assert.Equal(first.Out, (await Plan(copy, "--json")).Out);
        Directory.Delete(Out, recursive: true);
        var robot = folder.Write("robot.conf", "robot.winch.drum-radius = 13mm");
        await AssertRefused("another robot", copy, "--robot", robot);
    }

    [Theory]
    [InlineData("nothing to paint")]
    [InlineData("no such file", "missing.csv")]
    [InlineData("no such option", "--text", "A", "--colour")]
    [InlineData("in quotes", "--text", "TWO", "WORDS")]
    [InlineData("☃", "--text", "A☃")]
    [InlineData("no such library", "--text", "A", "--library", "missing.npz")]
    [InlineData("--face", "--text", "A", "--face", "red,blurple")]
    [InlineData("--size", "--text", "A", "--size", "1,5m")]
    [InlineData("above zero", "--text", "A", "--size", "-1m")]
    [InlineData("outside the workspace", "--text", "A", "--size", "5m")]
    [InlineData("--at", "--text", "A", "--at", "1")]
    [InlineData("paper", "--text", "A", "--recipe", "1")]
    [InlineData("overlap", "--text", "A", "--overlap", "3")]
    [InlineData("is for --text", "line.csv", "--align", "left")]
    public Task Bad_options_are_named_and_nothing_is_written(string cause, params string[] args) =>
        AssertRefused(cause, args);

    [Theory]
    [InlineData("far.csv", "t,x,y\n0,0,0\n9,3,0", "outside this robot's workspace")]
    [InlineData("art.csv", "<html/>", "kind of file")]
    [InlineData("plan.pb", "words", "not a plan")]
    [InlineData("empty.csv", "", "empty")]
    public Task A_bad_file_is_named_and_nothing_is_written(string name, string content, string cause) =>
        AssertRefused($"{name}: .*{cause}", folder.Write(name, content));

    [Fact]
    public Task A_trajectory_cannot_be_placed() => AssertRefused("in place", folder.Write("line.csv", Line), "--flip");

    [Fact]
    public async Task Piped_progress_is_a_few_plain_lines()
    {
        using var error = new StringWriter { NewLine = "\n" };
        await Progress.RunAsync(new Terminal(TextWriter.Null, error, IsInteractive: false), "Work", report =>
        {
            for (var i = 0; i <= 1000; i++)
                report(i / 1000.0);
            return Task.FromResult(0);
        });
        Assert.Equal("Work 25%\nWork 50%\nWork 75%\nWork 100%\n", error.ToString());
    }

    private string[] Command(string[] args) => ["plan", "--out", Out, "--data", folder.PathOf("data"), .. args];

    private Task<Gtg> Plan(params string[] args) => Gtg.Succeed(Command(args));

    private async Task AssertRefused(string cause, params string[] args)
    {
        var run = await Gtg.Run(Command(args));
        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Matches($"^error: .*{cause}", run.Error);
        Assert.False(Directory.Exists(Out));
    }
}
