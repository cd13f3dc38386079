using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Packs pieces of one coat into batches that a robot can reach, neither long ones nor slivers.</summary>
internal sealed class Packing(Reach reach, Settings settings, CancellationToken cancellation)
{
    /// <summary>Seconds of painting that are not worth a task, which costs about as many again.</summary>
    public const double Sliver = 2;

    // Seconds. A longer task keeps neighbours waiting, and a shorter one is worth joining to another.
    private const double Longest = 60;
    private const double Short = 20;

    // m: how closely the edge of what a robot can reach is followed.
    private const double Finest = 0.05;

    // A tile has no more neighbours than this.
    private const int MostPartners = 8;

    private readonly Limits limits = new(settings, default);

    /// <summary>Seconds, well enough to share work out by: the line at speed, and the gap before a stroke.</summary>
    public double Forecast(Piece piece) => (piece.Length / limits.SpeedOf(piece.Stroke.Can))
        + (piece.StartsAtCut ? 0 : (limits.ShortestGap + (2 * limits.RunUp)) * Knots.Step);

    /// <summary>Halves the pieces until the robot can reach each lot. What it cannot is added to the rest.</summary>
    public List<Batch> Fit(int robot, IReadOnlyCollection<Piece> pieces, List<Piece> rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (pieces.Count == 0)
            return [];
        var batch = new Batch(robot, [.. pieces], Piece.BoundsOf(pieces), pieces.Sum(Forecast));
        var isHeld = reach.Holds(robot, batch.Bounds);
        var isTiny = Math.Max(batch.Bounds.Width, batch.Bounds.Height) < Finest;
        if ((!isHeld || batch.Seconds > Longest) && !isTiny && Halves(batch, isHeld) is [_, _] halves)
            return [.. halves.SelectMany(half => Fit(robot, half, rest))];
        if (isHeld)
            return [batch];
        rest.AddRange(pieces);
        return [];
    }

    /// <summary>Joins each short batch of one robot to the one that it adds the least space to.</summary>
    /// <param name="leavesRoom">Whether a task around some strokes would let the neighbours work meanwhile.</param>
    public List<Batch> Merge(IEnumerable<Batch> batches, Func<Box, bool> leavesRoom)
    {
        List<Batch> open = [.. batches], done = [];
        while (open.MinBy(batch => batch.Seconds) is { Seconds: < Short } least)
        {
            cancellation.ThrowIfCancellationRequested();
            open.Remove(least);
            var nearest = open.OrderBy(other => Area(Around(other)) - Area(other.Bounds)).Take(MostPartners).ToList();
            var partner = nearest.Where(other => least.Seconds + other.Seconds <= Longest && leavesRoom(Around(other)))
                .Concat(least.Seconds < Sliver ? nearest : [])
                .FirstOrDefault(other => reach.Holds(least.Robot, Around(other)));
            if (partner is null)
                done.Add(least);
            else
                open[open.IndexOf(partner)] = partner.With(least);

            Box Around(Batch other) => Box.Union(least.Bounds, other.Bounds)!.Value;
        }

        return [.. done, .. open];
    }

    // Grown, so that a straight line has some too.
    private static double Area(Box box) => (box.Width + Finest) * (box.Height + Finest);

    // Outlines and small fills stay whole if they can, and go to the side that their middles are on.
    private List<List<Piece>> Halves(Batch batch, bool isHeld)
    {
        var line = Divide(batch, isHeld);
        var parts = batch.Pieces.SelectMany(piece => MayCut(piece) ? piece.Cut(line) : [piece]).ToList();
        List<List<Piece>> halves = [.. parts.GroupBy(part => line.CellOf(part.Bounds.Centre)).Select(Piece.Mended)];
        return halves.Count == 1 && parts.Count > 1 ? [parts[..(parts.Count / 2)], parts[(parts.Count / 2)..]] : halves;

        bool MayCut(Piece piece) =>
            (piece.IsFill && (piece.StartsAtCut || piece.EndsAtCut || Forecast(piece) > Short))
            || (!isHeld && !reach.Holds(batch.Robot, piece.Bounds));
    }

    // A level cut passes between a fill's rows, so it is the cheaper one. It leaves whole tasks' worth on each side.
    private Grid Divide(Batch batch, bool isHeld)
    {
        var (box, spacing) = (batch.Bounds, Brush.Of(settings, batch.Pieces[0].Stroke.Can.Cap).Spacing);
        var tasks = isHeld ? Math.Ceiling(batch.Seconds / Longest) : 2;
        if (box.Height > 2 * spacing && (isHeld || box.Height > box.Width / 3))
            return new([], [Tiling.BetweenRows(box.YMin + (box.Height * Math.Floor(tasks / 2) / tasks), spacing)]);
        return box.Height > box.Width ? new([], [box.Centre.Y]) : new([box.Centre.X], []);
    }
}
