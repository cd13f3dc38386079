using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Plans;

namespace GtgActors.Host.Tests;

/// <summary>The figures of docs/performance.md, through the whole program, on the simulated rigs.</summary>
public sealed class AccuracyTests : IDisposable
{
    // Corners of the reference robot's rectangle, 2.48 x 1.92 m.
    private static readonly Point[] Edge =
        [(0, 0), (1.238, 0.958), (-1.238, 0.958), (-1.238, -0.958), (1.238, -0.958), (0, 0)];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> WrongRigs =>
    [
        "cable.rigidity = 7500", "cable.rigidity = 30000", "winch.friction = 0.1125", "winch.friction = 0.0375",
        "carriage-mass = 1.006", "drive.extra-delay = 2ms",
    ];

    private string Out => Path.Combine(folder.Root, "out");

    public void Dispose() => folder.Dispose();

    [ReferenceTheory]
    [InlineData("measured", 1.2)]
    [InlineData("reference", 0.5)]
    public async Task The_fast_diamonds_are_followed_closely_and_on_time(string rig, double withinMm)
    {
        var report = await PaintOn(rig, Reference("diamonds-2mps"));

        AssertAccurate(report, withinMm);
        Assert.InRange((double)report["duration_s"]!, 8.92, 8.935);
        var knots = PlanFile.Read(InputFile.Read(Path.Combine(Out, "plan.pb"), PlanFile.MaxBytes)).Legs[0].Knots;
        var strays =
            Enumerable.Range(0, knots.Count).Select(k => ((Point)knots.PositionAt(k)).DistanceTo(knots.DesiredAt(k)));
        Assert.InRange(Math.Sqrt(strays.Average(stray => stray * stray)), 0, 0.0015);
    }

    [ReferenceTheory]
    [InlineData("measured", 1.2)]
    [InlineData("reference", 1.0)]
    public async Task The_authors_word_is_followed_closely_and_on_time(string rig, double withinMm)
    {
        var report = await PaintOn(rig, Reference("atl"));

        AssertAccurate(report, withinMm);
        Assert.InRange((double)report["duration_s"]!, 29.17, 29.375);
    }

    [Fact]
    public async Task A_word_is_followed_closely_on_winches_with_twice_the_friction_of_their_setting() =>
        AssertAccurate(await PaintOn("measured", "--text", "ATL", "--face", "none"), withinMm: 1.2);

    // Near the side the weight takes most of the winches' torque, so their friction takes most of the rest.
    [Fact]
    public async Task A_quick_zigzag_at_the_side_is_slowed_until_winches_with_more_friction_can_follow_it()
    {
        var zigzag = Through(
            (-1.2, -0.3), (-1.05, 0.1), (-1.2, 0.2), (-1.05, 0.55), (-1.2, 0.3), (-1.1, 0.7), (-1.2, 0));

        var report = await PaintOn("measured", zigzag);

        Assert.InRange(TrueMm(report), 0.1, 2);
    }

    // The plan tilts the carriage by some degrees there, which a check that assumes it upright takes for slip.
    [Theory]
    [InlineData("measured")]
    [InlineData("reference")]
    public async Task A_fill_in_the_low_corner_of_a_wide_frame_neither_stops_the_job_nor_rocks_the_carriage(string rig)
    {
        var robot = folder.Write("wide.conf", "robot.pulleys = [[3, -2], [3, 2], [-3, 2], [-3, -2]]");

        var report = await PaintOn(rig, "--text", "E", "--size", "40cm", "--at", "2.25,-1.2", "--robot", robot);

        AssertAccurate(report, withinMm: 2.5);
        var knots = PlanFile.Read(InputFile.Read(Path.Combine(Out, "plan.pb"), PlanFile.MaxBytes)).Legs[0].Knots;
        var turnRates = Enumerable.Range(0, knots.Count).Select(k => knots.State[(k * Knots.StateSize) + 3]);
        Assert.InRange(Math.Sqrt(turnRates.Average(rate => rate * rate)), 0, 0.6);
    }

