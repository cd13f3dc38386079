namespace GtgActors.Planning.Paths;

/// <summary>One horizontal line across a cell, and the cell's sides from that line's ends to the next row's.</summary>
internal sealed record FillRow(Point Left, Point Right, IReadOnlyList<Point> LeftSide, IReadOnlyList<Point> RightSide)
{
    public double Length => Right.X - Left.X;

    public Point Middle => (Left + Right) / 2;
}

/// <summary>A part of a region that no horizontal line crosses twice, as rows from the top down.</summary>
/// <param name="Top">The first row's number on the wall's grid, where row n lies at y = n * spacing.</param>
internal sealed record Cell(int Top, IReadOnlyList<FillRow> Rows);

/// <summary>
/// The exact cellular decomposition: a horizontal line sweeps down, and a cell ends where its stretch of that line
/// splits, merges or vanishes. The sides of a cell are the region's own border.
/// </summary>
internal static class Cells
{
    public static List<Cell> Of(Region region, double spacing)
    {
        var crossings = region.Rings.SelectMany(ring => Crossings(ring, spacing)).ToList();
        foreach (var row in crossings.GroupBy(crossing => crossing.Row))
        {
            var sides = row.OrderBy(crossing => crossing.Point.X).ToLookup(crossing => crossing.IsLeft);
            foreach (var (left, right) in sides[true].Zip(sides[false]))
                left.Opposite = right;
        }

        var starts = crossings.Where(crossing => crossing.IsLeft).ToList();
        var continued = starts.Select(Below).OfType<Crossing>().ToHashSet();
        return [.. starts.Where(left => !continued.Contains(left)).Select(top => new Cell(top.Row, RowsFrom(top)))];
    }

    private static List<FillRow> RowsFrom(Crossing top)
    {
        List<FillRow> rows = [];
        var left = top;
        for (; Below(left) is { } below; left = below)
        {
            var rightSide = Enumerable.Reverse(below.Opposite.Onward).ToList();
            rows.Add(new FillRow(left.Point, left.Opposite.Point, left.Onward, rightSide));
        }

        rows.Add(new FillRow(left.Point, left.Opposite.Point, [], []));
        return rows;
    }

    // A ring runs down a cell's left side and up its right. The cell goes on if both sides reach the same row.
    private static Crossing? Below(Crossing left) =>
        left.Next.IsLeft && left.Next.Opposite.Next == left.Opposite ? left.Next : null;

    private static List<Crossing> Crossings(ImmutableArray<Point> ring, double spacing)
    {
        List<Crossing> crossings = [];
        List<Point> beforeFirst = [];
        for (var i = 0; i < ring.Length; i++)
        {
            var (from, to) = (ring[i], ring[(i + 1) % ring.Length]);
            (crossings is [.., var last] ? last.Onward : beforeFirst).Add(from);

            // A corner that lies on a row counts as above it, so crossings always come in pairs.
            var (fromRow, toRow) = ((int)Math.Floor(from.Y / spacing), (int)Math.Floor(to.Y / spacing));
            for (var step = 0; step < Math.Abs(toRow - fromRow); step++)
            {
                var row = toRow < fromRow ? fromRow - step : fromRow + step + 1;
                var y = row * spacing;
                var x = from.X + ((to.X - from.X) * Math.Clamp((y - from.Y) / (to.Y - from.Y), 0, 1));
                crossings.Add(new Crossing(row, new Point(x, y), isLeft: toRow < fromRow));
            }
        }

        crossings.LastOrDefault()?.Onward.AddRange(beforeFirst);
        foreach (var (i, crossing) in crossings.Index())
        {
            crossing.Next = crossings[(i + 1) % crossings.Count];
            crossing.Onward.Add(crossing.Next.Point);
        }

        return crossings;
    }

    /// <summary>A place where a ring crosses a row.</summary>
    private sealed class Crossing(int row, Point point, bool isLeft)
    {
        public int Row => row;

        public Point Point => point;

        public bool IsLeft => isLeft;

        /// <summary>The ring from here to the next crossing, both included.</summary>
        public List<Point> Onward { get; } = [point];

        public Crossing Next { get; set; } = null!;

        /// <summary>For the left end of a row, its right end.</summary>
        public Crossing Opposite { get; set; } = null!;
    }
}
