using Clipper2Lib;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Geometry;

public class RegionsTests
{
    [Fact]
    public void The_fill_rule_decides_whether_a_ring_inside_another_is_a_hole()
    {
        Point[][] rings = [[(0, 0), (3, 0), (3, 3), (0, 3)], [(1, 1), (2, 1), (2, 2), (1, 2)]];
        Assert.Equal(9, Regions.FromRings(rings, FillRule.NonZero).Area(), 9);
        Assert.Equal(8, Regions.FromRings(rings, FillRule.EvenOdd).Area(), 9);
    }

    [Fact]
    public void Overlapping_squares_have_the_areas_of_set_algebra()
    {
        var (a, b) = (Rectangle(0, 0, 2, 2), Rectangle(1, 1, 3, 3));
        Assert.Equal(7, a.Union(b).Area(), 9);
        Assert.Equal(3, a.Difference(b).Area(), 9);
        Assert.Equal(1, a.Intersection(b).Area(), 9);
        Assert.Equal(1, a.Offset(-0.5).Area(), 5);
    }

    [Fact]
    public void An_inflated_line_has_round_ends() =>
        Assert.Equal(0.2 + (Math.PI * 0.01), Regions.Inflate([[(0, 0), (1, 0)]], 0.1).Area(), 0.0003);

    [Fact]
    public void A_mirrored_region_keeps_its_inside() =>
        Assert.Equal(2, Rectangle(0, 0, 2, 1).Map(point => (point.X, -point.Y)).Area(), 9);

    [Fact]
    public void Simplifying_keeps_the_point_where_a_line_turns_back() =>
        Assert.Equal([(0, 0), (2, 0), (1, 0)], Polyline.Simplified([(0, 0), (1, 0), (2, 0), (1, 0)], 0.01));
}
