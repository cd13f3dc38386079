using System.Numerics;
using GtgActors.Files;
using GtgActors.Planning.Plans;

namespace GtgActors.Host.Tests;

public sealed class SpeedLimitTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("0.5", 0.5, "--text", "S", "--size", "0.4m")]
    [InlineData("30%", 0.3, "--text", "S", "--size", "0.4m", "--recipe", "paper")]
    [InlineData("70 %", 0.7, "{spiral}")]
    public async Task Painting_and_travel_keep_their_path_at_that_share_of_their_speeds(
        string limit, double share, params string[] input)
    {
        input = [.. input.Select(arg => arg == "{spiral}" ? folder.Write("spiral.csv", Spiral.Csv(4)) : arg)];

        var usual = await PlanOf("usual", input);
        var slow = await PlanOf("slow", [.. input, "--speed-limit", limit]);

        Assert.InRange(TopSpeed(slow, painting: true) / TopSpeed(usual, painting: true), 0.95 * share, 1.01 * share);
        Assert.InRange(TopSpeed(slow, painting: false) / TopSpeed(usual, painting: false), 0.9 * share, 1.01 * share);
        Assert.Equal(StrokeEnds(usual).Count, StrokeEnds(slow).Count);
        Assert.All(StrokeEnds(usual).Zip(StrokeEnds(slow), Vector2.Distance), apart => Assert.InRange(apart, 0, 0.003));
        Assert.Equal(share < 0.5, slow.Warnings.Any(warning => warning.Contains("drip", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_stored_plan_is_slowed_to_a_share_of_the_usual_speeds_and_not_of_its_own()
    {
        var half = await PlanOf("half", "--text", "I", "--size", "0.3m", "--speed-limit", "0.5");

        var again = await PlanOf("again", folder.PathOf("half/plan.pb"), "--speed-limit", "0.5");
        var quarter = await PlanOf("quarter", folder.PathOf("half/plan.pb"), "--speed-limit", "0.25");

        Assert.Equal(half, again);
        Assert.Equal(0.5, TopSpeed(quarter, painting: true) / TopSpeed(half, painting: true), 0.01);
    }

    [Fact]
    public async Task The_rest_of_a_stored_plan_begins_at_the_same_place_under_a_limit()
    {
        var plan = await PlanOf("usual", "--text", "O", "--size", "0.4m");
        var outline = plan.Legs[1].Knots;
        var knot = outline.Stretches(painting: true).First().First + 30;

        await Gtg.Succeed(
            "paint", folder.PathOf("usual/plan.pb"), "--from", $"{(plan.Legs[0].Knots.Count + knot) * 10}ms",
            "--speed-limit", "60%", "--out", folder.PathOf("rest"));

        var first = PaintedStrokes.Read(folder.PathOf("rest"))[0][0];
        Assert.InRange(Vector2.Distance(first, PlaceAt(outline, knot)), 0, 0.015);
    }

    [Fact]
    public async Task A_mural_sprays_for_twice_as_long_at_half_speed()
    {
        async Task<double> PaintingSeconds(params string[] limit)
        {
            var run = await Gtg.Succeed([
                "mural", "--text", "II", "--size", "0.5m", "--face", "none", "--robots", "2", .. limit,
                "--out", folder.PathOf("mural"), "--json"]);
            return run.Json["robots"]!.AsArray().Sum(robot => (double)robot!["painting_s"]!);
        }

        Assert.InRange(await PaintingSeconds("--speed-limit", "0.5") / await PaintingSeconds(), 1.7, 2.1);
    }

    [Theory]
    [InlineData("0", "out of range")]
    [InlineData("50", "out of range")]
    [InlineData("120%", "out of range")]
    [InlineData("half", "not a share")]
    [InlineData("0.5m", "not a share")]
    public async Task A_limit_that_is_no_share_is_refused(string limit, string cause)
    {
        var run = await Gtg.Run("plan", "--text", "I", "--speed-limit", limit, "--out", folder.PathOf("out"));

        Assert.Equal(2, run.Status);
        Assert.Matches($"--speed-limit: .* {cause}", run.Error);
    }

    public void Dispose() => folder.Dispose();

    private static Vector2 PlaceAt(Knots knots, int knot) =>
        new(knots.Desired[2 * knot], knots.Desired[(2 * knot) + 1]);

    private static double TopSpeed(Plan plan, bool painting) => (
        from leg in plan.Legs
        from knot in Enumerable.Range(0, leg.Knots.Count - 1)
        where leg.Knots.Paint[knot] == painting
        select Vector2.Distance(PlaceAt(leg.Knots, knot), PlaceAt(leg.Knots, knot + 1)) / Knots.Step).Max();

    private static List<Vector2> StrokeEnds(Plan plan) =>
    [
        .. from leg in plan.Legs
           from stroke in leg.Knots.Stretches(painting: true)
           from knot in new[] { stroke.First, stroke.Last }
           select PlaceAt(leg.Knots, knot),
    ];

    private async Task<Plan> PlanOf(string name, params string[] args)
    {
        await Gtg.Succeed(["plan", .. args, "--out", folder.PathOf(name)]);
        return PlanFile.Read(InputFile.Read(folder.PathOf($"{name}/plan.pb"), PlanFile.MaxBytes));
    }
}
