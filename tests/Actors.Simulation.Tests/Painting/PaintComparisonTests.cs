using System.Numerics;
using GtgActors.Simulation.Painting;

namespace GtgActors.Simulation.Tests.Painting;

public class PaintComparisonTests
{
    private static readonly IReadOnlyList<Vector2>[] Whole = [Line(0, 1000)];

    [Fact]
    public void A_gap_lowers_the_coverage_by_what_the_spray_does_not_bridge() =>
        Assert.Equal(0.92, PaintComparison.Of(Whole, [Line(0, 400), Line(500, 1000)]).Coverage, 0.011);

    [Fact]
    public void An_overlap_is_measured_at_its_join() =>
        Assert.Equal(0.06, Assert.Single(PaintComparison.Of(Whole, [Line(0, 460), Line(400, 1000)]).Twice), 0.006);

    [Fact]
    public void Paint_beside_the_line_is_astray_only_beyond_25_mm()
    {
        Assert.Empty(PaintComparison.Of(Whole, [Line(0, 1000, 0.02f)]).Astray);
        Assert.Equal(Line(0, 100, 0.03f), PaintComparison.Of(Whole, [Line(0, 100, 0.03f)]).Astray);
    }

    [Fact]
    public void A_line_that_the_artwork_repeats_is_not_painted_twice()
    {
        var same = PaintComparison.Of([Line(0, 500), Line(0, 500)], [Line(0, 500), Line(0, 500)]);

        Assert.Equal((1, 0), (Math.Round(same.Coverage, 6), same.Twice.Count));
    }

    private static Vector2[] Line(int fromMm, int toMm, float y = 0) =>
        [.. Enumerable.Range(fromMm / 5, ((toMm - fromMm) / 5) + 1).Select(i => new Vector2(i * 0.005f, y))];
}
