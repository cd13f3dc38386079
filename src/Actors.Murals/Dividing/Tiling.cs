using GtgActors.Murals.Space;

namespace GtgActors.Murals.Dividing;

internal readonly record struct Tile(int Robot, int Column, int Band);

/// <summary>
/// Divides each robot's share into three columns: a strip beside each seam, and the middle. A robot's cables sweep its
/// neighbours' canvases, so each column is cut into bands that are low enough for neighbours to paint their
/// corresponding bands at the same time, which is called painting in step.
/// </summary>
internal sealed class Tiling
{
    // A strip's width as a fraction of the robot's share, and how far it may reach in as a fraction of the canvas.
    private const double StripWidth = 0.25;
    private const double StripDepth = 0.28;

    // Where even a band of the fewest rows clashes with a neighbour, low bands would cost time and gain nothing. There
    // a band may be as tall as this fraction of the canvas.
    private const int FewestRows = 3;
    private const double TallestClashingBand = 0.25;

    // Fractions of the canvas. A fill is not cut across a side shorter than SmallFill, nor within Overhang of its edge.
    private const double SmallFill = 0.4;
    private const double Overhang = 0.04;

    private readonly RobotReach reach;
    private readonly double spacing;
    private readonly (WallGrid Columns, WallGrid[] Bands)[] tiles;

    /// <param name="artwork">The bounds of all of the artwork's strokes.</param>
    /// <param name="spacing">The spacing of a fill's rows. A band's edge lies between two rows.</param>
    public Tiling(RobotReach reach, Seams seams, Box artwork, double spacing)
    {
        this.reach = reach;
        this.spacing = spacing;
        tiles = [.. reach.Geometry.Robots.Select(TilesOf)];
        Lines = new WallGrid(
            tiles.SelectMany(own => own.Columns.Xs),
            tiles.SelectMany(own => own.Bands).SelectMany(bands => bands.Ys));

        (WallGrid, WallGrid[]) TilesOf(int robot)
        {
            if (reach.Geometry.NeighboursOf(robot).IsEmpty)
                return (new WallGrid([], []), [new WallGrid([], [])]);
            var (left, right) = seams.SpanOf(robot);
            var painted = reach.Paintable(robot).Clamp(artwork);
            var strip = StripWidth * (right - left);

            // A robot at the artwork's end fits both strips into what it paints, or it would fall out of step.
            if (Math.Min(right, painted.XMax) - Math.Max(left, painted.XMin) > (2 * strip) + spacing)
                (left, right) = (Math.Max(left, painted.XMin), Math.Min(right, painted.XMax));
            return (
                new WallGrid([left + strip, right - strip], []),
                [.. Enumerable.Range(0, 3).Select(column => BandsOf(robot, Widened(robot, painted, column, column)))]);
        }
    }

    public WallGrid Lines { get; }

    public static double BetweenRows(double y, double spacing) => (Math.Floor(y / spacing) + 0.5) * spacing;

    /// <summary>The tile of a place in a stroke. A small stroke stays in one tile, and none leaves a sliver.</summary>
    public Tile TileOf(int robot, Point place, Box stroke)
    {
        var canvas = reach.Paintable(robot);
        var isNarrow = stroke.Width <= SmallFill * canvas.Width;
        var x = Inwards(place.X, stroke.XMin, stroke.XMax, isNarrow ? stroke.Width : 2 * Overhang * canvas.Width);
        var isSmall = isNarrow && stroke.Height <= SmallFill * canvas.Height;
        var y = Inwards(place.Y, stroke.YMin, stroke.YMax, isSmall ? stroke.Height : Overhang * canvas.Height);
        var column = tiles[robot].Columns.CellOf((x, y)).Column;
        return new Tile(robot, column, tiles[robot].Bands[column].CellOf((x, y)).Row);

        static double Inwards(double at, double min, double max, double margin) =>
            min + margin < max - margin ? Math.Clamp(at, min + margin, max - margin) : (min + max) / 2;
    }

    /// <summary>A sort key that keeps all robots in step: up the left strip, down the right, up the middle.</summary>
    public (int, double) PaintingOrderOf(int robot, Point place) => tiles[robot].Columns.CellOf(place).Column switch
    {
        0 => (0, place.Y),
        2 => (1, -place.Y),
        _ => (2, place.Y),
    };

    /// <summary>Whether one task around these strokes lets the neighbours paint the same tiles meanwhile.</summary>
    public bool LeavesRoom(int robot, Box strokes)
    {
        var inset = Math.Min(spacing, strokes.Width / 2);
        var (first, last) = (ColumnOf(strokes.XMin + inset), ColumnOf(strokes.XMax - inset));
        return IsClearInStep(robot, Widened(robot, strokes, first, last));

        int ColumnOf(double x) => tiles[robot].Columns.CellOf((x, 0)).Column;
    }

    // Widens a box to whole columns. These are measured on the canvas and not from the seams, so that identical robots
    // get similar tasks.
    private Box Widened(int robot, Box box, int firstColumn, int lastColumn)
    {
        var canvas = reach.Paintable(robot);
        double[] edges = [0, StripDepth, 1 - StripDepth, 1];
        return box with
        {
            XMin = double.Lerp(canvas.XMin, canvas.XMax, edges[firstColumn]),
            XMax = double.Lerp(canvas.XMin, canvas.XMax, edges[lastColumn + 1]),
        };
    }

    // Whether the robot clashes with no neighbour while each paints the same part of its own canvas.
    private bool IsClearInStep(int robot, Box strokes)
    {
        var own = ClaimOf(robot);
        return reach.Geometry.NeighboursOf(robot).All(other => !reach.Geometry.Clash(own, ClaimOf(other)));

        Claim ClaimOf(int each)
        {
            var same = strokes.Moved(reach.Paintable(each).Centre - reach.Paintable(robot).Centre);
            return reach.Geometry.ClaimOf(each, reach.BoxFor(each, same).Corners);
        }
    }

    // Cuts bands from the top and bottom inwards, since the cables leave least room near their pulleys.
    private WallGrid BandsOf(int robot, Box column)
    {
        var canvas = reach.Paintable(robot);
        var maxClashingRows = (int)(TallestClashingBand * canvas.Height / spacing);
        List<double> edges = [];
        for (var rest = column; rest.Height > 2 * FewestRows * spacing && !IsClearInStep(robot, rest);)
        {
            var isTop = rest.Centre.Y > canvas.Centre.Y;
            var (start, step) = isTop ? (rest.YMax, -spacing) : (rest.YMin, spacing);
            var rows = IsClear(0, FewestRows)
                ? Largest(FewestRows, (int)(rest.Height / spacing) - FewestRows, count => IsClear(0, count))
                : Largest(FewestRows, maxClashingRows, count => !IsClear(count - 1, FewestRows));
            edges.Add(Edge(rows));
            rest = isTop ? rest with { YMax = edges[^1] } : rest with { YMin = edges[^1] };

            double Edge(int count) => count == 0 ? start : BetweenRows(start + ((count - 0.5) * step), spacing);

            bool IsClear(int skipped, int count) => IsClearInStep(
                robot, Box.Around([(rest.XMin, Edge(skipped)), (rest.XMax, Edge(skipped + count))])!.Value);
        }

        return new WallGrid([], edges);
    }

    // The largest number in a range for which a condition holds, by bisection. It is assumed to hold for the least.
    private static int Largest(int least, int most, Func<int, bool> holds)
    {
        while (least < most)
        {
            var middle = (least + most + 1) / 2;
            (least, most) = holds(middle) ? (middle, most) : (least, middle - 1);
        }

        return least;
    }
}
