using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class WorkspaceCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_summary_and_the_picture_give_the_same_rectangle()
    {
        var run = await Gtg.Succeed("workspace", "--out", scratch.Root);

        Assert.Contains("2.48 x 1.92 m", run.Out);
        Assert.Contains("2.48 × 1.92 m", XElement.Load(scratch.PathOf("workspace.svg")).Value);
    }

    [Fact]
    public async Task The_20_m_frame_is_built_in()
    {
        var json = (await Gtg.Succeed("workspace", "--robot", "frame-20m", "--out", scratch.Root, "--json")).Json;

        Assert.Equal("[-10,-10,10,10]", json["frame_m"]!.ToJsonString());
        Assert.InRange((double)json["width_m"]!, 15, 19);
        Assert.Equal((double)json["height_m"]! / 2, (double)json["rectangle_m"]![3]!, 6);
    }

    [Fact]
    public async Task A_robot_too_weak_for_its_can_is_bad_input_and_writes_nothing()
    {
        var robot = scratch.Write("weak.conf", "robot.winch.plan-max = 0.12");

        var run = await Gtg.Run("workspace", "--robot", robot, "--out", scratch.PathOf("out"));

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains("weak.conf: This robot cannot hold its carriage", run.Error);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }
}
