using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>Finds what can be seen of each shape, when the shapes are given from the top layer down.</summary>
internal sealed class Visibility(Box bounds, double outlineWidth)
{
    /// <summary>In metres. Edges drawn to coincide are flattened differently, and part by less than this.</summary>
    public const double Sliver = 0.001;

    private const int Bisections = 6;

    // The faces that hide lower shapes, each grown by a sliver.
    private readonly RegionUnion above = new(bounds.Grown(outlineWidth));

    /// <summary>Each shape without what the faces above it hide, from the top layer down.</summary>
    public static IEnumerable<Shape> FromTheTop(Drawing drawing, double outlineWidth)
    {
        var visibility = new Visibility(drawing.Bounds ?? default, outlineWidth);
        foreach (var shape in drawing.Shapes.Reverse())
        {
            var shown = visibility.Of(shape);
            if (!shown.Face.IsEmpty)
                visibility.Hide(shape.Face);
            yield return shown;
        }
    }

    /// <summary>Makes the region hide every shape that is asked about later.</summary>
    public void Hide(Region region) => above.Add(region.Thinned(Sliver / 2).Offset(Sliver));

    public Shape Of(Shape shape) =>
        shape with { Face = Of(shape.Face.Thinned(Sliver / 2)), Outlines = [.. shape.Outlines.SelectMany(Of)] };

    private Region Of(Region face) => above.Near(face) is { IsEmpty: false } near
        ? face.Difference(near).Offset(Sliver).Intersection(face)
        : face;

    // A hidden gap shorter than the line's width is painted through, as closing the can would save no paint. A visible
    // stub under a quarter of that width is dropped, as it would be a blot.
    private IEnumerable<Trace> Of(Trace trace)
    {
        if (trace.Points.IsEmpty)
            return [];
        var distances = trace.Distances();
        List<(double From, double To)> parts = [];
        foreach (var part in VisibleStretches(trace, distances))
        {
            if (parts is [.., var last] && part.From - last.To < outlineWidth)
                parts[^1] = (last.From, part.To);
            else
                parts.Add(part);
        }

        return parts is [(0, var end)] && end == distances[^1]
            ? [trace]
            : parts.Where(part => part.To - part.From > outlineWidth / 4)
                .Select(part => trace.Between(distances, part.From, part.To));
    }

    private IEnumerable<(double From, double To)> VisibleStretches(Trace trace, double[] distances)
    {
        var length = distances[^1];
        var steps = Math.Ceiling(length / (outlineWidth / 4));
        double? start = IsVisible(0) ? 0 : null;
        for (var step = 1; step <= steps; step++)
        {
            var (before, here) = (length * (step - 1) / steps, length * step / steps);
            if (IsVisible(here) == start.HasValue)
                continue;
            for (var i = 0; i < Bisections; i++)
            {
                var middle = (before + here) / 2;
                (before, here) = IsVisible(middle) == start.HasValue ? (middle, here) : (before, middle);
            }

            if (start is { } from)
                yield return (from, here);
            start = start is null ? here : null;
        }

        if (start is { } last)
            yield return (last, length);

        // A line along the very edge of a higher face counts as visible, since one side of it shows.
        bool IsVisible(double distance)
        {
            var here = trace.At(distances, distance).Point;
            if (!above.Contains(here))
                return true;
            var along = trace.At(distances, distance + Sliver).Point - trace.At(distances, distance - Sliver).Point;
            var aside = along.Length > 0 ? new Point(-along.Y, along.X).Unit * (2 * Sliver) : default;
            return !above.Contains(here + aside) || !above.Contains(here - aside);
        }
    }
}
