using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.Lettering;
using GtgActors.Planning.Artwork.Libraries;
using static GtgActors.Planning.Tests.Artwork.TestCaptures;

namespace GtgActors.Planning.Tests.Artwork;

public class TextLayoutTests
{
    // A square, a bar that leans by half its height, and a dot.
    private static readonly ShapeLibrary Blocks = Library(
        Captured("O", Square(0, 0, 1)),
        Captured("I", Line((0, 0), (1, 0), (1.5, 1), (0.5, 1), (0, 0))),
        Captured(".", Square(0, 0, 0.1)));

    [Theory]
    [InlineData("OO", 0.2, 0.8)]
    [InlineData("OO", -0.3, 1.3)]
    [InlineData("II", 0.1, 0.9)]
    [InlineData("O O", 0.2, 1.3)]
    [InlineData(".O", 0.2, 0.06)]
    public void Letters_are_spaced_by_their_outlines(string text, double overlap, double advance)
    {
        var shapes = TextLayout.Compose(text, Blocks, new TextStyle { Overlap = overlap }).Shapes;

        Assert.Equal(advance, shapes[1].Bounds().XMin - shapes[0].Bounds().XMin, 0.011);
    }

    [Theory]
    [InlineData(nameof(TextAlignment.Left), 0)]
    [InlineData(nameof(TextAlignment.Centre), 0.5)]
    [InlineData(nameof(TextAlignment.Right), 1)]
    public void Lines_go_down_the_wall_and_are_aligned(string alignment, double indent)
    {
        var style = new TextStyle { Overlap = 0, LineSpacing = 1.5, Alignment = Enum.Parse<TextAlignment>(alignment) };
        var shapes = TextLayout.Compose("OO \r\n\\nO\n", Blocks, style).Shapes;

        Assert.Equal(indent, shapes[2].Bounds().XMin - shapes[0].Bounds().XMin, 1e-9);
        Assert.Equal(-3, shapes[2].Bounds().YMin, 1e-9);
    }

    [Fact]
    public void Face_colours_alternate_across_spaces_and_lines()
    {
        var style = new TextStyle { FaceColours = [new(1), new(2)], OutlineColour = new(3) };
        var shapes = TextLayout.Compose("O OO\nO", Blocks, style).Shapes;

        Assert.Equal([1u, 2u, 1u, 2u], shapes.Select(shape => shape.FaceColour.Rgb));
        Assert.All(shapes, shape => Assert.Equal(new Colour(3), shape.OutlineColour));
    }

    [Fact]
    public void Without_face_colours_only_timed_outlines_are_left()
    {
        var shape = Assert.Single(TextLayout.Compose("O", Blocks, new TextStyle { FaceColours = [] }).Shapes);

        Assert.True(shape.Face.IsEmpty);
        Assert.True(Assert.Single(shape.Outlines).IsTimed);
    }

    [Theory]
    [InlineData("atl", "ATL")]
    [InlineData("“A’—…", "\"A'-...")]
    [InlineData("\uFEFFA\u00A0❤\uFE0F👑", "A {heart}{Crown}")]
    public void Typed_forms_fall_back_on_what_the_library_has(string typed, string plain) => Assert.Equal(
        TextLayout.Compose(plain, BuiltInAlphabet.Library, new TextStyle()).Shapes.SelectMany(shape => shape.Points),
        TextLayout.Compose(typed, BuiltInAlphabet.Library, new TextStyle()).Shapes.SelectMany(shape => shape.Points));

    [Theory]
    [InlineData("Oé", "no 'é' (U+00E9). Change the text or the library. It has: O I .")]
    [InlineData("O😀", "'😀' (U+1F600)")]
    [InlineData("O\u0301", "(U+004F U+0301)")]
    [InlineData("O\u001b", "'\uFFFD' (U+001B)")]
    [InlineData("{moon}", "no {moon}")]
    [InlineData("O{", "'{' (U+007B)")]
    [InlineData("", "empty")]
    [InlineData(" \t\\n\u200B\n", "empty")]
    public void A_text_that_cannot_be_painted_is_refused(string text, string message) =>
        Assert.Contains(message, Refusal(text, new TextStyle()), StringComparison.Ordinal);

    [Fact]
    public void A_text_or_style_past_a_limit_is_refused()
    {
        Assert.Contains("limit is 500", Refusal(new string('O', 501), new TextStyle()));
        Assert.Contains("overlap", Refusal("O", new TextStyle { Overlap = double.NaN }));
        Assert.Contains("line spacing", Refusal("O", new TextStyle { LineSpacing = 0 }));
    }

    [Fact]
    public void A_letters_warning_is_given_once_and_only_when_it_is_used()
    {
        var library = Library(Captured("O", Square(0, 0, 1)), Labelled("P", (Square(0, 0, 1), false)));

        Assert.Empty(TextLayout.Compose("O", library, new TextStyle()).Warnings);
        Assert.Single(TextLayout.Compose("POP", library, new TextStyle()).Warnings);
    }

    private static string Refusal(string text, TextStyle style) =>
        Assert.Throws<InputException>(() => TextLayout.Compose(text, Blocks, style)).Message;
}
