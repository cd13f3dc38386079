using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Packs pieces of one coat into batches that a robot can reach, neither long ones nor slivers.</summary>
internal sealed class TaskPacker(RobotReach reach, RobotSettings settings, CancellationToken cancellation)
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

    private readonly MotionLimits limits = new(settings, default);

    /// <summary>Seconds, well enough to share work out by: the line at speed, and the gap before a stroke.</summary>
    public double Forecast(StrokeSection section) => (section.Length / limits.SpeedOf(section.Stroke.Can))
        + (section.StartsAtCut ? 0 : (limits.ShortestGap + (2 * limits.RunUp)) * Knots.Step);

    /// <summary>Halves the pieces until the robot can reach each lot. What it cannot is added to the rest.</summary>
    public List<TaskDraft> Fit(int robot, IReadOnlyCollection<StrokeSection> pieces, List<StrokeSection> rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (pieces.Count == 0)
            return [];
        var draft = new TaskDraft(robot, [.. pieces], StrokeSection.BoundsOf(pieces), pieces.Sum(Forecast));
        var isHeld = reach.Holds(robot, draft.Bounds);
        var isTiny = Math.Max(draft.Bounds.Width, draft.Bounds.Height) < Finest;
        if ((!isHeld || draft.Seconds > Longest) && !isTiny && Halves(draft, isHeld) is [_, _] halves)
            return [.. halves.SelectMany(half => Fit(robot, half, rest))];
        if (isHeld)
            return [draft];
        rest.AddRange(pieces);
        return [];
    }

    /// <summary>Joins each short batch of one robot to the one that it adds the least space to.</summary>
    /// <param name="leavesRoom">Whether a task around some strokes would let the neighbours work meanwhile.</param>
    public List<TaskDraft> Merge(IEnumerable<TaskDraft> batches, Func<Box, bool> leavesRoom)
    {
        List<TaskDraft> open = [.. batches], done = [];
        while (open.MinBy(draft => draft.Seconds) is { Seconds: < Short } least)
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

            Box Around(TaskDraft other) => Box.Union(least.Bounds, other.Bounds)!.Value;
        }

        return [.. done, .. open];
    }

    // Grown, so that a straight line has some too.
    private static double Area(Box box) => (box.Width + Finest) * (box.Height + Finest);

    // Outlines and small fills stay whole if they can, and go to the side that their middles are on.
    private List<List<StrokeSection>> Halves(TaskDraft draft, bool isHeld)
    {
        var line = Divide(draft, isHeld);
        var parts = draft.Pieces.SelectMany(section => MayCut(section) ? section.Cut(line) : [section]).ToList();
        List<List<StrokeSection>> halves = [.. parts.GroupBy(part => line.CellOf(part.Bounds.Centre)).Select(StrokeSection.Mended)];
        return halves.Count == 1 && parts.Count > 1 ? [parts[..(parts.Count / 2)], parts[(parts.Count / 2)..]] : halves;

        bool MayCut(StrokeSection section) =>
            (section.IsFill && (section.StartsAtCut || section.EndsAtCut || Forecast(section) > Short))
            || (!isHeld && !reach.Holds(draft.Robot, section.Bounds));
    }

    // A level cut passes between a fill's rows, so it is the cheaper one. It leaves whole tasks' worth on each side.
    private WallGrid Divide(TaskDraft draft, bool isHeld)
    {
        var (box, spacing) = (draft.Bounds, Brush.Of(settings, draft.Pieces[0].Stroke.Can.Cap).Spacing);
        var tasks = isHeld ? Math.Ceiling(draft.Seconds / Longest) : 2;
        if (box.Height > 2 * spacing && (isHeld || box.Height > box.Width / 3))
            return new([], [Tiling.BetweenRows(box.YMin + (box.Height * Math.Floor(tasks / 2) / tasks), spacing)]);
        return box.Height > box.Width ? new([], [box.Centre.Y]) : new([box.Centre.X], []);
    }
}
