using System.Text;
using System.Text.RegularExpressions;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Capture;

/// <summary>A span of a take, in seconds, during which the can painted a part of a shape.</summary>
public sealed record Annotation(string Shape, double Start, double End);

/// <summary>The painted strokes of a take, in order of time. A person can correct them as a CSV table.</summary>
public sealed partial class Annotations(ImmutableArray<Annotation> strokes)
{
    public const int MaxBytes = InputFile.Megabyte;

    // In seconds: a little over the rounding error of the table, which gives times to a millisecond.
    private const double Rounding = 0.0006;

    private readonly ImmutableArray<double> starts = [.. strokes.Select(stroke => stroke.Start - Rounding)];

    public ImmutableArray<Annotation> Strokes => strokes;

    /// <summary>Finds the strokes, and divides them among the shapes at the longest pauses between strokes.</summary>
    public static Annotations Guess(NozzlePath path, IReadOnlyList<string> shapes)
    {
        List<string> names =
            [.. shapes.Select(shape => NameOf(shape) ?? throw new InputException($"--shapes: {NotAName(shape)}"))];
        var spans = path.Segments.SelectMany(segment => StrokeFinder.Find(segment, new StrokeRules())).ToList();
        var shapeStarts = Enumerable.Range(0, spans.Count).Skip(1)
            .OrderByDescending(i => spans[i].Start - spans[i - 1].End).Take(names.Count - 1).ToList();
        return new Annotations([
            .. spans.Select((span, i) =>
                new Annotation(names[shapeStarts.Count(first => first <= i)], span.Start, span.End))]);
    }

    public static Annotations Read(InputFile file, MotiveTake take)
    {
        using var table = CsvTable.Open(file, "shape", "start", "end");
        var shape = table.Find("shape")!.Value;
        var (start, end) = (table.Column("start", "s"), table.Column("end", "s"));
        List<(Annotation Stroke, int Line)> rows = [];
        while (table.Next())
        {
            var given = table.Cell(shape).ToString();
            var stroke = new Annotation(
                NameOf(given) ?? throw table.Error(NotAName(given)), table.Number(start), table.Number(end));
            if (stroke.End <= stroke.Start || stroke.End < take.Times[0] || stroke.Start > take.Times[^1])
            {
                throw table.Error($"the stroke runs from {stroke.Start} s to {stroke.End} s. Give a start and a later "
                    + $"end within the take, {take.Times[0]:0.###} s to {take.Times[^1]:0.###} s.");
            }

            rows.Add((stroke, table.Line));
        }

        rows = [.. rows.OrderBy(row => row.Stroke.Start)];
        foreach (var (before, after) in rows.Zip(rows.Skip(1))
            .Where(pair => pair.Second.Stroke.Start < pair.First.Stroke.End))
            throw file.Error(after.Line, $"this stroke overlaps the one on line {before.Line}. Shorten or remove one.");
        return new Annotations([.. rows.Select(row => row.Stroke)]);
    }

    /// <summary>The stroke being painted at this time; null during travel.</summary>
    public Annotation? At(double time)
    {
        var index = starts.IndexAtOrBefore(time);
        return index >= 0 && time <= strokes[index].End + Rounding ? strokes[index] : null;
    }

    public string ToCsv() => string.Concat(
        strokes.Select(stroke => $"{ToCell(stroke.Shape)},{stroke.Start:0.000},{stroke.End:0.000}\n")
            .Prepend("shape,start (s),end (s)\n"));

    /// <summary>Each shape from its first stroke to its last, projected onto the surface.</summary>
    public ImmutableArray<ShapeCapture> Shapes(InputFile source, NozzlePath path)
    {
        // A segment's first sample never paints, so that no stroke runs across the tracking gap before it.
        var samples = path.Segments.SelectMany(segment => segment.Times.Select((time, i) =>
            (Time: time, Point: segment.Points[i], Shape: i == 0 ? null : At(time)?.Shape))).ToList();
        return LibraryLimits.Checked(source.Name, strokes.GroupBy(stroke => stroke.Shape).Select(shape =>
        {
            var (start, end) = (shape.First().Start - Rounding, shape.Last().End + Rounding);
            var own = samples.FindAll(sample => sample.Time >= start && sample.Time <= end);
            return ShapeCapture.Of(source, shape.Key, new TimedPoints(
                [.. own.Select(s => s.Time - start)], [.. own.Select(s => s.Point)],
                [.. own.Select(s => s.Shape == shape.Key)]));
        }));
    }

    private static string? NameOf(string given) =>
        ShapeName.From(given) is { } name && (Word().IsMatch(name) || name.EnumerateRunes().Count() == 1) ? name : null;

    private static string NotAName(string given) => $"'{ShapeName.Printable(given)}' cannot name a shape. "
        + $"Use one character, or a word of up to {ShapeName.MaxLength} letters, digits, '-' and '_'.";

    // Punctuation is written as its code point, so that it is not read as a separator, a comment or a formula.
    private static string ToCell(string name) => Word().IsMatch(name) ? name : $"U+{Rune.GetRuneAt(name, 0).Value:X4}";

    [GeneratedRegex(@"^[\p{L}\p{Nd}_][\p{L}\p{Nd}_-]*\z")]
    private static partial Regex Word();
}
