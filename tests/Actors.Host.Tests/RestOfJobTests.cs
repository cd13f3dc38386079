using System.Diagnostics;
using System.Numerics;

namespace GtgActors.Host.Tests;

public sealed class RestOfJobTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Spiral6 => folder.Write("spiral.csv", Spiral.Csv(6));

    [Fact]
    public async Task The_printed_command_paints_the_rest_and_each_run_reports_the_length_that_it_painted()
    {
        var first = folder.PathOf("it's a\t$(wall) `1` \"x\"");
        var robot = folder.Write("my robot's.conf", "robot.pulleys = [[2, -1.5], [2, 1.5], [-2, 1.5], [-2, -1.5]]");
        var stopped = await Gtg.Run(
            "paint", Spiral6, "--robot", robot, "--rig", "reference", "--speed-limit", "0.8", "--fault", "estop@3s",
            "--out", first, "--json");
        Assert.Equal((1, "paused"), (stopped.Status, (string?)stopped.Json["outcome"]));

        var words = await WordsOfPrintedCommand(stopped);
        var finished = await Gtg.Succeed(words);

        Assert.Equal("reference", words[words.IndexOf("--rig") + 1]);
        var before = PaintedStrokes.Read(first)[0];
        var rest = Assert.Single(PaintedStrokes.Read(Path.Combine(first, "rest")));
        var joinsAt = before.TakeWhile(point => Vector2.Distance(point, rest[0]) > 0.01).Count();
        Assert.InRange(joinsAt, before.Count - 100, before.Count - 1);
        var (early, late) = ((double)stopped.Json["painted_length_m"]!, (double)finished.Json["painted_length_m"]!);
        Assert.Equal(LengthOf(before), early, tolerance: 0.1);
        Assert.Equal(LengthOf(rest), late, tolerance: 0.03);
        Assert.Equal((double)stopped.Json["planned_length_m"]!, early + late, tolerance: 1e-5);
    }

    [Fact]
    public async Task The_rest_of_a_dry_run_is_a_dry_run_and_keeps_the_results_of_earlier_runs()
    {
        Directory.CreateDirectory(folder.PathOf("out/rest"));
        var stopped = await Gtg.Run(
            "paint", Spiral6, "--dry-run", "--data", folder.Root, "--fault", "estop@3s", "--out", folder.PathOf("out"));

        var words = await WordsOfPrintedCommand(stopped);
        await Gtg.Succeed(words);

        Assert.Contains("--data", words);
        Assert.Empty(PaintedStrokes.Read(folder.PathOf("out/rest-2")));
        Assert.Empty(Directory.GetFiles(folder.PathOf("out/rest")));
    }

    public void Dispose() => folder.Dispose();

    private static double LengthOf(IReadOnlyList<Vector2> line) => line.Zip(line.Skip(1), Vector2.Distance).Sum();

    // A real shell splits the command, with a function in place of the program that prints its arguments.
    private static async Task<string[]> WordsOfPrintedCommand(Gtg stopped)
    {
        var script = $"gtg() {{ printf '%s\\n' \"$@\"; }}; {stopped.Error.Split("To paint the rest: ")[1]}";
        using var shell = Process.Start(new ProcessStartInfo("sh", ["-c", script]) { RedirectStandardOutput = true })!;
        return (await shell.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
