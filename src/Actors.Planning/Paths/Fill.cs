namespace GtgActors.Planning.Paths;

/// <summary>The centre lines that cover a face: a zigzag of rows in each cell, touched up along the border.</summary>
internal static class Fill
{
    /// <param name="outlinedDepth">How far into the face its outline paints. Thinner parts get no fill.</param>
    public static IEnumerable<List<Point>> Lines(Region face, Brush brush, double outlinedDepth)
    {
        face = face.Thinned(brush.Tolerance);
        var zigzags = Zigzags(face.Simplified(brush.Tolerance / 4).Offset(-brush.Inset), brush);
        return TouchUp.Lines(zigzags, new Border(face, brush), brush, place => place.Depth < outlinedDepth);
    }

    /// <summary>A row that only grazes a bulge is not worth opening the can for. The touch-up covers it.</summary>
    public static IEnumerable<List<Point>> Zigzags(Region core, Brush brush) => Zigzags(
        Cells.Of(core, brush.Spacing).Where(cell => cell.Rows is not [var only] || only.Length > brush.Width), brush);

    /// <summary>
    /// The order of the paper's appendix: cells are taken from the top down. Cells that start on the same row are
    /// ordered, and each is begun, against the direction of the last row that was painted before them.
    /// </summary>
    public static IEnumerable<List<Point>> Zigzags(IEnumerable<Cell> cells, Brush brush)
    {
        var endedRightward = false;
        foreach (var level in cells.GroupBy(cell => cell.Top).OrderByDescending(level => level.Key))
        {
            var rightward = !endedRightward;
            foreach (var cell in level.OrderBy(cell => rightward ? cell.Rows[0].Left.X : -cell.Rows[0].Left.X))
            {
                yield return Zigzag(cell, rightward, brush);
                endedRightward = rightward == int.IsOddInteger(cell.Rows.Count);
            }
        }
    }

    /// <param name="shortestRow">Where rows are shorter than this, the line runs down their middles.</param>
    public static List<Point> Zigzag(Cell cell, bool rightward, Brush brush, double shortestRow = 0)
    {
        var rows = cell.Rows;
        List<Point> line = [IsNarrow(0) ? rows[0].Middle : rightward ? rows[0].Left : rows[0].Right];
        foreach (var (i, row) in rows.Index())
        {
            var (end, side) = rightward ? (row.Right, row.RightSide) : (row.Left, row.LeftSide);
            if (IsNarrow(i))
                line.AddRange([row.Middle, rows[Math.Min(i + 1, rows.Count - 1)].Middle]);
            else
                line.AddRange(side.Count == 0 ? [end] : Polyline.Simplified(side, brush.Tolerance));
            rightward = !rightward;
        }

        return line;

        bool IsNarrow(int i) => Math.Max(rows[i].Length, rows[Math.Min(i + 1, rows.Count - 1)].Length) < shortestRow;
    }
}
