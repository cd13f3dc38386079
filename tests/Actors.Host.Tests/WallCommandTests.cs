using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class WallCommandTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples/wall.conf");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_wall_is_listed_and_drawn_without_artwork()
    {
        var run = await Gtg.Succeed("wall", "--wall", Example, "--out", scratch.Root);

        Assert.Contains("right      at (2.2, 0.05) m with Ink, Lemon, Sky", run.Out);
        Assert.Equal(3, Drawn("canvases"));
        Assert.Contains("middle", XElement.Load(scratch.PathOf("wall.svg")).Value);
    }

    [Fact]
    public async Task What_nobody_can_reach_is_warned_of_listed_and_drawn()
    {
        var run = await Gtg.Succeed(
            "wall", "--robots", "2", "--text", "HI", "--size", "1m", "--at", "2.2,0", "--out", scratch.Root, "--json");

        Assert.Contains("no robot can reach it: x from 2.3", run.Error);
        Assert.InRange((double)run.Json["unreachable_m"]![0]![0]!, 2.3, 2.35);
        Assert.Equal(run.Json["unreachable_m"]!.AsArray().Count, Drawn("unreachable"));
        Assert.Equal((int)run.Json["robots"]![1]!["tasks"]!, Drawn("tasks"));
    }

    [Theory]
    [InlineData("There are no robots")]
    [InlineData("--robots is 'two'", "--robots", "two")]
    [InlineData("Both --wall and --robots", "--robots", "2", "--wall", "wall.conf")]
    [InlineData("tuned recipe only", "--robots", "2", "--text", "A", "--recipe", "paper")]
    public async Task Bad_input_writes_nothing(string expected, params string[] args)
    {
        var run = await Gtg.Run(["wall", .. args, "--out", scratch.PathOf("out")]);

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains(expected, run.Error);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    private int Drawn(string group) => XElement.Load(scratch.PathOf("wall.svg")).Elements()
        .Single(element => (string?)element.Attribute("id") == group).Elements().Count();
}
