using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Tests.Paths;

public class PlacingTests
{
    private static readonly Box Canvas = new(-1, -1, 1, 1);

    // An L on its back, 40 by 10.
    private static readonly Point[] Hook = [(100, 60), (100, 50), (140, 50)];

    [Fact]
    public void Artwork_without_a_place_fills_the_canvas_but_for_the_margin() =>
        Assert.Equal([(-0.9, 0.225), (-0.9, -0.225), (0.9, -0.225)], Place(new Placement()));

    [Fact]
    public void Artwork_with_only_a_position_is_as_large_as_fits_there() =>
        Assert.Equal([(0.1, 0.1), (0.1, -0.1), (0.9, -0.1)], Place(new Placement { Centre = new Vec2 { X = 0.5 } }));

    [Fact]
    public void Artwork_is_flipped_then_sized_then_turned_then_moved() => Assert.Equal(
        [(0.6, -0.4), (0.4, -0.4), (0.4, 0.4)],
        Place(new Placement { Width = 0.8, Flip = true, Rotation = Math.PI / 2, Centre = new Vec2 { X = 0.5 } }));

    [Fact]
    public void A_placement_that_cannot_be_painted_is_refused_with_its_cause()
    {
        (Placement Placement, string Cause)[] cases =
        [
            (new() { Width = 2.1 }, "outside the workspace"),
            (new() { Centre = new Vec2 { Y = 3 } }, "no room"),
            (new() { Height = 0 }, "above zero"),
            (new() { Width = double.NaN }, "above zero"),
            (new() { Rotation = double.NaN }, "not a number"),
        ];
        Assert.All(
            cases, c => Assert.Contains(c.Cause, Assert.Throws<InputException>(() => Place(c.Placement)).Message));
    }

    private static List<Point> Place(Placement placement)
    {
        var drawing = new Drawing([new Shape(Region.Empty, Colour.Black, [Trace.Untimed(Hook)], Colour.Black)], []);
        return [.. Placing.Place(drawing, placement, Canvas, margin: 0.1).Shapes[0].Points
            .Select(point => new Point(Math.Round(point.X, 9), Math.Round(point.Y, 9)))];
    }
}
