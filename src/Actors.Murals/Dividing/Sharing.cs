using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Shares an artwork's strokes out as tasks, coat by coat.</summary>
internal sealed class Sharing
{
    private readonly Reach reach;
    private readonly ImmutableArray<Settings> robots;
    private readonly CancellationToken cancellation;
    private readonly Canvases canvases;
    private readonly Seams seams;
    private readonly Packing[] packings;

    /// <param name="robots">Each one's settings, in the mural's style.</param>
    public Sharing(Reach reach, Canvases canvases, ImmutableArray<Settings> robots, CancellationToken cancellation)
    {
        (this.reach, this.canvases, this.robots, this.cancellation) = (reach, canvases, robots, cancellation);
        seams = new Seams(reach);
        packings = [.. robots.Select(settings => new Packing(reach, settings, cancellation))];
    }

    /// <summary>The tasks in the order of their coats, and the pieces that nobody can paint.</summary>
    public (List<MuralTask> Tasks, List<Piece> Lost) Of(IEnumerable<Stroke> strokes)
    {
        var coats = InCoats(strokes).ConvertAll(coat => new Coat(coat, reach, canvases, cancellation));
        Balance(coats);
        var places = reach.Site.Wall.Frames.Select(frame => frame.CanStop.ToPoint()).ToList();
        (List<MuralTask> Tasks, List<Piece> Lost) result = ([], []);
        foreach (var (number, coat) in coats.Index())
        {
            var tiling = new Tiling(reach, seams, Brush.Of(robots[0], coat.Can.Cap).Spacing);
            foreach (var own in Batches(coat, tiling, result.Lost).GroupBy(batch => batch.Robot).OrderBy(own => own.Key))
            {
                var (robot, place) = (own.Key, places[own.Key]);
                var merged = packings[robot].Merge(own, batch => tiling.TurnOf(robot, batch.Bounds.Centre).Column);
                foreach (var batch in merged.OrderBy(batch => tiling.TurnOf(robot, batch.Bounds.Centre)))
                {
                    var task = Stitching.TaskOf(batch, place, reach, robots[robot]);
                    task.Coat = (uint)number;
                    result.Tasks.Add(task);
                    place = new Point(task.Strokes[^1].Points[^2], task.Strokes[^1].Points[^1]);
                }
            }
        }

        return result;
    }

    private static List<List<Stroke>> InCoats(IEnumerable<Stroke> strokes)
    {
        List<List<Stroke>> coats = [];
        foreach (var stroke in strokes)
        {
            if (coats is not [.., [var first, ..]] || !first.Can.Equals(stroke.Can))
                coats.Add([]);
            coats[^1].Add(stroke);
        }

        return coats;
    }

    private void Balance(List<Coat> coats)
    {
        var (loads, mounted) = (new double[robots.Length], new Can?[robots.Length]);
        var lines = canvases.Edges.With(seams.Choices);
        List<Work> contested = [];
        foreach (var coat in coats)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var work in coat.Enlist(lines, packings[0].Forecast, loads))
            {
                if (work.Takers is [var only])
                    loads[only] += work.Seconds;
                else
                    contested.Add(work);
            }

            foreach (var robot in coat.Crew)
            {
                loads[robot] += mounted[robot]?.Equals(coat.Can) == false ? robots[robot].Planning.Timing.CanChange : 0;
                mounted[robot] = coat.Can;
            }
        }

        seams.Balance(contested, loads);
    }

    private List<Batch> Batches(Coat coat, Tiling tiling, List<Piece> lost)
    {
        List<Batch> batches = [];
        foreach (var tile in coat.Share(seams, tiling).GroupBy(part => part.Tile, part => part.Piece))
        {
            if (tile.Key is { } key)
                Offer(Piece.Mended(tile), key.Robot, []);
            else
                lost.AddRange(tile);
        }

        return batches;

        // What a neighbour's cables keep one robot from, another may reach from its own side.
        void Offer(List<Piece> pieces, int robot, ImmutableHashSet<int> asked)
        {
            List<Piece> rest = [];
            batches.AddRange(packings[robot].Fit(robot, pieces, rest));
            asked = asked.Add(robot);
            foreach (var next in rest.SelectMany(piece => piece.Cut(canvases.Edges)).GroupBy(piece => canvases
                .Under(piece.Bounds.Centre, coat.Can).Where(other => !asked.Contains(other)).Cast<int?>().FirstOrDefault()))
            {
                if (next.Key is { } other)
                    Offer([.. next], other, asked);
                else
                    lost.AddRange(next);
            }
        }
    }
}
