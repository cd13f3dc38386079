using System.Text.Json.Nodes;

namespace GtgActors.Host.Tests;

public sealed class RigOptionTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Out => Path.Combine(folder.Root, "out");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("paint --text I --rig measured --link tcp://127.0.0.1:1", "--rig is for the built-in simulated robot")]
    [InlineData("serve --rig measured --link tcp://127.0.0.1:1", "--rig is for the built-in simulated robot")]
    [InlineData("paint --text I --rig built", "built:SEED")]
    [InlineData("mural --text I --robots 2 --rig ideal", "no rig 'ideal'")]
    [InlineData("bench --text I --rig ideal", "no rig 'ideal'")]
    [InlineData("sim --rig ideal", "no rig 'ideal'")]
    [InlineData("chaos --rig ideal", "no rig 'ideal'")]
    [InlineData("chaos --robots 2 --rig built:5", "its own calibration")]
    [InlineData("chaos --robots 2 --rig built", "its own calibration")]
    [InlineData("chaos --table --rig built", "--table measures one robot")]
    public async Task A_rig_that_cannot_be_used_is_bad_input(string commandLine, string message)
    {
        var run = await Gtg.Run(commandLine.Split(' '));

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task The_aligned_error_forgives_a_frame_that_is_only_turned()
    {
        // Each pulley is turned by 4 mrad about the home mark, which is 0.8 m from the letter.
        var turned = await PaintAsync("""
            simulation.starts-at-home = true
            simulation.pulley-errors = [[4.88mm, 6.08mm], [-4.88mm, 6.08mm], [-4.88mm, -6.08mm], [4.88mm, -6.08mm]]
            """);

        Assert.InRange((double)turned["true_rms_mm"]!, 2, 4);
        Assert.InRange((double)turned["aligned_rms_mm"]!, 0.05, 1);
    }

    [Fact]
    public async Task The_true_error_is_measured_where_the_paint_lands()
    {
        // The carriage hangs tilted by 3 to 6 degrees, with the tension, so the paint lands below the nozzle.
        var tilted = await PaintAsync("simulation.sway { enabled = true, mount-depth = 30mm, pitch-damping = 20 }");

        Assert.InRange((double)tilted["true_rms_mm"]!, 5, 11);
        Assert.InRange((double)tilted["estimation_rms_mm"]!, 0, (double)tilted["true_rms_mm"]! / 2);
    }

    private async Task<JsonNode> PaintAsync(string settings) => (await Gtg.Succeed(
        "paint", "--text", "L", "--face", "none", "--size", "30cm", "--at", "0.8,0", "--rig", "reference",
        "--robot", folder.Write("rig.conf", settings), "--out", Out, "--json")).Json;
}
