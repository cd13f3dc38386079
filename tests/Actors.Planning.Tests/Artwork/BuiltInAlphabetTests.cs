using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Artwork;

public class BuiltInAlphabetTests
{
    private const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private static readonly ShapeLibrary Library = BuiltInAlphabet.Library;

    [Fact]
    public void The_alphabet_has_letters_digits_and_common_punctuation() =>
        Assert.All(Capitals + ".,!?'\"-:;()&+=/#@*_%$", character => Assert.Contains($"{character}", Library.Names));

    [Fact]
    public void Each_capital_is_one_piece_with_its_counters_and_stands_on_the_baseline() => Assert.All(Capitals, name =>
    {
        var glyph = Library[$"{name}"];
        var counters = "B8".Contains(name) ? 2 : "ADOPQR0469".Contains(name) ? 1 : 0;
        Assert.Equal(1 + counters, glyph.Face.Rings.Length);
        Assert.InRange(glyph.Bounds.YMin / Library.LetterHeight, -0.09, 0.02);
        Assert.InRange(glyph.Bounds.YMax / Library.LetterHeight, 0.98, 1.09);
    });

    [Fact]
    public void No_stroke_strays_from_its_face() => Assert.All(Library.Names, name =>
        Assert.True(Ink(Library[name], 0.001).Difference(Library[name].Face.Offset(0.005)).IsEmpty));

    [Fact]
    public void A_20_mm_line_leaves_over_half_the_face_of_a_quarter_metre_capital() => Assert.All(Capitals, name =>
    {
        var glyph = Library[$"{name}"];
        var showing = glyph.Face.Difference(Ink(glyph, 0.01 * Library.LetterHeight / 0.25));
        Assert.InRange(showing.Area() / glyph.Face.Area(), 0.5, 1);
    });

    [Fact]
    public void Every_stroke_is_within_the_robots_limits_at_its_own_pace() => Assert.All(Library.Names, name =>
        Assert.All(Library[name].Outlines, outline =>
        {
            var velocities = Derivative(outline.Points, outline);
            Assert.InRange(velocities.Max(velocity => velocity.Length), 0.3, 1.2001);
            Assert.InRange(Derivative(velocities, outline).Max(acceleration => acceleration.Length), 0, 20);
            Assert.InRange(velocities[0].Length, 0, 0.4);
            Assert.InRange(velocities[^1].Length, 0, 0.4);
        }));

    [Fact]
    public void The_hand_goes_twice_as_fast_round_a_circle_eight_times_as_large()
    {
        static double Speed(double radius)
        {
            var points = Enumerable.Range(0, 6000).Select(i => new Point(radius, 0).Rotated(i * 0.001));
            var circle = HandTiming.Draw(points);
            var velocities = Derivative(circle.Points, circle);
            return velocities[velocities.Length / 2].Length;
        }

        Assert.Equal(2, Speed(0.24) / Speed(0.03), 0.05);
    }

    private static Region Ink(Glyph glyph, double radius) =>
        Regions.Inflate(glyph.Outlines.Select(outline => outline.Points.AsEnumerable()), radius);

    private static Point[] Derivative(IReadOnlyList<Point> values, Trace evenlyTimed) =>
        [.. values.Zip(values.Skip(1), (a, b) => (b - a) / evenlyTimed.Times[1])];
}
