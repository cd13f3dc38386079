using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>The centre lines that cover a face: a level zigzag in each cell, touched up along the border.</summary>
internal static class Fill
{
    /// <param name="outlinedDepth">How deep an outline will cover the border. Thinner parts are left to it.</param>
    public static IEnumerable<List<Point>> Lines(Region face, Brush brush, double outlinedDepth)
    {
        // Offsetting is quadratic in the corners that lie within a line's width, and no spray shows such detail.
        face = new Region([.. face.Rings.Select(ring =>
            Polyline.Thinned(ring, brush.Tolerance) is { Count: > 2 } thinned ? [.. thinned] : ring)]);
        var inner = face.Simplified(brush.Tolerance / 4).Offset(-brush.Inset);

        // A row that only grazes a bulge is not worth opening the can for. The touch-up covers it.
        var cells = Cells.Of(inner, brush.Spacing)
            .Where(cell => cell.Rows is not [var only] || only.Right.X - only.Left.X > brush.Width);
        return TouchUp.Lines(Zigzags(cells, brush), new Border(face, brush), brush, outlinedDepth);
    }

    /// <summary>
    /// The order of the paper's appendix: from the top down, and cells that start level with each other are taken,
    /// and each begun, against the direction of the last line before them.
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

    private static List<Point> Zigzag(Cell cell, bool rightward, Brush brush)
    {
        List<Point> line = [rightward ? cell.Rows[0].Left : cell.Rows[0].Right];
        foreach (var row in cell.Rows)
        {
            var (end, side) = rightward ? (row.Right, row.RightSide) : (row.Left, row.LeftSide);
            line.AddRange(side.Count == 0 ? [end] : Polyline.Simplified(side, brush.Tolerance));
            rightward = !rightward;
        }

        return line;
    }
}
