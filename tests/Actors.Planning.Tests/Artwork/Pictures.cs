using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Svg;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Artwork;

/// <summary>Small SVGs, and ways to look at what is read from artwork.</summary>
internal static class Pictures
{
    public const double LineWidth = 0.02;
    public const string Square = "<rect width='50' height='50'/>";

    public static string Page(string body, string root = "viewBox='0 0 100 100'") =>
        $"<svg xmlns='http://www.w3.org/2000/svg' {root}>{body}</svg>";

    /// <summary>Draws an SVG with its top left corner at the origin, and its page's longer side in metres.</summary>
    public static Drawing Draw(string svg, double side = 1) =>
        SvgReader.Read(InputFile.FromText("a.svg", svg), LineWidth).Draw(side);

    /// <summary>The colour of the top face at a point; "bare" where there is none.</summary>
    public static string ColourAt(this Drawing drawing, Point point) => drawing.Shapes
        .LastOrDefault(shape => shape.Face.Cut([[point]], inside: true).Any())?.FaceColour.ToString() ?? "bare";

    public static List<Trace> Traces(this Drawing drawing) => [.. drawing.Shapes.SelectMany(shape => shape.Outlines)];

    public static double Proportion(this Drawing drawing) => drawing.Bounds!.Value.Width / drawing.Bounds.Value.Height;

    public static void AssertWarns(this Drawing drawing, string words) =>
        Assert.Contains(drawing.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    public static void AssertRefused(string words, Func<object> read) =>
        Assert.Contains(words, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    public static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Each(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));
}
