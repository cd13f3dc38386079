using GtgActors.Files;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Artwork.TestCaptures;

namespace GtgActors.Planning.Tests.Artwork;

public class CapturedLibraryTests
{
    [Fact]
    public void An_outline_that_stops_short_is_filled_and_carried_on_to_its_start()
    {
        var glyph = GlyphOf(Square(0, 0, 1)[..^8]);

        Assert.Equal(1, glyph.Face.Area(), 0.01);
        var (points, times) = Assert.Single(glyph.Outlines);
        Assert.Equal(0, points[0].DistanceTo(points[^1]), 1e-9);
        Assert.Equal(times.Distinct().Order(), times);
    }

    [Fact]
    public void A_tail_past_the_start_is_painted_but_not_filled()
    {
        var glyph = GlyphOf(Line((0, 0), (1, 0), (1, 1), (0, 1), (0, -0.4), (-0.3, -0.4)));

        Assert.Equal(1, glyph.Face.Area(), 0.01);
        Assert.Equal(4.7, glyph.Outlines[0].Length, 0.01);
    }

    [Fact]
    public void Both_halves_of_an_outline_that_crosses_itself_are_filled() =>
        Assert.Equal(0.5, GlyphOf(Line((0, 0), (1, 1), (0, 1), (1, 0), (0, 0))).Face.Area(), 0.01);

    [Fact]
    public void Pieces_drawn_in_any_order_and_direction_make_one_border()
    {
        var glyph = GlyphOf(
            Line((0, 0), (0.97, 0)), Line((0, 1), (0.98, 1)), Line((0, 0.04), (0, 0.98)), Line((1, 1), (1, 0)));

        Assert.Equal(1, glyph.Face.Area(), 0.01);
    }

    [Fact]
    public void A_counter_is_a_hole_whichever_way_it_winds_and_an_island_in_it_is_filled()
    {
        var border = Square(0, 0, 1);
        var counter = Square(0.2, 0.2, 0.6);
        var island = Square(0.4, 0.4, 0.2);

        Assert.Equal(0.64, GlyphOf(counter, border).Face.Area(), 0.01);
        Assert.Equal(0.68, GlyphOf(island, border, [.. Enumerable.Reverse(counter)]).Face.Area(), 0.01);
    }

    [Fact]
    public void Loops_that_partly_overlap_are_both_filled() =>
        Assert.Equal(1.75, GlyphOf(Square(0, 0, 1), Square(0.5, 0.5, 1)).Face.Area(), 0.01);

    [Fact]
    public void Open_strokes_are_painted_and_leave_the_face_alone()
    {
        var accent = Line((0.2, 0.2), (0.2, 0.8), (0.8, 0.8));

        Assert.True(GlyphOf(accent).Face.IsEmpty);
        Assert.Equal(1, GlyphOf(Square(0, 0, 1), accent).Face.Area(), 0.01);
        Assert.Equal(2, GlyphOf(Square(0, 0, 1), accent).Outlines.Length);
    }

    [Fact]
    public void Swapped_paint_and_travel_labels_are_corrected_with_a_warning()
    {
        var glyph = Library(Labelled("P", (Square(0, 0, 1), false), (Line((0, 0), (0.5, 0.5)), true)))["P"];

        Assert.Equal(1, glyph.Face.Area(), 0.01);
        Assert.Contains("'P' look swapped", Assert.Single(glyph.Warnings));
    }

    [Fact]
    public void A_loop_of_travel_is_left_unpainted_when_the_paint_has_a_face() =>
        Assert.Empty(Labelled("O", (Square(0, 0, 1), false), (Square(0.2, 0.2, 0.5), true)).Warnings);

    [Fact]
    public void Capitals_share_a_height_and_a_baseline_while_a_comma_keeps_its_size_and_place()
    {
        var library = Library(
            Captured("A", Square(3, 2, 0.5)),
            Captured("B", Square(0, 2.1, 0.6)),
            Captured("C", Square(-1, 2.2, 0.9)),
            Captured(",", Square(0, 2.05, 0.1)));

        Assert.All("ABC", letter => Assert.Equal(0, library[$"{letter}"].Bounds.YMin, 1e-9));
        Assert.All("ABC", letter => Assert.Equal(0.6, library[$"{letter}"].Bounds.YMax, 1e-9));
        Assert.Equal(-0.05, library[","].Bounds.YMin, 1e-9);
        Assert.Equal(0.1, library[","].Bounds.Height, 1e-9);
    }

    [Fact]
    public void A_shape_that_cannot_be_drawn_is_refused()
    {
        static string Refusal(Func<ShapeCapture> make) => Assert.Throws<InputException>(make).Message;

        Assert.Contains("paints nothing", Refusal(() => Labelled("A", (Line((0, 0), (1, 1)), false))));
        Assert.Contains("not a number", Refusal(() => Captured("A", [(0, 0), (double.NaN, 1)])));
        Assert.Contains("limit of 50,000", Refusal(() => Captured("A", Line((0, 0), (501, 0)))));
        Assert.Contains("cannot name a shape", Refusal(() => Captured("a\u001bb", Square(0, 0, 1))));
    }

    [ReferenceFact]
    public void Max_Ongenas_letters_all_have_a_face_with_their_counters_and_only_P_is_mislabelled()
    {
        var store = new LibraryStore("unused");
        var npz = store.Open(ReferenceData.PathOf("letters/all_letters_max.npz"));
        var csv = store.Open(ReferenceData.PathOf("letters/max"));

        Assert.Equal("ABCDEFGHIJKLMNOPQRSTUVWXYZ", string.Concat(npz.Names));
        Assert.Equal(["P"], npz.Names.Where(name => !npz[name].Warnings.IsEmpty));
        Assert.All(npz.Names, name =>
        {
            var face = npz[name].Face;
            var box = npz[name].Bounds;
            Assert.InRange(face.Area() / (box.Width * box.Height), 0.3, 0.8);
            Assert.Equal(face.Area(), csv[name].Face.Area(), 1e-3);
        });
        Assert.All("ABDOPQR", name =>
            Assert.Contains(npz[$"{name}"].Face.Rings, ring => new Region([ring]).Area() < 0));
    }

    private static Glyph GlyphOf(params Point[][] strokes) => Library(Captured("shape", strokes))["shape"];
}
