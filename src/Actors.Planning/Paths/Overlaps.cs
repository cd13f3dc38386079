namespace GtgActors.Planning.Paths;

/// <summary>
/// Finds which parts must be painted before which, by stamping their paint on a grid from the bottom layer up. Parts
/// that meet only under a higher outline need no order between them, since the outline hides their seam.
/// </summary>
/// <param name="side">The side of one square of the grid.</param>
internal sealed class Overlaps(Box box, double side)
{
    private const int MaxSquaresAlongASide = 3000;
    private const int None = -1;

    private readonly int columns = (int)Math.Round(box.Width / side) + 1;

    /// <param name="parts">From the bottom layer up.</param>
    /// <param name="radius">
    /// Half an outline's width. No fill spills more than twice this, so parts that are farther apart need no order.
    /// </param>
    public static HashSet<(int Lower, int Upper)> Of(IReadOnlyList<VisiblePart> parts, Box bounds, double radius)
    {
        var box = bounds.Grown(4 * radius);
        var grid = new Overlaps(box, Math.Max(0.7 * radius, box.LongerSide / MaxSquaresAlongASide));
        var topOutline = grid.BlankGrid();
        var latest = grid.BlankGrid();
        foreach (var (index, part) in parts.Index())
        {
            foreach (var square in part.Outlines.SelectMany(line => grid.SquaresAlong(line.Points, 1.15 * radius)))
                topOutline[square] = index;
        }

        HashSet<(int, int)> overlaps = [];
        foreach (var (index, part) in parts.Index())
        {
            var lines = part.Face.Borders.Concat(part.Outlines.Select(outline => outline.Points));
            var borderSquares = lines.SelectMany(line => grid.SquaresAlong(line, 0.9 * radius));
            foreach (var square in borderSquares.Concat(grid.SquaresIn(part.Face)))
            {
                if (topOutline[square] > index)
                    overlaps.Add((index, topOutline[square]));
                else if (latest[square] != None && latest[square] != index)
                    overlaps.Add((latest[square], index));
                if (topOutline[square] <= index)
                    latest[square] = index;
            }
        }

        return overlaps;
    }

    private int[] BlankGrid() => [.. Enumerable.Repeat(None, columns * (Row(box.YMax) + 1))];

    private int Column(double x) => (int)Math.Round((Math.Clamp(x, box.XMin, box.XMax) - box.XMin) / side);

    private int Row(double y) => (int)Math.Round((Math.Clamp(y, box.YMin, box.YMax) - box.YMin) / side);

    private IEnumerable<int> SquaresAlong(IReadOnlyList<Point> line, double radius)
    {
        radius = Math.Max(radius, side);
        foreach (var point in Polyline.Subdivided(Polyline.Thinned(line, side / 4), side / 2))
        {
            for (var row = Row(point.Y - radius); row <= Row(point.Y + radius); row++)
            {
                for (var column = Column(point.X - radius); column <= Column(point.X + radius); column++)
                {
                    if (point.DistanceTo((box.XMin + (column * side), box.YMin + (row * side))) <= radius)
                        yield return (row * columns) + column;
                }
            }
        }
    }

    private IEnumerable<int> SquaresIn(Region face) =>
        from cell in Cells.Of(face.Map(point => point - (box.XMin, box.YMin)), side)
        from row in cell.Rows.Index()
        let first = (int)Math.Ceiling(row.Item.Left.X / side)
        from column in Enumerable.Range(first, Math.Max(0, (int)(row.Item.Right.X / side) + 1 - first))
        select ((cell.Top - row.Index) * columns) + column;
}
