using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class CanOptionsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("paper")]
    [InlineData("tuned")]
    public async Task The_report_has_the_cans_in_order_their_paint_and_the_time_with_changes(string recipe)
    {
        var report = (await Gtg.Succeed(Job("plan", "--recipe", recipe, "--json"))).Json;
        var cans = report["cans"]!.AsArray();
        Assert.Equal(["Lemon", "navy"], cans.Select(can => (string)can!["name"]!));
        Assert.Equal((double)cans[0]!["spraying_s"]! / 300, (double)report["paint"]![0]!["cans_needed"]!, 1e-4);
        Assert.Equal((double)report["duration_s"]! + 60, (double)report["job_time_s"]!, 1e-6);
    }

    [Fact]
    public async Task Painting_lists_the_cans_on_standard_error_first()
    {
        var run = await Gtg.Succeed(Job("paint", "--json"));
        Assert.Matches(
            @"(?s)assumed 60 s.*assumed to spray for 300 s.*Can 1 +Lemon #ffe600.*% of a can.*Can 2 +navy",
            run.Error);
        Assert.Equal("completed", (string)run.Json["outcome"]!);
    }

    [Fact]
    public async Task A_black_background_leaves_out_the_black_outline()
    {
        var report = (await Gtg.Succeed(Job("plan", "--background", "black", "--json"))).Json;
        Assert.Equal("Lemon", (string)Assert.Single(report["cans"]!.AsArray())!["name"]!);
    }

    [Theory]
    [InlineData("--cans", "red,,blue", "--cans: the colour of can 2 is ''")]
    [InlineData("--max-colours", "0", "--max-colours is 0")]
    [InlineData("--max-colours", "few", "--max-colours is 'few'")]
    [InlineData("--background", "brick", "--background: 'brick' is not a colour")]
    public async Task A_bad_option_is_named(string option, string value, string message)
    {
        var run = await Gtg.Run("plan", "--text", "I", "--out", folder.Root, option, value);
        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains(message, run.Error);
    }

    private string[] Job(string command, params string[] options) =>
    [
        command, "--text", "I", "--size", "25cm", "--face", "gold", "--cans", "Lemon=#ffe600, navy",
        "--out", folder.Root, .. options,
    ];
}
