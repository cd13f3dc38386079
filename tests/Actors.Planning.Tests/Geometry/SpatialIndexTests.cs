using CsCheck;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Geometry;

public class SpatialIndexTests
{
    private static readonly Box Square = new(-1, -1, 1, 1);

    [Fact]
    public void A_tree_gives_up_the_nearest_point_that_is_left() => PointIn(Square).Array[1, 80].ForSeeds(20, points =>
    {
        var (tree, left) = (new PointTree<Point>(points.Select(point => (point, point))), points.ToList());
        foreach (var place in points.Select(point => -point))
        {
            var taken = tree.TakeNearest(place);
            Assert.Equal(left.Min(place.DistanceTo), place.DistanceTo(taken));
            Assert.True(left.Remove(taken));
        }

        Assert.True(tree.IsEmpty);
    });

    [Fact]
    public void A_cover_hides_what_the_union_of_its_regions_would() => PointIn(Square).Array[60].ForSeeds(5, centres =>
    {
        var (cover, discs) = (new RegionUnion(Square.Grown(0.2)), centres.Select(centre => Disc(centre, 0.1)).ToList());
        discs.ForEach(cover.Add);
        var (union, probe) = (Regions.Union(discs), Disc(centres[0], 0.5));
        Assert.Equal(probe.Difference(union).Area(), probe.Difference(cover.Near(probe)).Area(), 1e-5);
        Assert.All(centres, centre => Assert.Equal(union.Contains(-centre), cover.Contains(-centre)));
    });
}
