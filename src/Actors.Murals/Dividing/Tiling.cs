using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

internal readonly record struct Tile(int Robot, int Column, int Band);

/// <summary>
/// The tiles of each robot's share. A robot's cables sweep its neighbours' canvases, so a large task keeps them
/// waiting, while robots that work in the same tile of their own frames are clear of each other.
/// </summary>
internal sealed class Tiling
{
    private const int Columns = 3;
    private const int Bands = 4;

    // Of a tile: how far a fill may stick out of one, rather than leave a sliver in the next.
    private const double Overhang = 0.25;

    private readonly Reach reach;
    private readonly Grid[] tiles;

    /// <param name="spacing">Of a fill's rows. A band's edge lies between two of them.</param>
    public Tiling(Reach reach, Seams seams, double spacing)
    {
        this.reach = reach;
        tiles = [.. reach.Site.Robots.Select(TilesOf)];
        Lines = new Grid(tiles.SelectMany(grid => grid.Uprights), tiles.SelectMany(grid => grid.Levels));

        Grid TilesOf(int robot)
        {
            if (reach.Site.NeighboursOf(robot).IsEmpty)
                return new Grid([], []);
            var ((left, right), canvas) = (seams.SpanOf(robot), reach.Paintable(robot));
            return new Grid(
                Inner(left, right, Columns), Inner(canvas.YMin, canvas.YMax, Bands).Select(y => BetweenRows(y, spacing)));
        }
    }

    public Grid Lines { get; }

    public static double BetweenRows(double y, double spacing) => (Math.Floor(y / spacing) + 0.5) * spacing;

    /// <summary>The tile of a place in a stroke. Along a side that is hardly longer than a tile's, all is in one.</summary>
    public Tile TileOf(int robot, Point place, Box stroke)
    {
        var canvas = reach.Paintable(robot);
        var (column, band) = tiles[robot].CellOf((
            Inwards(place.X, stroke.XMin, stroke.XMax, canvas.Width / Columns),
            Inwards(place.Y, stroke.YMin, stroke.YMax, canvas.Height / Bands)));
        return new Tile(robot, column, band);

        static double Inwards(double at, double min, double max, double tile) => max - min <= (1 + (2 * Overhang)) * tile
            ? (min + max) / 2
            : Math.Clamp(at, min + (Overhang * tile), max - (Overhang * tile));
    }

    /// <summary>The same for every robot, so that they keep in step: up the left, down the right, up the middle.</summary>
    public (int Column, double Height) TurnOf(int robot, Point place) => tiles[robot].CellOf(place).Column switch
    {
        0 => (0, place.Y),
        Columns - 1 => (1, -place.Y),
        _ => (2, place.Y),
    };

    private static IEnumerable<double> Inner(double min, double max, int parts) =>
        Enumerable.Range(1, parts - 1).Select(i => double.Lerp(min, max, 1.0 * i / parts));
}
