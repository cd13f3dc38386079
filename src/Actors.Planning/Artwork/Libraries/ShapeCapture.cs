using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>One captured shape, with the travel between its strokes, checked to be drawable.</summary>
public sealed class ShapeCapture
{
    // In metres. The upper limit leaves room for a file in millimetres, since text is fitted to the wall anyway.
    private const double MinSize = 1e-3;
    private const double MaxCoordinate = 1e5;

    // A real outline is about five times as long as its shape's size. Far longer ones are noise, and finding their face
    // could take minutes.
    private const double MaxLengthInSizes = 200;

    private ShapeCapture(string name, TimedPoints samples)
    {
        Name = name;
        Samples = samples;
        Outlines = Traces(painted: true);
        var travel = Traces(painted: false);
        if (travel.Length <= LibraryLimits.MaxShapeStrokes && LooksSwapped(Outlines, travel))
        {
            Outlines = travel;
            Warnings = [$"The labels of '{name}' look swapped: its travel draws an outline and its paint does not. "
                + "The travel is painted instead."];
        }
    }

    public string Name { get; }

    public TimedPoints Samples { get; }

    /// <summary>The painted strokes, each timed from zero.</summary>
    public ImmutableArray<Trace> Outlines { get; }

    public ImmutableArray<string> Warnings { get; } = [];

    public Box Bounds => BoundsOf(Outlines);

    /// <param name="source">The file that error messages name.</param>
    public static ShapeCapture Of(InputFile source, string name, TimedPoints samples)
    {
        var valid = ShapeName.From(name) ?? throw source.Error(
            $"'{ShapeName.Printable(name)}' cannot name a shape. Use one character, or up to {ShapeName.MaxLength} "
            + "without braces.");
        InputException Refusal(string problem) => source.Error($"shape '{valid}' {problem}");

        if (ProblemWith(samples) is { } bad)
            throw Refusal(bad);
        var capture = new ShapeCapture(valid, samples);
        return ProblemWith(capture.Outlines) is { } undrawable ? throw Refusal(undrawable) : capture;
    }

    private static string? ProblemWith(TimedPoints samples)
    {
        if (samples.Points.Length > LibraryLimits.MaxShapeSamples)
            return $"has more than the limit of {LibraryLimits.MaxShapeSamples:N0} samples. Trim or split it.";
        if (samples.Points.Any(point => !(point.Length <= MaxCoordinate)))
            return $"has a point that is not a number or is over {MaxCoordinate / 1000} km away. Remove that point.";
        var times = samples.Times;
        return times.All(double.IsFinite) && times.Zip(times.Skip(1)).All(pair => pair.First < pair.Second)
            ? null
            : "has times that do not increase. Import it again.";
    }

    private static string? ProblemWith(ImmutableArray<Trace> outlines)
    {
        if (outlines.IsEmpty || BoundsOf(outlines).LongerSide < MinSize)
            return "paints nothing, or less than a millimetre. Set paint to 1 along its strokes, and give metres.";
        if (outlines.Length > LibraryLimits.MaxShapeStrokes)
            return $"has more than the limit of {LibraryLimits.MaxShapeStrokes} strokes. Check its paint labels.";
        return outlines.Sum(outline => outline.Length) > MaxLengthInSizes * BoundsOf(outlines).LongerSide
            ? $"has strokes over {MaxLengthInSizes} times as long as it is large. Keep only its outlines."
            : null;
    }

    // The labels look swapped if the paint encloses nothing while the travel encloses over a quarter of the bounds.
    private static bool LooksSwapped(ImmutableArray<Trace> paint, ImmutableArray<Trace> travel)
    {
        if (travel.IsEmpty || paint.Length > LibraryLimits.MaxShapeStrokes)
            return false;
        var whole = BoundsOf([.. paint, .. travel]);
        return !EnclosedFace.Areas(paint).Any()
            && travel.Any(run => EnclosedFace.Face([run]).Area() > whole.Width * whole.Height / 4);
    }

    private static Box BoundsOf(ImmutableArray<Trace> traces) => Box.Around(traces.SelectMany(t => t.Points))!.Value;

    // Each unbroken stretch of paint, or of travel, in which the nozzle moves.
    private ImmutableArray<Trace> Traces(bool painted)
    {
        var (times, points, paint) = Samples;
        var chosen = Enumerable.Range(0, points.Length).Where(i => (paint.IsEmpty || paint[i]) == painted);
        return [.. chosen.Runs((run, i) => i == run[^1] + 1)
            .Select(run => new Trace([.. run.Select(i => points[i])], [.. run.Select(i => times[i] - times[run[0]])]))
            .Where(trace => trace.Points.Any(point => point != trace.Points[0]))];
    }
}
