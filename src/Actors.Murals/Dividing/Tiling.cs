using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>
/// The tiles of each robot's share. A robot's cables sweep its neighbours' canvases, so a large task keeps them
/// waiting, while robots that work in the same tile of their own frames are clear of each other.
/// </summary>
internal sealed class Tiling
{
    private const int Columns = 3;
    private const int Bands = 4;

    private readonly Grid[] tiles;

    /// <param name="spacing">Of a fill's rows. A band's edge lies between two of them.</param>
    public Tiling(Reach reach, Seams seams, double spacing)
    {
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

    /// <summary>Whether a fill is worth cutting up so that neighbours can work at once.</summary>
    public static bool IsLarge(Box fill, Box canvas) => fill.Width > 0.4 * canvas.Width || fill.Height > canvas.Height / 2;

    public (int Column, int Row) TileOf(int robot, Point place) => tiles[robot].CellOf(place);

    /// <summary>The same for every robot, so that they keep in step: up the left, down the right, up the middle.</summary>
    public (int Column, double Height) TurnOf(int robot, Point place) => TileOf(robot, place).Column switch
    {
        0 => (0, place.Y),
        Columns - 1 => (1, -place.Y),
        _ => (2, place.Y),
    };

    private static IEnumerable<double> Inner(double min, double max, int parts) =>
        Enumerable.Range(1, parts - 1).Select(i => double.Lerp(min, max, 1.0 * i / parts));
}
