using CsCheck;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Geometry;
using GtgActors.Planning.Tests.Timing;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Paths;

public class GroupedLayeringTests
{
    private const uint Black = 0, Red = 0xFF0000, Green = 0x00FF00, Blue = 0x0000FF;

    private static readonly MotionLimits Limits = new(SettingsFile.Defaults, new Box(-1, -1, 1, 1));
    private static readonly Box Area = new(-0.35, -0.35, 0.35, 0.35);

    // Piles of triangles, discs and bars in three colours, some of them outlined in a fourth or in one of the three.
    private static readonly Gen<Drawing> Piles = Gen.Select(
        PointIn(Area).Array[1, 3],
        Gen.Int[2, 150],
        Gen.Int[0, 2].Select(i => new[] { Red, Green, Blue }[i]),
        Gen.Int[0, 5].Select(i => new uint?[] { null, null, null, Black, Black, Red }[i]),
        (points, millimetres, colour, outline) => Layer(
            points.Length == 3 ? Regions.FromRings([points]) : Regions.Inflate([points], millimetres / 1000.0),
            colour,
            outline)).Array[2, 7].Select(shapes => new Drawing([.. shapes], []));

    [Fact]
    public void Away_from_higher_shapes_the_top_colour_is_the_drawings() => Piles.ForSeeds(25, drawing =>
    {
        var wall = new Wall(Strokes(drawing));
        var spill = Region.Empty;
        foreach (var shape in drawing.Shapes.Reverse())
        {
            // Up to 2 mm from the edge of an outline or a face, no lower colour may show.
            var lines = shape.Outlines.Select(outline => outline.Points.AsEnumerable()).ToList();
            wall.AssertShows(shape.OutlineColour, Regions.Inflate(lines, 0.008).Difference(spill));
            spill = spill.Union(Regions.Inflate(lines, 0.014));
            wall.AssertShows(shape.FaceColour, shape.Face.Offset(-0.012).Offset(0.01).Difference(spill));
            spill = spill.Union(shape.Face.Offset(0.022));
        }

        wall.AssertShows(null, new Region([Area.Grown(0.2).Corners]).Difference(spill));
    });

    [Fact]
    public void Trajectories_keep_their_limits_with_no_more_cans_than_the_papers() => Piles.ForSeeds(15, drawing =>
    {
        var legs = RecipeStages.Of(Recipe.Tuned).Trajectory(drawing, Limits).Legs;
        Assert.InRange(legs.Length, 1, RecipeStages.Of(Recipe.Paper).Trajectory(drawing, Limits).Legs.Length);
        TrajectoryChecks.AssertWithinLimits(legs, Limits, Limits.Timing.FastTravelSpeed);
    });

    [Fact]
    public void A_fill_covers_its_face_and_its_centre_lines_stay_on_it() => FillTests.Faces.ForSeeds(30, face =>
    {
        var strokes = Strokes(Layer(face, Red));
        var width = Limits.Settings.Robot.LineWidth(strokes[0].Can.Cap);
        var lines = strokes.ConvertAll(stroke => stroke.Trace.Points.AsEnumerable());
        FillTests.AssertWithin(face.Offset(-0.3 * width), Regions.Inflate(lines, width / 2));
        FillTests.AssertWithin(face, Regions.Inflate(lines, width));
        FillTests.AssertWithin(Regions.Inflate(lines, 0.001), face.Offset(0.005));
    });

    [Fact]
    public void A_disc_is_one_stroke_with_a_crisp_border()
    {
        var paint = Regions.Inflate([Assert.Single(Strokes(Layer(Disc((0, 0), 0.3), Red))).Trace.Points], 0.02);
        FillTests.AssertWithin(Disc((0, 0), 0.302), paint);
        FillTests.AssertWithin(paint, Disc((0, 0), 0.306));
    }

    [Fact]
    public void A_lower_colour_goes_on_under_the_edge_of_a_higher_one()
    {
        var strokes = Strokes(Layer(Rectangle(0, 0, 0.6, 0.3), Red), Layer(Rectangle(0.3, 0, 0.6, 0.3), Blue));
        Assert.Equal([Red, Blue], Cans(strokes).Select(can => can.Rgb));
        Assert.InRange(strokes[0].Trace.Points.Max(point => point.X) + 0.02, 0.308, 0.315);
    }

    [Fact]
    public void A_shape_that_is_hidden_to_its_very_edge_needs_no_can() => Assert.Equal(
        [Blue],
        Cans(Strokes(Layer(Disc((0, 0), 0.2), Red), Layer(Disc((0.0005, 0), 0.2), Blue))).Select(can => can.Rgb));

    [Fact]
    public void Overlapping_letters_with_one_outline_colour_mount_each_can_once()
    {
        var letters = Enumerable.Range(0, 6)
            .Select(i => Layer(Disc((0.2 * i, 0), 0.15), i % 2 == 0 ? Red : Blue, Black));
        var cans = Cans(Strokes([.. letters]));
        Assert.Equal(3, cans.Count);
        Assert.Equal(Black, cans[^1].Rgb);
    }

    [Fact]
    public void A_colour_that_lies_both_under_and_over_another_is_mounted_twice() => Assert.Equal(
        [Red, Blue, Red],
        Cans(Strokes(Layer(Disc((0, 0), 0.4), Red), Layer(Disc((0, 0), 0.25), Blue), Layer(Disc((0, 0), 0.1), Red)))
            .Select(can => can.Rgb));

