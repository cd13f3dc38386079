using GtgActors.Files;
using GtgActors.Planning.Plans;
using SkiaSharp;

namespace GtgActors.Host.Tests;

public sealed class PaintCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Out => folder.PathOf("out");

    [Fact]
    public async Task A_letter_is_filled_then_outlined_upright_and_every_file_is_written()
    {
        var report = (await Paint(
            "--text", "L", "--size", "0.6m", "--at", "0.5,0.3", "--face", "red", "--outline", "blue")).Json;

        Assert.Equal(("completed", 1), ((string?)report["outcome"], (int)report["can_changes"]!));
        Assert.Equal((0, 0), ((int)report["faults"]!, (int)report["restarts"]!));
        string[] files =
        [
            "report.json", "plan.pb", "plan.csv", "preview.svg",
            "telemetry.csv", "paint.png", "wall.png", "report.html",
        ];
        Assert.All(files, name => Assert.NotEqual(0, new FileInfo(Path.Combine(Out, name)).Length));
        var telemetry = File.ReadLines(Path.Combine(Out, "telemetry.csv")).Take(3).ToList();
        Assert.StartsWith("t,x_ff,y_ff,x_est,y_est,spray,x_true,y_true,theta_true", telemetry[0]);
        Assert.Equal(["0.000", "0.010"], telemetry.Skip(1).Select(row => row.Split(',')[0]));

        // An L has paint in its lower right, and none in its upper right.
        using var paint = SKBitmap.Decode(Path.Combine(Out, "paint.png"));
        SKColor At(double x, double y) => paint.GetPixel((int)((x + 1.52) / 0.002), (int)((1.22 - y) / 0.002));
        Assert.Equal((1520, 1220), (paint.Width, paint.Height));
        Assert.True(At(0.65, 0.13) is { Red: > 240, Blue: < 15, Alpha: > 240 }, $"{At(0.65, 0.13)}");
        Assert.Equal(0, At(0.72, 0.52).Alpha);
        Assert.Contains(paint.Pixels, pixel => pixel is { Blue: > 240, Red: < 15, Alpha: > 240 });
    }

    [Fact]
    public async Task The_same_seed_gives_the_same_picture_even_through_a_fault_and_another_seed_does_not()
    {
        async Task<byte[]> Picture(string seed)
        {
            await Paint("--text", "I", "--size", "0.3m", "--seed", seed, "--fault", "winch-error:1@3s");
            return await File.ReadAllBytesAsync(Path.Combine(Out, "paint.png"));
        }

        var first = await Picture("7");

        Assert.Equal(first, await Picture("7"));
        Assert.NotEqual(first, await Picture("8"));
    }

    [Theory]
    [InlineData("paper", "reference")]
    [InlineData("tuned", "measured")]
    public Task Every_built_in_letter_paints_and_each_stroke_starts_and_ends_within_10_mm(string recipe, string rig) =>
        AssertAlphabetPaints("--recipe", recipe, "--rig", rig);

    [ReferenceTheory]
    [InlineData("paper", "reference")]
    [InlineData("tuned", "measured")]
    public Task Every_captured_letter_paints_and_each_stroke_starts_and_ends_within_10_mm(string recipe, string rig) =>
        AssertAlphabetPaints(
            "--recipe", recipe, "--rig", rig, "--library", ReferenceData.PathOf("letters/all_letters_max.npz"));

    [ReferenceTheory]
    [InlineData("diamonds-2mps.csv", 3.6, 2.7, 3.8, 1.6)]
    [InlineData("diamonds-1mps.csv", 2.8, 2.1, 3.1, 0.8)]
    [InlineData("atl.csv", 3.1, 3.2, 4.0, 1.2)]
    public async Task The_papers_method_errs_as_in_an_independent_simulation_of_the_reference_rig(
        string name, double tracking, double estimation, double truth, double rotation)
    {
        var path = ReferenceData.PathOf($"trajectories/{name}");

        var report = (await Paint(path, "--recipe", "paper", "--rig", "reference")).Json;

        Assert.Equal(tracking, (double)report["tracking_rms_mm"]!, tracking / 4);
        Assert.Equal(estimation, (double)report["estimation_rms_mm"]!, estimation / 4);
        Assert.Equal(truth, (double)report["true_rms_mm"]!, truth / 4);
        Assert.Equal(rotation, (double)report["rotation_rms_deg"]!, rotation / 4);
    }

    [Fact]
    public async Task A_dry_run_moves_and_paints_nothing()
    {
        var report = (await Paint(folder.Write("spiral.csv", Spiral.Csv(4)), "--dry-run")).Json;

        Assert.Equal("completed", (string?)report["outcome"]);
        Assert.InRange(File.ReadLines(Path.Combine(Out, "telemetry.csv")).Count(), 400, 700);
        Assert.Empty(PaintedStrokes.Read(Out));
        Assert.Equal(0, (double)report["painted_length_m"]!);
    }

    [Fact]
    public async Task A_file_name_stays_text_in_the_report()
    {
        await Paint(folder.Write("a&b'.csv", Spiral.Csv(3)));

        Assert.Contains("<h1>a&amp;b&#39;.csv</h1>", await File.ReadAllTextAsync(Path.Combine(Out, "report.html")));
    }

    [Theory]
    [InlineData("U+2603", "--text", "A\u2603")]
    [InlineData("no such file", "missing.csv")]
    [InlineData("robot.carriage.mass", "--text", "A", "--robot", "{bad.conf}")]
    [InlineData("outside", "{far.csv}")]
    [InlineData("workspace", "--text", "A", "--size", "9m")]
    [InlineData("The kinds are", "--text", "A", "--fault", "gremlins@1s")]
    [InlineData("neither serial", "--text", "A", "--link", "usb")]
    [InlineData("--fault", "--text", "A", "--link", "serial:none", "--fault", "estop@1s")]
    [InlineData("--from", "--text", "I", "--size", "0.3", "--from", "9h")]
    public async Task Bad_input_is_one_clear_error_with_status_2_and_no_motion(string cause, params string[] args)
    {
        folder.Write("bad.conf", "robot.carriage.mass = -3");
        folder.Write("far.csv", "t,x,y\n0,0,0\n5,1.5,1.2\n");

        var run = await Gtg.Run(
            ["paint", .. args.Select(a => a[0] == '{' ? folder.PathOf(a[1..^1]) : a), "--out", Out]);

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(
            cause, Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error:", StringComparison.Ordinal)));
        Assert.False(Directory.Exists(Out));
    }

    public void Dispose() => folder.Dispose();

    private Task<Gtg> Paint(params string[] args) => Gtg.Succeed(["paint", .. args, "--out", Out, "--json"]);

    private async Task AssertAlphabetPaints(params string[] args)
    {
        var report = (await Paint(["--text", @"ABCDEFG\nHIJKLMN\nOPQRST\nUVWXYZ", .. args])).Json;

        Assert.Equal((0, 0), ((int)report["faults"]!, (int)report["restarts"]!));
        var plan = PlanFile.Read(InputFile.Read(Path.Combine(Out, "plan.pb"), PlanFile.MaxBytes));
        var wanted = from leg in plan.Legs
                     from knot in Enumerable.Range(1, leg.Knots.Count - 1)
                     where leg.Knots.Paint[knot] != leg.Knots.Paint[knot - 1]
                     select leg.Knots.DesiredAt(knot);
        var landed = PaintedStrokes.Read(Out).SelectMany(stroke => new[] { stroke[0], stroke[^1] }).ToList();
        Assert.Equal(wanted.Count(), landed.Count);
        Assert.InRange(
            wanted.Zip(landed, (end, paint) => double.Hypot(end.X - paint.X, end.Y - paint.Y)).Max(), 0, 0.010);
    }
}
