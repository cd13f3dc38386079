using System.Globalization;
using System.Text.RegularExpressions;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Gml;
using GtgActors.Planning.Artwork.Svg;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork;

/// <summary>Checks real artwork from the reference data against the facts that its SOURCES.tsv lists.</summary>
public sealed partial class ReferenceInputsTests
{
    [ReferenceFact]
    public void Every_real_tag_has_its_strokes_points_turn_and_proportions() => Assert.All(Sources("gml/"), source =>
    {
        var (file, facts) = source;
        Assert.Equal(InputKind.Gml, InputKinds.Of(file));
        var all = GmlReader.Strokes(file).ToList();
        var painted = all.FindAll(stroke => stroke is { IsDrawing: true, Points.Count: > 0 });
        Assert.Equal(Number(facts["painted_strokes"]), painted.Count);
        Assert.Equal(Number(facts["points"]), painted.Sum(stroke => stroke.Points.Count));
        Assert.Equal(Number(facts.GetValueOrDefault("pen_up_strokes", "0")), all.Count(stroke => !stroke.IsDrawing));
        Assert.Equal(
            Number(facts.GetValueOrDefault("strokes_without_usable_points", "0")), all.Count(s => s.Points.Count == 0));
        if (facts["upright_w/h"].StartsWith("undefined", StringComparison.Ordinal))
        {
            AssertRefused("zero size", () => GmlReader.Read(file));
            return;
        }

        var drawing = GmlReader.Read(file);
        Assert.Equal(painted.Count, drawing.Shapes.Length);
        Assert.Equal(Number(facts["upright_w/h"]), drawing.Proportion(), 0.0006);
        Assert.Contains(drawing.Traces(), trace => trace.IsTimed);
        if (facts["turn"] == "flip")
            drawing.AssertWarns("--flip");

        var raw = painted[^1].Points[^1].At - painted[0].Points[0].At;
        var scale = facts["scale"].Split(':').Select(Number).ToArray();
        var turned = facts["turn"] == "quarter" ? new Point(raw.Y, raw.X) : new Point(raw.X, -raw.Y);
        var upright = drawing.Traces()[^1].Points[^1] - drawing.Traces()[0].Points[0];
        Assert.Equal(0, upright.Unit.DistanceTo(new Point(turned.X * scale[0], turned.Y * scale[1]).Unit), 1e-6);
    });

    [ReferenceFact]
    public void Every_real_SVG_shows_its_flat_colours() => Assert.All(Sources("svg/"), source =>
    {
        var (file, facts) = source;
        Assert.Equal(InputKind.Svg, InputKinds.Of(file));
        var drawing = SvgReader.Read(file, LineWidth).Draw(2);
        var listed = Hex().Matches(facts["flat_colours"]).Select(hex => Colour.Parse(hex.Value)).ToList();
        var seen = VisibleColours(drawing);
        var gradients = Number(facts["gradient_paints"]);
        Assert.Equal(gradients > 0, Warns("Gradients"));
        if (!Warns("transparent"))
            Assert.Equal(gradients, seen.Except(listed).Count());

        // Live text is named in a warning and not painted, so a colour that only the text has is not seen.
        var expected = Number(facts["of_which_seen_unblended_in_rsvg_render"]);
        Assert.InRange(seen.Intersect(listed).Count(), Warns("Text is not") ? expected - 1 : expected, expected);

        bool Warns(string words) => drawing.Warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal));
    });

    private static HashSet<Colour> VisibleColours(Drawing drawing)
    {
        const double NegligibleArea = 1e-5;
        HashSet<Colour> seen = [];
        var above = Region.Empty;
        foreach (var shape in drawing.Shapes.Reverse())
        {
            if (above.Cut(shape.Outlines.Select(trace => trace.Points), inside: false).Any())
                seen.Add(shape.OutlineColour);
            if (shape.Face.Difference(above).Area() > NegligibleArea)
                seen.Add(shape.FaceColour);
            above = above.Union(shape.Face);
        }

        return seen;
    }

    private static List<(InputFile File, Dictionary<string, string> Facts)> Sources(string folder)
    {
        var rows = File.ReadLines(ReferenceData.PathOf("inputs/SOURCES.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0].StartsWith(folder, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(rows);
        return rows.ConvertAll(row => (
            InputFile.Read(ReferenceData.PathOf($"inputs/{row[0]}"), SvgReader.MaxBytes),
            row[^1].Split("; ").Select(fact => fact.Split('=')).ToDictionary(fact => fact[0], fact => fact[1])));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex("#[0-9a-f]{6}")]
    private static partial Regex Hex();
}
