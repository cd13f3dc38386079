using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>
/// Finds which marks must be painted before which, by stamping their paint on a grid from the bottom layer up. Marks
/// that meet only under a higher outline need no order between them, since the outline hides their seam.
/// </summary>
internal sealed class Overlaps
{
    private const int MostSquaresAlongASide = 3000;
    private const int None = -1;

    private readonly Box box;
    private readonly double side;
    private readonly int columns;

    private Overlaps(Box box, double radius)
    {
        this.box = box;
        side = Math.Max(0.7 * radius, Math.Max(box.Width, box.Height) / MostSquaresAlongASide);
        columns = Column(box.XMax) + 1;
    }

    /// <param name="marks">From the bottom layer up.</param>
    /// <param name="radius">Of an outline. No fill spills more than twice as far, so farther marks are free.</param>
    public static HashSet<(int Lower, int Upper)> Of(IReadOnlyList<VisiblePart> marks, Box bounds, double radius)
    {
        var grid = new Overlaps(bounds.Grown(4 * radius), radius);
        var (topOutline, latest) = (grid.Blank(), grid.Blank());
        foreach (var (index, mark) in marks.Index())
        {
            foreach (var square in mark.Outlines.SelectMany(line => grid.Along(line.Points, 1.15 * radius)))
                topOutline[square] = index;
        }

        HashSet<(int, int)> overlaps = [];
        foreach (var (index, mark) in marks.Index())
        {
            var lines = mark.Face.Borders.Concat(mark.Outlines.Select(outline => outline.Points));
            foreach (var square in lines.SelectMany(line => grid.Along(line, 0.9 * radius)).Concat(grid.In(mark.Face)))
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

    private int[] Blank() => [.. Enumerable.Repeat(None, columns * (Row(box.YMax) + 1))];

    private int Column(double x) => (int)Math.Round((Math.Clamp(x, box.XMin, box.XMax) - box.XMin) / side);

    private int Row(double y) => (int)Math.Round((Math.Clamp(y, box.YMin, box.YMax) - box.YMin) / side);

    private IEnumerable<int> Along(IReadOnlyList<Point> line, double radius)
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

    private IEnumerable<int> In(Region face) =>
        from cell in Cells.Of(face.Map(point => point - (box.XMin, box.YMin)), side)
        from row in cell.Rows.Index()
        let first = (int)Math.Ceiling(row.Item.Left.X / side)
        from column in Enumerable.Range(first, Math.Max(0, (int)(row.Item.Right.X / side) + 1 - first))
        select ((cell.Top - row.Index) * columns) + column;
}
