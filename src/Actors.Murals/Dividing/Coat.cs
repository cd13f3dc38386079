using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>The strokes between two changes of can, and which robots could paint each part of them.</summary>
internal sealed class Coat
{
    private readonly CanvasIndex canvases;
    private readonly List<(StrokeSection Stroke, ImmutableArray<int> Candidates)> uncut = [];
    private readonly List<StrokeSection> toCut = [];
    private readonly HashSet<int> painters = [];

    public Coat(
        int number, List<Stroke> strokes, RobotReach reach, CanvasIndex canvases, CancellationToken cancellation)
    {
        Number = number;
        Can = strokes[0].Can;
        Reach = reach;
        this.canvases = canvases;
        foreach (var stroke in strokes.Select((stroke, index) => new StrokeSection(index, stroke)))
        {
            cancellation.ThrowIfCancellationRequested();
            ImmutableArray<int> candidates =
                [.. canvases.RobotsAt(stroke.Bounds.Centre, Can).Where(robot => CanPaintWhole(robot, stroke))];
            if (candidates.IsEmpty)
                toCut.Add(stroke);
            else
                uncut.Add((stroke, candidates));
        }
    }

    public int Number { get; }

    public Can Can { get; }

    public RobotReach Reach { get; }

    /// <summary>The robots that are chosen to mount this coat's can.</summary>
    public IReadOnlySet<int> Painters => painters;

    /// <summary>Chooses few painters, since each must change its can, and lists the coat's work.</summary>
    /// <param name="lines">Every line along which a stroke might later be cut.</param>
    /// <param name="loads">The seconds of work that each robot has so far.</param>
    public List<Workload> ChoosePainters(WallGrid lines, Func<StrokeSection, double> seconds, double[] loads)
    {
        var parts = toCut.SelectMany(stroke => stroke.Cut(lines))
            .Select(part => (Stroke: part, Candidates: canvases.RobotsAt(part.Bounds.Centre, Can)));
        var all = uncut.Concat(parts).Where(part => !part.Candidates.IsEmpty)
            .Select(part => new Workload(part.Stroke.Bounds.Centre, seconds(part.Stroke), part.Candidates)).ToList();
        var fewestFirst = all.OrderBy(work => work.Candidates.Length);
        foreach (var work in fewestFirst.Where(work => !work.Candidates.Any(painters.Contains)))
            painters.Add(work.Candidates.MinBy(robot => loads[robot]));
        return all.ConvertAll(work => work with { Candidates = PreferPainters(work.Candidates) });
    }

    /// <summary>Cuts the strokes into tiles. A section that no robot with the can reaches has no tile.</summary>
    public IEnumerable<(Tile? Tile, StrokeSection Section)> CutIntoTiles(Seams seams, Tiling tiling)
    {
        var lines = canvases.Edges.With(seams.Lines).With(tiling.Lines);
        return uncut.SelectMany(stroke => TileUncut(stroke.Stroke, stroke.Candidates))
            .Concat(toCut.SelectMany(TileAcrossSeams));

        IEnumerable<(Tile?, StrokeSection)> TileUncut(StrokeSection stroke, ImmutableArray<int> candidates)
        {
            var robot = seams.Owner(PreferPainters(candidates), stroke.Bounds.Centre);
            return (stroke.IsFill ? stroke.Cut(tiling.Lines) : [stroke]).Select(part => WithTile(robot, part, stroke));
        }

        IEnumerable<(Tile?, StrokeSection)> TileAcrossSeams(StrokeSection stroke)
        {
            var parts = stroke.Cut(lines).ConvertAll(part => (Robot: OwnerOf(part.Bounds.Centre), Section: part));
            return (stroke.IsFill ? parts : Rejoin(parts)).Select(part => WithTile(part.Robot, part.Section, stroke));
        }

        (Tile?, StrokeSection) WithTile(int? owner, StrokeSection part, StrokeSection stroke) => owner is { } robot
            ? (tiling.TileOf(robot, part.Bounds.Centre, (part.IsFill ? stroke : part).Bounds), part)
            : (null, part);

        int? OwnerOf(Point place) =>
            canvases.RobotsAt(place, Can) is [_, ..] candidates ? seams.Owner(PreferPainters(candidates), place) : null;
    }

    // An outline must fit into one task. A fill is cut into tiles later, so it need only lie on the canvas.
    private bool CanPaintWhole(int robot, StrokeSection stroke) =>
        stroke.IsFill ? Reach.IsOnCanvas(robot, stroke.Bounds) : Reach.FitsOneTask(robot, stroke.Bounds);

    private ImmutableArray<int> PreferPainters(ImmutableArray<int> candidates) =>
        candidates.RemoveAll(robot => !painters.Contains(robot)) is [_, ..] mounted ? mounted : candidates;

    // Joins an outline's sections so that it is cut as seldom as possible. A robot follows the outline over a seam if
    // the outline comes back, or ends, within that robot's reach.
    private IEnumerable<(int? Robot, StrokeSection Section)> Rejoin(List<(int? Robot, StrokeSection Section)> parts)
    {
        for (int first = 0, last; first < parts.Count; first = last + 1)
        {
            last = first;
            var (owner, start) = parts[first];
            var bounds = start.Bounds;
            for (var next = first + 1; owner is { } robot && next < parts.Count; next++)
            {
                bounds = Box.Union(bounds, parts[next].Section.Bounds)!.Value;
                if (!Reach.FitsOneTask(robot, bounds))
                    break;
                if (parts[next].Robot == owner || next == parts.Count - 1)
                    last = next;
            }

            yield return (owner, start.Between(start.From, parts[last].Section.To));
        }
    }
}