    [ReferenceTheory]
    [MemberData(nameof(WrongRigs))]
    public async Task The_fast_diamonds_stay_within_3_mm_on_a_rig_that_is_not_as_configured(string change) =>
        Assert.InRange(TrueMm(await Paint(Reference("diamonds-2mps"), "--robot", Rig(change))), 0, 3);

    [Theory]
    [MemberData(nameof(WrongRigs))]
    public async Task The_edge_of_the_workspace_stays_within_3_mm_on_a_rig_that_is_not_as_configured(string change) =>
        Assert.InRange(TrueMm(await Paint(Through(Edge), "--robot", Rig(change))), 0, 3);

    [Theory]
    [InlineData("crisp")]
    [InlineData("flowing")]
    public async Task Every_style_is_followed_firmly_round_the_edge_of_the_workspace(string style) =>
        AssertAccurate(await Paint(Through(Edge), "--style", style), withinMm: 1.5);

    [Fact]
    public async Task A_filled_letter_at_the_side_is_painted_at_least_twice_as_accurately_as_by_the_papers_recipe()
    {
        string[] letter = ["--text", "I", "--size", "30cm", "--at", "-0.55,-0.3"];

        var tuned = await Paint(letter);
        var paper = await Paint([.. letter, "--recipe", "paper"]);

        AssertAccurate(tuned, withinMm: TrueMm(paper) / 2);
    }

    [Fact]
    public async Task The_20_m_frame_paints_far_from_its_middle_within_the_papers_25_mm() =>
        AssertAccurate(await Paint(Through((5, 6), (8.4, 8.4), (5, 8.4)), "--robot", "frame-20m"), withinMm: 25);

    // These cables are long and soft, so after each corner their tensions are some newtons from the plan's.
    [Theory]
    [InlineData("700018", 9.425, 6.745, "6.0765,-0.3126")]
    [InlineData("800044", 9.405, 4.255, "-2.3813,-0.9363")]
    public async Task Cables_that_ring_in_a_fill_do_not_stop_a_large_calibrated_robot(
        string seed, double x, double y, string at)
    {
        var rig = $"built:{seed}";
        var robot = folder.Write(
            "large.conf",
            $"robot {{ pulleys = [[{x}, {-y}], [{x}, {y}], [{-x}, {y}], [{-x}, {-y}]], safety.frame-margin = 0.47 }}");
        await Gtg.Succeed("calibrate", "auto", "--rig", rig, "--seed", seed, "--robot", robot, "--out", robot);

        var report = await PaintOn(
            rig, Repository.PathOf("examples/sunrise.svg"), "--size", "1m", "--at", at, "--robot", robot);

        Assert.InRange((double)report["aligned_rms_mm"]!, 0.1, 3);
    }

    [Theory]
    [InlineData("2", "out of range")]
    [InlineData("wavy", "not a style")]
    public async Task A_style_that_does_not_exist_is_bad_input(string style, string message)
    {
        var run = await Gtg.Run("plan", "--text", "I", "--style", style, "--out", Out);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    private static string Reference(string name) => ReferenceData.PathOf($"trajectories/{name}.csv");

    private static double TrueMm(JsonNode report) => (double)report["true_rms_mm"]!;

    private static void AssertAccurate(JsonNode report, double withinMm)
    {
        Assert.InRange(TrueMm(report), 0.1, withinMm);
        Assert.InRange((double)report["min_tension_n"]!, 2, 100);
    }

    private string Rig(string change) => folder.Write("rig.conf", $"simulation.{change}");

    // At 1.2 m/s without a pause, so the planner has to slow the corners.
    private string Through(params Point[] corners)
    {
        var lengths = corners.Zip(corners.Skip(1), (from, to) => from.DistanceTo(to)).ToList();
        var rows = corners.Select((corner, i) => $"{lengths.Take(i).Sum() / 1.2},{corner.X},{corner.Y}\n");
        return folder.Write("path.csv", "t,x,y\n" + string.Concat(rows));
    }

    private Task<JsonNode> Paint(params string[] args) => PaintOn("reference", args);

    private async Task<JsonNode> PaintOn(string rig, params string[] args)
    {
        var report = (await Gtg.Succeed(["paint", .. args, "--rig", rig, "--out", Out, "--json"])).Json;
        Assert.Equal(0, (int)report["faults"]!);
        return report;
    }
}
