using GtgActors.Planning.Plans;
using GtgActors.Planning.Tests.Optimization;

namespace GtgActors.Planning.Tests.Plans;

public sealed class PlanFactsTests
{
    [Fact]
    public void Only_paint_counts_towards_strokes_length_and_bounds()
    {
        var red = Routes.Through((0, -0.5), (0, 0), (0.3, 0), (0.3, 0.1), (0.3, 0.5), (0, -0.5));
        var wide = Routes.Through((0, -0.5), (-0.2, 0.1), (-0.2, 0.2), (0, -0.5));
        wide = wide with { Can = new Can { Cap = Cap.Fill } };

        var facts = PlanFacts.Of(Routes.Solve(red, wide, Routes.Unpainted([(0, -0.5)])));

        Assert.Equal(red.Points.Length + wide.Points.Length + 1, facts.Knots);
        Assert.Equal((facts.Knots - 1) / 100.0, facts.DurationS);
        Assert.Equal((3, 1), (facts.Strokes, facts.CanChanges));
        Assert.Equal(0.8, facts.PaintedLengthM, tolerance: 0.02);
        var (left, bottom, right, top) = facts.Bounds!.Value;
        Assert.Equal([-0.2, 0, 0.3, 0.5], [left, bottom, right, top], (a, b) => Math.Abs(a - b) < 0.005);
        Assert.Equal(new LegFacts(wide.Can, 0.23), facts.Legs[1]);
    }

    [Fact]
    public void A_dry_run_has_no_bounds()
    {
        var facts = PlanFacts.Of(Routes.Solve(Routes.Unpainted([(0, 0), (0, 0)])));

        Assert.Null(facts.Bounds);
        Assert.Equal((0, 0, 0), (facts.Strokes, facts.CanChanges, facts.PaintedLengthM));
    }
}