    [Theory]
    [InlineData(0.15, 1)]
    [InlineData(0.8, 2)]
    public void A_colour_gets_a_second_cap_only_for_a_large_fill(double radius, int caps) =>
        Assert.Equal(caps, Cans(Strokes(Layer(Disc((0, 0), radius), Red, Red))).Count);

    [Theory]
    [InlineData(0.0001)]
    [InlineData(0.006)]
    public void A_thin_bar_is_painted_once_along_its_middle_with_the_finer_cap(double halfWidth)
    {
        var stroke = Assert.Single(Strokes(Layer(Rectangle(0, -halfWidth, 0.5, halfWidth), Red)));
        Assert.Equal(Cap.Outline, stroke.Can.Cap);
        Assert.InRange(stroke.Trace.Length, 0.48, 0.51);
        Assert.All(stroke.Trace.Points, point => Assert.InRange(point.Y, -0.002, 0.002));
    }

    [Fact]
    public void A_tiny_detail_is_painted_and_warned_of()
    {
        var layout = GroupedLayering.Of(new Drawing([Layer(Disc((0.25, 0.5), 0.002), Red)], []), Limits, default);
        Assert.Single(layout.Strokes);
        Assert.Contains("(0.25, 0.5)", Assert.Single(layout.Warnings));
    }

    [Fact]
    public void What_remains_of_a_hidden_outline_keeps_the_hands_times()
    {
        var hand = new Trace([(0, 0), (0.2, 0), (1, 0)], [0, 2, 3]);
        var parts = Strokes(new Shape(Region.Empty, default, [hand], default), Layer(Rectangle(0.4, -1, 0.6, 1), Red))
            .Where(stroke => stroke.Kind == StrokeKind.Curve).Select(stroke => stroke.Trace.Times).OrderBy(t => t[0]);
        Assert.Equal([0, 2, 2.25, 2.5, 3], parts.SelectMany(times => times).Select(time => Math.Round(time, 2)));
    }

    [Fact]
    public void Lines_that_meet_are_joined_whatever_their_order_and_direction()
    {
        int[] shuffled = [3, 0, 4, 2, 1];
        var pieces = shuffled.Select(i => Trace.Untimed([(0.1 * (i + (i % 2)), 0), (0.1 * (i + 1 - (i % 2)), 0)]));
        var stroke = Assert.Single(Strokes(new Shape(Region.Empty, default, [.. pieces], default)));
        Assert.Equal(0.5, stroke.Trace.Length, 6);
    }

    [Fact]
    public void A_thin_ring_that_shows_between_later_faces_keeps_its_width()
    {
        var surround = Disc(default, 0.3).Difference(Disc(default, 0.11));

        var wall = new Wall(
            Strokes(Layer(Disc(default, 0.2), Black), Layer(surround, Red), Layer(Disc(default, 0.1), Blue)));

        wall.AssertShows(new Colour(Black), Disc(default, 0.108).Difference(Disc(default, 0.102)));
    }

    [Fact]
    public void More_cans_than_a_job_has_time_for_are_refused()
    {
        var spots = Enumerable.Range(0, 300).Select(i => Layer(Disc((i % 20 * 0.05, i / 20 * 0.05), 0.01), (uint)i));
        Assert.Contains("--max-colours", Assert.Throws<InputException>(() => Strokes([.. spots])).Message);
    }

    private static Shape Layer(Region face, uint colour, uint? outline = null) => new(
        face,
        new Colour(colour),
        outline is null ? [] : [.. face.Borders.Select(ring => Trace.Untimed(ring))],
        new Colour(outline ?? 0));

    private static List<Stroke> Strokes(params Shape[] shapes) => Strokes(new Drawing([.. shapes], []));

    private static List<Stroke> Strokes(Drawing drawing) => [.. GroupedLayering.Of(drawing, Limits, default).Strokes];

    private static List<Can> Cans(List<Stroke> strokes) =>
        [.. strokes.Select(stroke => stroke.Can).Where((can, i) => i == 0 || !can.Equals(strokes[i - 1].Can))];

    /// <summary>The strokes as opaque lines of their cap's width.</summary>
    private sealed class Wall(List<Stroke> strokes)
    {
        private const double Pitch = 0.007;

        private readonly List<(Colour? Colour, double Radius, SegmentIndex Line)> paint = strokes.ConvertAll(stroke =>
        {
            var line = SegmentIndex.Of([stroke.Trace.Points], 0.04);
            return ((Colour?)new Colour(stroke.Can.Rgb), Limits.Settings.Robot.LineWidth(stroke.Can.Cap) / 2, line);
        });

        public void AssertShows(Colour? colour, Region region)
        {
            var rows = Cells.Of(region, Pitch).SelectMany(cell => cell.Rows);
            foreach (var point in rows.SelectMany(row => Polyline.Subdivided([row.Left, row.Right], 2 * Pitch)))
            {
                var top = paint.FindLast(stroke => stroke.Line.Within(stroke.Radius, point).Any()).Colour;
                if (top != colour)
                    Assert.Fail($"{point} is '{top}' and not '{colour}'.");
            }
        }
    }
}
