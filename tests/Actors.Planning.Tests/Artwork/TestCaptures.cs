using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Artwork;

/// <summary>Makes captured shapes for tests, with one sample every centimetre.</summary>
internal static class TestCaptures
{
    public static string Sample(string name) =>
        Repository.PathOf($"tests/Actors.Planning.Tests/Artwork/Samples/{name}");

    public static Point[] Line(params Point[] corners) =>
    [
        .. corners.Zip(corners.Skip(1)).SelectMany(edge =>
        {
            var steps = (int)Math.Ceiling(edge.First.DistanceTo(edge.Second) * 100);
            return Enumerable.Range(0, steps).Select(step => Point.Lerp(edge.First, edge.Second, step / (double)steps));
        }),
        corners[^1],
    ];

    public static Point[] Square(double x, double y, double side) =>
        Line((x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y));

    /// <summary>The strokes, with one sample of travel before each.</summary>
    public static ShapeCapture Captured(string name, params Point[][] strokes) =>
        Labelled(name, [.. strokes.SelectMany(stroke => new[] { (stroke[..1], false), (stroke, true) })]);

    public static ShapeCapture Labelled(string name, params (Point[] Points, bool Paint)[] runs)
    {
        ImmutableArray<Point> points = [.. runs.SelectMany(run => run.Points)];
        return ShapeCapture.Of(InputFile.FromText("sketch", ""), name, new TimedPoints(
            [.. points.Select((_, index) => index / 50.0)],
            points,
            [.. runs.SelectMany(run => run.Points.Select(_ => run.Paint))]));
    }

    public static ShapeLibrary Library(params ShapeCapture[] captures) => CapturedLibrary.Of("sketch", [.. captures]);

    public static Box Bounds(this Shape shape) => Box.Around(shape.Points)!.Value;
}
