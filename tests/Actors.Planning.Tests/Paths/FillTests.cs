using Clipper2Lib;
using CsCheck;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Geometry;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Paths;

public class FillTests
{
    private const double OutlineRadius = 0.01;

    private static readonly Brush Brush = new(Width: 0.04, Spacing: 0.03);

    // Polygons that cross themselves have tips, slivers and necks. The pen lines add curves, slots and hairlines.
    internal static readonly Gen<Region> Faces = Gen.Select(
        PointIn(new Box(-0.4, -0.4, 0.4, 0.4)).Array[3, 9],
        PointIn(new Box(-0.4, -0.4, 0.4, 0.4)).Array[1, 3].Array[2],
        Gen.Int[1, 80].Array[2],
        (corners, pens, millimetres) => Regions.FromRings([corners], FillRule.EvenOdd)
            .Union(Regions.Inflate([pens[0]], millimetres[0] / 1000.0))
            .Difference(Regions.Inflate([pens[1]], millimetres[1] / 2000.0)));

    [Theory]
    [InlineData(0.04, 0.03)]
    [InlineData(0.04, 0.036)]
    [InlineData(0.06, 0.03)]
    public void A_fill_covers_its_face_but_for_scallops_at_the_border(double width, double spacing) =>
        Faces.ForSeeds(30, face =>
        {
            var brush = new Brush(width, spacing);
            var lines = Fill.Lines(face, brush, 0).ToList();
            AssertWithin(face.Offset(-0.3 * width), Regions.Inflate(lines, brush.Radius));
            AssertWithin(face, Regions.Inflate(lines, width));
        });

    [Fact]
    public void A_fills_centre_lines_stay_on_its_face() => Faces.ForSeeds(30, face =>
        AssertWithin(Regions.Inflate(Fill.Lines(face, Brush, 0), 0.001), face.Offset(0.005)));

    [Fact]
    public void A_fill_meets_its_outline_and_does_not_spill_past_it() => Faces.ForSeeds(30, face =>
    {
        var paint = Regions.Inflate(Fill.Lines(face, Brush, OutlineRadius), Brush.Radius);
        AssertWithin(paint, face.Offset(OutlineRadius + 0.003));
        AssertWithin(face.Offset(-OutlineRadius - 0.003), paint);
    });

    [Fact]
    public void A_rectangle_is_one_stroke_wherever_it_lies_on_the_grid()
    {
        for (var shift = 0.0; shift < Brush.Spacing; shift += 0.002)
            Assert.Single(Fill.Lines(Rectangle(0, shift, 0.5, 0.31 + shift), Brush, 0));
    }

    [Fact]
    public void A_hole_is_left_unpainted_and_makes_four_cells()
    {
        var face = Disc((0, 0), 0.4).Difference(Disc((0, 0), 0.15));
        var paint = Regions.Inflate(Fill.Lines(face, Brush, 0), Brush.Radius);
        Assert.Equal(4, Cells.Of(face, Brush.Spacing).Count);
        Assert.True(paint.Intersection(Disc((0, 0), 0.143)).IsEmpty);
    }

    [Theory]
    [InlineData(0.005, 0)]
    [InlineData(0.005, 0.3)]
    [InlineData(0.0002, Math.PI / 2)]
    public void A_bar_thinner_than_the_spray_is_painted_once_along_its_middle(double halfWidth, double angle)
    {
        var bar = Rectangle(0, -halfWidth, 0.5, halfWidth).Map(point => point.Rotated(angle));
        var line = Assert.Single(Fill.Lines(bar, Brush, 0));
        Assert.InRange(Polyline.Length(line), 0.5 - Brush.Width, 0.5 + Brush.Radius);
        Assert.All(line, point => Assert.InRange(point.Rotated(-angle).Y, -0.002, 0.002));
    }

    [Fact]
    public void Rows_lie_on_one_grid_for_the_whole_wall()
    {
        var rows = Cells.Of(Disc((0.3, 0.2137), 0.2).Union(Disc((-0.5, -0.4411), 0.1)), Brush.Spacing)
            .SelectMany(cell => cell.Rows).ToList();
        Assert.Equal(20, rows.Count);
        Assert.All(rows, row => Assert.Equal(0, Math.IEEERemainder(row.Left.Y, Brush.Spacing), 9));
    }

    [Theory]
    [InlineData(0.335, new[] { 0.5, 0.3, 0.1 })]
    [InlineData(0.365, new[] { 0.0, 0.2, 0.4 })]
    public void Cells_at_one_height_are_taken_against_the_direction_of_the_last_line(double top, double[] starts)
    {
        // A comb whose back has one row, which runs to the right, or two, of which the last runs to the left.
        var comb = Regions.Union([
            Rectangle(0, 0.31, 0.5, top),
            .. new[] { 0, 0.2, 0.4 }.Select(x => Rectangle(x, 0.1, x + 0.1, 0.32))]);
        var zigzags = Fill.Zigzags(Cells.Of(comb, Brush.Spacing), Brush).ToList();
        Assert.Equal(starts, zigzags.Skip(1).Select(line => Math.Round(line[0].X, 6)));
    }

    [Fact]
    public void An_empty_face_has_no_lines() => Assert.Empty(Fill.Lines(Region.Empty, Brush, 0));

    internal static void AssertWithin(Region inner, Region outer)
    {
        var stray = inner.Difference(outer);
        if (stray.Area() > 1e-6)
            Assert.Fail($"{stray.Area() * 1e6:0} mm² stray, near {stray.Rings[0][0]}.");
    }
}
