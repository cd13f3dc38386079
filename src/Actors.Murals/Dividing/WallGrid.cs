namespace GtgActors.Murals.Dividing;

/// <summary>Vertical and horizontal lines across the whole wall, given by their x and their y.</summary>
internal sealed class WallGrid(IEnumerable<double> verticals, IEnumerable<double> horizontals)
{
    private readonly double[] xs = [.. verticals.Distinct().Order()];
    private readonly double[] ys = [.. horizontals.Distinct().Order()];

    public IReadOnlyList<double> Xs => xs;

    public IReadOnlyList<double> Ys => ys;

    /// <summary>The lines that the boxes' sides lie on.</summary>
    public static WallGrid Along(IReadOnlyCollection<Box> boxes) => new(
        boxes.SelectMany(box => (double[])[box.XMin, box.XMax]),
        boxes.SelectMany(box => (double[])[box.YMin, box.YMax]));

    public WallGrid With(WallGrid other) => new([.. xs, .. other.xs], [.. ys, .. other.ys]);

    /// <summary>How many lines lie to the left of a place, and how many below it.</summary>
    public (int Column, int Row) CellOf(Point place) => (CountBelow(xs, place.X), CountBelow(ys, place.Y));

    /// <summary>The fractions of a segment's length at which it meets a line, in ascending order.</summary>
    public IEnumerable<double> Crossings(Point from, Point to) =>
        Crossings(xs, from.X, to.X).Concat(Crossings(ys, from.Y, to.Y)).Order();

    private static IEnumerable<double> Crossings(double[] lines, double from, double to)
    {
        var (least, most) = (Math.Min(from, to), Math.Max(from, to));
        for (var i = CountBelow(lines, least); least < most && i < lines.Length && lines[i] <= most; i++)
            yield return (lines[i] - from) / (to - from);
    }

    private static int CountBelow(double[] lines, double value) =>
        Array.BinarySearch(lines, value) is var i && i < 0 ? ~i : i;
}
