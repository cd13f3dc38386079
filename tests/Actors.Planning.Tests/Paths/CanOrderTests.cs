using CsCheck;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Geometry;

namespace GtgActors.Planning.Tests.Paths;

public class CanOrderTests
{
    [Fact]
    public void Coats_keep_every_overlap_in_order_and_are_no_more_than_the_layers_have() =>
        Gen.Select(Gen.UInt[0, 4].Array[30], Gen.Int[0, 29].Array[2].Array[0, 90]).ForSeeds(200, layers =>
        {
            var (colours, pairs) = layers;
            var overlaps = pairs.Where(pair => pair[0] != pair[1]).Select(pair => (pair.Min(), pair.Max())).ToHashSet();
            var coats = CanOrder.Coats([.. colours.Select(rgb => new Can { Rgb = rgb })], overlaps);
            var coatOf = coats.SelectMany((coat, index) => coat.Select(part => (part, index))).ToDictionary();

            Assert.Equal(colours.Length, coatOf.Count);
            Assert.All(coats, coat => Assert.Single(coat.DistinctBy(part => colours[part])));
            Assert.DoesNotContain(overlaps, pair => coatOf[pair.Item1] > coatOf[pair.Item2]);
            Assert.InRange(coats.Count, 1, 1 + colours.Zip(colours.Skip(1)).Count(pair => pair.First != pair.Second));
        });

    [Fact]
    public void A_can_waits_until_all_of_its_parts_are_ready() => Assert.Equal(
        [[1], [0, 2]], CanOrder.Coats([new() { Rgb = 1 }, new() { Rgb = 2 }, new() { Rgb = 1 }], [(1, 2)]));
}
