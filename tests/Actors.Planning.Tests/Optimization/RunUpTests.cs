using CsCheck;
using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Optimization;

public sealed class RunUpTests
{
    private const int Pulse = 15;

    [Fact]
    public void A_leg_can_be_resumed_at_every_knot() => AssertResumable(Routes.Zigzag, every: 1);

    [ReferenceFact]
    public void A_captured_word_with_a_flying_start_can_be_resumed() =>
        AssertResumable(Routes.Reference("atl"), every: 23);

    [Fact]
    public void A_leg_that_paints_at_speed_from_its_first_knot_to_its_last_can_be_resumed()
    {
        var line = Enumerable.Range(0, 120).Select(k => new Point(-0.5 + (0.008 * k), 0.2)).ToList();

        AssertResumable(new DesiredLeg(Routes.Red, [.. line], [.. line.Select(_ => true)]), every: 3);
    }

    [Fact]
    public void A_leg_of_one_knot_can_be_resumed() => AssertResumable(new(Routes.Red, [(0.1, 0.2)], [true]), every: 1);

    [Fact]
    public void Any_leg_can_be_resumed_anywhere()
    {
        var corner = Gen.Select(Gen.Int[-1200, 1200], Gen.Int[-950, 950], (x, y) => new Point(x, y) / 1000);
        var random = new PCG(1, 2);
        for (var run = 0; run < 60; run++)
        {
            var leg = Routes.Solve(Routes.Through(corner.Array[2, 6].Generate(random, null, out _))).Legs[0];
            AssertSound(leg, Gen.Int[0, leg.Knots.Count - 1].Generate(random, null, out _), SettingsFile.Defaults);
        }
    }

    [Fact]
    public void A_flying_start_at_the_edge_gets_no_run_up_outside_the_workspace()
    {
        var settings = SettingsFile.Defaults;
        var fall = Routes.Unpainted(Enumerable.Range(0, 80).Select(k => new Point(0, 0.958 - (0.008 * k))));

        var knots = RunUp.To(Routes.Solve(fall).Legs[0], 0, settings, Recipe.Paper).Knots;

        Assert.Equal(0.958, Enumerable.Range(0, knots.Count).Max(k => knots.DesiredAt(k).Y), tolerance: 1e-6);
    }

    [Fact]
    public void With_low_weights_the_run_up_joins_the_leg_later()
    {
        var desired = Routes.Through((0, 0), (0.4, 0), (-0.4, 0.1), (0.4, 0.2), (-0.4, 0.3), (0.4, 0.1), (0, 0));
        var soft = Routes.SettingsWith("planning.optimization.position-weight = 100");

        Assert.True(JoinWith(soft) > JoinWith(SettingsFile.Defaults));

        int JoinWith(Settings settings) =>
            RunUp.To(Routes.Solve(settings, desired).Legs[0], 127, settings, Recipe.Paper).Join;
    }

    private static void AssertResumable(DesiredLeg desired, int every)
    {
        var leg = Routes.Solve(desired).Legs[0];
        var count = leg.Knots.Count;
        foreach (var knot in Enumerable.Range(0, count).Where(k => k % every == 0 || k < 5 || k >= count - 20))
            AssertSound(leg, knot, SettingsFile.Defaults);
    }

    private static void AssertSound(Leg leg, int knot, Settings settings)
    {
        var runUp = RunUp.To(leg, knot, settings, Recipe.Paper);
        var own = leg.Knots;
        var run = runUp.Knots.Clone();
        run.MergeFrom(own.Slice(runUp.Join, own.Count - runUp.Join));
        List<int> marks = [.. runUp.Marks, .. Enumerable.Range(runUp.Join, own.Count - runUp.Join)];

        Assert.Equal(run.Count, marks.Count);
        Assert.Equal(marks.Order(), marks);
        Assert.Equal(Enumerable.Range(knot, own.Count - knot), marks.Distinct());
        Assert.Equal([0, 0, 0], run.State.Skip(3).Take(3));
        AssertPaint(run, marks, own, knot);
        AssertPath(run, own, settings);
        AssertSplice(runUp, own);
    }

    private static void AssertPaint(Knots run, List<int> marks, Knots own, int knot)
    {
        var painted = Enumerable.Range(0, run.Count).Where(k => run.Paint[k]).ToList();
        Assert.Equal(
            Enumerable.Range(knot, own.Count - knot).Where(k => own.Paint[k]),
            painted.Select(k => marks[k]).Distinct());
        if (!own.Paint[knot])
            return;
        Assert.InRange(((Point)run.DesiredAt(painted[0])).DistanceTo(own.DesiredAt(knot)), 0, 1e-6);
        Assert.InRange(((Point)run.PositionAt(painted[0])).DistanceTo(own.DesiredAt(knot)), 0, 0.006);
        Assert.Equal(Enumerable.Range(painted[0], Pulse), painted.Take(Pulse));
        if (own.Paint.Skip(knot).Take(Pulse).Count(paint => paint) == Pulse && knot > 0)
            Assert.InRange(((Point)run.DesiredAt(painted[0] - 1)).DistanceTo(own.DesiredAt(knot - 1)), 0, 1e-6);
    }

    private static void AssertPath(Knots run, Knots own, Settings settings)
    {
        var workspace = Workspace.Of(settings.Robot);
        Assert.All(Enumerable.Range(0, run.Count), k => Assert.True(workspace.Contains(run.DesiredAt(k))));
        var limit = Math.Max(settings.Planning.Timing.Acceleration, TopAcceleration(own));
        Assert.InRange(TopAcceleration(run), 0, 1.01 * limit);
    }

    // The run-up's last knot equals the leg's, and the knots before the blend were already close to the leg's.
    private static void AssertSplice(RunUp runUp, Knots own)
    {
        if (runUp.Join == own.Count)
            return;
        var tail = runUp.Knots.Slice(runUp.Knots.Count - 25, 25);
        Assert.Equal(own.Slice(runUp.Join - 1, 1), tail.Slice(24, 1));
        var legs = own.Slice(runUp.Join - 25, 25);
        Assert.InRange(tail.State.Zip(legs.State, (a, b) => Math.Abs(a - b)).Max(), 0, 0.01);
        Assert.InRange(tail.Torque.Zip(legs.Torque, (a, b) => Math.Abs(a - b)).Max(), 0, 0.002);
        Assert.InRange(tail.Gain.Zip(legs.Gain, (a, b) => Math.Abs(a - b)).Max(), 0, 0.05);
    }

    private static double TopAcceleration(Knots knots) => Enumerable.Range(1, Math.Max(0, knots.Count - 2))
        .Select(k => ((Point)knots.DesiredAt(k - 1) + knots.DesiredAt(k + 1)).DistanceTo(2 * (Point)knots.DesiredAt(k)))
        .DefaultIfEmpty()
        .Max() / (Knots.Step * Knots.Step);
}
