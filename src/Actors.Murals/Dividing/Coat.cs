using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>The strokes of one can between two changes, and which robots could paint each part of them.</summary>
internal sealed class Coat
{
    private readonly CanvasIndex canvases;
    private readonly List<(StrokeSection Stroke, ImmutableArray<int> Takers)> whole = [];
    private readonly List<StrokeSection> toCut = [];
    private readonly HashSet<int> crew = [];

    public Coat(int number, List<Stroke> strokes, RobotReach reach, CanvasIndex canvases, CancellationToken cancellation)
    {
        (Number, Can, Reach, this.canvases) = (number, strokes[0].Can, reach, canvases);
        foreach (var stroke in strokes.Select((stroke, index) => new StrokeSection(index, stroke)))
        {
            cancellation.ThrowIfCancellationRequested();
            ImmutableArray<int> takers =
                [.. canvases.Under(stroke.Bounds.Centre, Can).Where(robot => TakesWhole(robot, stroke))];
            if (takers.IsEmpty)
                toCut.Add(stroke);
            else
                whole.Add((stroke, takers));
        }
    }

    public int Number { get; }

    public Can Can { get; }

    public RobotReach Reach { get; }

    /// <summary>The robots that mount this can.</summary>
    public IReadOnlySet<int> Crew => crew;

    /// <summary>Chooses a small crew, since each of them has a can to change, and lists its work.</summary>
    /// <param name="lines">Where strokes may come to be cut.</param>
    /// <param name="loads">Each robot's seconds so far.</param>
    public List<Workload> Enlist(WallGrid lines, Func<StrokeSection, double> seconds, double[] loads)
    {
        var parts = toCut.SelectMany(stroke => stroke.Cut(lines))
            .Select(part => (Stroke: part, Takers: canvases.Under(part.Bounds.Centre, Can)));
        var all = whole.Concat(parts).Where(part => !part.Takers.IsEmpty)
            .Select(part => new Workload(part.Stroke.Bounds.Centre, seconds(part.Stroke), part.Takers)).ToList();
        foreach (var work in all.OrderBy(work => work.Takers.Length).Where(work => !work.Takers.Any(crew.Contains)))
            crew.Add(work.Takers.MinBy(robot => loads[robot]));
        return all.ConvertAll(work => work with { Takers = InCrew(work.Takers) });
    }

    /// <summary>Each piece with its tile, or with none when it is on no canvas that has the can.</summary>
    public IEnumerable<(Tile? Tile, StrokeSection Piece)> Share(Seams seams, Tiling tiling)
    {
        var lines = canvases.Edges.With(seams.Lines).With(tiling.Lines);
        return whole.SelectMany(stroke => OfOneRobot(stroke.Stroke, stroke.Takers)).Concat(toCut.SelectMany(OfSeveral));

        IEnumerable<(Tile?, StrokeSection)> OfOneRobot(StrokeSection stroke, ImmutableArray<int> takers)
        {
            var robot = seams.Owner(InCrew(takers), stroke.Bounds.Centre);
            return (stroke.IsFill ? stroke.Cut(tiling.Lines) : [stroke]).Select(part => Tiled(robot, part, stroke));
        }

        IEnumerable<(Tile?, StrokeSection)> OfSeveral(StrokeSection stroke)
        {
            var parts = stroke.Cut(lines).ConvertAll(part => (Robot: OwnerOf(part.Bounds.Centre), Piece: part));
            return (stroke.IsFill ? parts : InLongRuns(parts)).Select(part => Tiled(part.Robot, part.Piece, stroke));
        }

        (Tile?, StrokeSection) Tiled(int? owner, StrokeSection part, StrokeSection stroke) => owner is { } robot
            ? (tiling.TileOf(robot, part.Bounds.Centre, (part.IsFill ? stroke : part).Bounds), part)
            : (null, part);

        int? OwnerOf(Point place) =>
            canvases.Under(place, Can) is [_, ..] takers ? seams.Owner(InCrew(takers), place) : null;
    }

    // An outline must fit into one task. A fill is tiled, and need only lie on the canvas.
    private bool TakesWhole(int robot, StrokeSection stroke) =>
        stroke.IsFill ? Reach.Spans(robot, stroke.Bounds) : Reach.Holds(robot, stroke.Bounds);

    private ImmutableArray<int> InCrew(ImmutableArray<int> takers) =>
        takers.RemoveAll(robot => !crew.Contains(robot)) is [_, ..] mounted ? mounted : takers;

    // An outline is cut as seldom as can be: a robot follows it over a seam if it comes back, or ends, within reach.
    private IEnumerable<(int? Robot, StrokeSection Piece)> InLongRuns(List<(int? Robot, StrokeSection Piece)> parts)
    {
        for (int first = 0, last; first < parts.Count; first = last + 1)
        {
            var (owner, start) = parts[last = first];
            var bounds = start.Bounds;
            for (var next = first + 1; owner is { } robot && next < parts.Count; next++)
            {
                bounds = Box.Union(bounds, parts[next].Piece.Bounds)!.Value;
                if (!Reach.Holds(robot, bounds))
                    break;
                if (parts[next].Robot == owner || next == parts.Count - 1)
                    last = next;
            }

            yield return (owner, start.Between(start.From, parts[last].Piece.To));
        }
    }
}
