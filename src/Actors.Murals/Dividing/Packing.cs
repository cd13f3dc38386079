using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Packs pieces of one coat into batches that a robot can reach, and that are neither long nor slivers.</summary>
internal sealed class Packing(Reach reach, Settings settings, CancellationToken cancellation)
{
    /// <summary>Seconds that a task costs beyond its strokes: the lease, the way there and the rests.</summary>
    public const double Overhead = 4;

    // Seconds. A longer task keeps neighbours waiting, and a shorter one is largely overhead.
    private const double Longest = 60;
    private const double Shortest = 20;

    // m: how closely the edge of what a robot can reach is followed.
    private const double Finest = 0.05;

    private readonly Limits limits = new(settings, default);

    /// <summary>Halves the pieces until the robot can reach each lot. What it cannot is added to the rest.</summary>
    public List<Batch> Fit(int robot, IReadOnlyCollection<Piece> pieces, List<Piece> rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (pieces.Count == 0)
            return [];
        var batch = new Batch(robot, [.. pieces], Piece.BoundsOf(pieces), pieces.Sum(Forecast));
        var (isHeld, isTiny) = (reach.Holds(robot, batch.Bounds), Math.Max(batch.Bounds.Width, batch.Bounds.Height) < Finest);
        if (isHeld && (batch.Seconds <= Longest || isTiny))
            return [batch];
        if (!isTiny && Halves(batch, isHeld) is [_, _] halves)
            return [.. halves.SelectMany(half => Fit(robot, half, rest))];
        if (isHeld)
            return [batch];
        rest.AddRange(pieces);
        return [];
    }

    /// <summary>Joins each short batch of one robot to the one that it adds the least space to.</summary>
    /// <param name="columnOf">Only a sliver joins a batch of another column, since wide boxes block neighbours.</param>
    public List<Batch> Merge(IEnumerable<Batch> batches, Func<Batch, int> columnOf)
    {
        List<Batch> open = [.. batches], done = [];
        while (open.MinBy(batch => batch.Seconds) is { Seconds: < Shortest } least)
        {
            cancellation.ThrowIfCancellationRequested();
            open.Remove(least);
            var isSliver = least.Seconds < 2 * Overhead;
            var partner = open
                .Where(other => isSliver || (columnOf(other) == columnOf(least) && IsShortWith(other)))
                .Where(other => Growth(least, other) <= Area(least.Bounds) || isSliver)
                .OrderBy(other => Growth(least, other))
                .FirstOrDefault(other => reach.Holds(least.Robot, Box.Union(least.Bounds, other.Bounds)!.Value));
            if (partner is null)
                done.Add(least);
            else
                open[open.IndexOf(partner)] = partner.With(least);

            bool IsShortWith(Batch other) => least.Seconds + other.Seconds <= 1.5 * Shortest;
        }

        return [.. done, .. open];
    }

    /// <summary>Seconds, well enough to share work out by: the line at full speed, and the gap before a stroke.</summary>
    public double Forecast(Piece piece) => (piece.Length / limits.SpeedOf(piece.Stroke.Can))
        + (piece.StartsAtCut ? 0 : (limits.ShortestGap + (2 * limits.RunUp)) * Knots.Step);

    private static double Area(Box box) => box.Grown(Finest) is var grown ? grown.Width * grown.Height : 0;

    private static double Growth(Batch one, Batch other) =>
        Area(Box.Union(one.Bounds, other.Bounds)!.Value) - Area(one.Bounds) - Area(other.Bounds);

    // A level cut passes between a fill's rows, so it is the cheaper one. Only large fills are cut without need.
    private List<List<Piece>> Halves(Batch batch, bool isHeld)
    {
        var (box, spacing) = (batch.Bounds, Brush.Of(settings, batch.Pieces[0].Stroke.Can.Cap).Spacing);
        var isLevel = box.Height > 2 * spacing ? isHeld || box.Height > box.Width / 3 : box.Height > box.Width;
        var level = box.Height > 2 * spacing ? Tiling.BetweenRows(box.Centre.Y, spacing) : box.Centre.Y;
        var line = isLevel ? new Grid([], [level]) : new Grid([box.Centre.X], []);
        var parts = batch.Pieces.SelectMany(piece => MayCut(piece) ? piece.Cut(line) : [piece]).ToList();
        List<List<Piece>> halves = [.. parts.GroupBy(part => line.CellOf(part.Bounds.Centre)).Select(Piece.Mended)];
        return halves.Count == 1 && parts.Count > 1 ? [parts[..(parts.Count / 2)], parts[(parts.Count / 2)..]] : halves;

        bool MayCut(Piece piece) =>
            (piece.IsFill && (piece.StartsAtCut || piece.EndsAtCut || Forecast(piece) > Shortest))
            || (!isHeld && !reach.Holds(batch.Robot, piece.Bounds));
    }
}
