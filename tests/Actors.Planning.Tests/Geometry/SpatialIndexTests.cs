using CsCheck;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Geometry;

public class SpatialIndexTests
{
    private static readonly Box Square = new(-1, -1, 1, 1);

    [Fact]
    public void A_tree_takes_the_nearest_point_that_is_left() => PointIn(Square).Array[1, 80].ForSeeds(20, points =>
    {
        var tree = new PointTree<Point>(points.Select(point => (point, point)));
        var left = points.ToList();
        foreach (var place in points.Select(point => -point))
        {
            var taken = tree.TakeNearest(place);
            Assert.Equal(left.Min(place.DistanceTo), place.DistanceTo(taken));
            Assert.True(left.Remove(taken));
        }

        Assert.True(tree.IsEmpty);
    });

    [Fact]
    public void A_union_in_tiles_covers_what_the_plain_union_does() => PointIn(Square).Array[60].ForSeeds(5, centres =>
    {
        var discs = centres.Select(centre => Disc(centre, 0.1)).ToList();
        var tiled = new RegionUnion(Square.Grown(0.2));
        discs.ForEach(tiled.Add);
        var union = Regions.Union(discs);
        var probe = Disc(centres[0], 0.5);
        Assert.Equal(probe.Difference(union).Area(), probe.Difference(tiled.Near(probe)).Area(), 1e-5);
        Assert.All(centres, centre => Assert.Equal(union.Contains(-centre), tiled.Contains(-centre)));
    });
}
