using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Packs sections of one coat into drafts that a robot can reach, neither long nor very short.</summary>
internal sealed class TaskPacker(RobotReach reach, RobotSettings settings, CancellationToken cancellation)
{
    /// <summary>Less painting than this is not worth a task, whose overhead is about as long.</summary>
    public const double SliverSeconds = 2;

    // A task over LongestSeconds keeps neighbours waiting. One under ShortSeconds is worth joining to another.
    private const double LongestSeconds = 60;
    private const double ShortSeconds = 20;

    // In metres. Smaller drafts are not halved, so the edge of a robot's reach is followed only this closely.
    private const double Resolution = 0.05;

    // How many of the nearest drafts are tried as partners to merge with. A tile has no more neighbours than this.
    private const int MaxPartners = 8;

    private readonly MotionLimits limits = new(settings, default);

    /// <summary>A rough time, for sharing out work: the line at full speed, plus the gap before a stroke.</summary>
    public double EstimateSeconds(StrokeSection section) => (section.Length / limits.SpeedOf(section.Stroke.Can))
        + (section.StartsAtCut ? 0 : (limits.ShortestGap + (2 * limits.RunUp)) * Knots.Step);

    /// <summary>Halves the sections until each part fits one task. Unreachable ones are added to the rest.</summary>
    public List<TaskDraft> Fit(int robot, IReadOnlyCollection<StrokeSection> sections, List<StrokeSection> rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (sections.Count == 0)
            return [];
        var bounds = StrokeSection.BoundsOf(sections);
        var draft = new TaskDraft(robot, [.. sections], bounds, sections.Sum(EstimateSeconds));
        var fits = reach.FitsOneTask(robot, bounds);
        var isTiny = Math.Max(bounds.Width, bounds.Height) < Resolution;
        if ((!fits || draft.Seconds > LongestSeconds) && !isTiny && Halves(draft, fits) is [_, _] halves)
            return [.. halves.SelectMany(half => Fit(robot, half, rest))];
        if (fits)
            return [draft];
        rest.AddRange(sections);
        return [];
    }

    /// <summary>Joins each short draft of one robot to the draft whose area it enlarges least.</summary>
    /// <param name="leavesRoom">Whether a task around some strokes would let the neighbours work meanwhile.</param>
    public List<TaskDraft> Merge(IEnumerable<TaskDraft> drafts, Func<Box, bool> leavesRoom)
    {
        List<TaskDraft> open = [.. drafts], done = [];
        while (open.MinBy(draft => draft.Seconds) is { Seconds: < ShortSeconds } shortest)
        {
            cancellation.ThrowIfCancellationRequested();
            open.Remove(shortest);
            var nearest = open.OrderBy(other => Area(Around(other)) - Area(other.Bounds)).Take(MaxPartners).ToList();
            var partner = nearest
                .Where(other => shortest.Seconds + other.Seconds <= LongestSeconds && leavesRoom(Around(other)))
                .Concat(shortest.Seconds < SliverSeconds ? nearest : [])
                .FirstOrDefault(other => reach.FitsOneTask(shortest.Robot, Around(other)));
            if (partner is null)
                done.Add(shortest);
            else
                open[open.IndexOf(partner)] = partner.With(shortest);

            Box Around(TaskDraft other) => Box.Union(shortest.Bounds, other.Bounds)!.Value;
        }

        return [.. done, .. open];
    }

    // The box is padded, so that a straight line has an area too.
    private static double Area(Box box) => (box.Width + Resolution) * (box.Height + Resolution);

    // Outlines and small fills are kept whole if possible, and go to the half that contains their centre.
    private List<List<StrokeSection>> Halves(TaskDraft draft, bool fits)
    {
        var line = DividingLine(draft, fits);
        var parts = draft.Sections.SelectMany(section => MayCut(section) ? section.Cut(line) : [section]).ToList();
        var halves = parts.GroupBy(part => line.CellOf(part.Bounds.Centre)).Select(StrokeSection.Joined).ToList();
        return halves.Count == 1 && parts.Count > 1 ? [parts[..(parts.Count / 2)], parts[(parts.Count / 2)..]] : halves;

        bool MayCut(StrokeSection section) =>
            (section.IsFill && (section.StartsAtCut || section.EndsAtCut || EstimateSeconds(section) > ShortSeconds))
            || (!fits && !reach.FitsOneTask(draft.Robot, section.Bounds));
    }

    // A horizontal cut passes between a fill's rows, so it is preferred. It is placed so that each side has a whole
    // number of tasks' worth of work.
    private WallGrid DividingLine(TaskDraft draft, bool fits)
    {
        var box = draft.Bounds;
        var spacing = Brush.Of(settings, draft.Sections[0].Stroke.Can.Cap).Spacing;
        var tasks = fits ? Math.Ceiling(draft.Seconds / LongestSeconds) : 2;
        if (box.Height > 2 * spacing && (fits || box.Height > box.Width / 3))
            return new([], [Tiling.BetweenRows(box.YMin + (box.Height * Math.Floor(tasks / 2) / tasks), spacing)]);
        return box.Height > box.Width ? new([], [box.Centre.Y]) : new([box.Centre.X], []);
    }
}
