using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Shares an artwork's strokes out as tasks, coat by coat.</summary>
/// <param name="robots">Each one's settings, in the mural's style.</param>
internal sealed class TaskAssigner(
    RobotReach reach, CanvasIndex canvases, ImmutableArray<RobotSettings> robots, CancellationToken cancellation)
{
    private readonly Seams seams = new(reach);

    /// <summary>The tasks in the order of their coats, and the pieces that nobody can paint.</summary>
    public (List<MuralTask> Tasks, List<StrokeSection> Lost) Of(IReadOnlyList<Stroke> strokes)
    {
        var reaches = strokes.Select(stroke => stroke.Can.Cap).Distinct().ToDictionary(cap => cap, reach.With);
        var coats = Stroke.ByCan(strokes)
            .Select((coat, number) => new Coat(number, coat, reaches[coat[0].Can.Cap], canvases, cancellation))
            .ToList();
        Balance(coats);
        var artwork = Box.Around(strokes.SelectMany(stroke => stroke.Trace.Points)) ?? default;
        var tilings = reaches.ToDictionary(
            cap => cap.Key, cap => new Tiling(cap.Value, seams, artwork, Brush.Of(robots[0], cap.Key).Spacing));
        (List<MuralTask> Tasks, List<StrokeSection> Lost) result = ([], []);
        foreach (var coat in coats)
        {
            var tiling = tilings[coat.Can.Cap];
            var shares = Batches(coat, tiling, result.Lost).GroupBy(draft => draft.Robot);
            foreach (var own in shares.OrderBy(own => own.Key))
                result.Tasks.AddRange(TasksOf(own.Key, own, coat, tiling));
        }

        return result;
    }

    private TaskPacker PackingOf(Coat coat, int robot) => new(coat.Reach, robots[robot], cancellation);

    private void Balance(List<Coat> coats)
    {
        var (loads, mounted) = (new double[robots.Length], new Can?[robots.Length]);
        var lines = canvases.Edges.With(seams.Choices);
        List<Workload> contested = [];
        foreach (var coat in coats)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var work in coat.Enlist(lines, PackingOf(coat, 0).Forecast, loads))
            {
                if (work.Takers is [var only])
                    loads[only] += work.Seconds;
                else
                    contested.Add(work);
            }

            foreach (var robot in coat.Crew)
            {
                if (mounted[robot] is { } can && !can.Equals(coat.Can))
                    loads[robot] += robots[robot].Planning.Timing.CanChange;
                mounted[robot] = coat.Can;
            }
        }

        seams.Balance(contested, loads);
    }

    private List<TaskDraft> Batches(Coat coat, Tiling tiling, List<StrokeSection> lost)
    {
        List<TaskDraft> batches = [];
        foreach (var tile in coat.Share(seams, tiling).GroupBy(part => part.Tile, part => part.Piece))
            Offer(tile, tile.Key?.Robot, []);
        return batches;

        // What a neighbour's cables keep one robot from, another may reach from its own side.
        void Offer(IEnumerable<StrokeSection> pieces, int? taker, ImmutableHashSet<int> asked)
        {
            if (taker is not { } robot)
            {
                lost.AddRange(pieces);
                return;
            }

            List<StrokeSection> rest = [];
            batches.AddRange(PackingOf(coat, robot).Fit(robot, StrokeSection.Mended(pieces), rest));
            asked = asked.Add(robot);
            foreach (var next in rest.SelectMany(section => section.Cut(canvases.Edges)).GroupBy(NextTaker))
                Offer(next, next.Key, asked);

            int? NextTaker(StrokeSection section) =>
                canvases.Under(section.Bounds.Centre, coat.Can).Except(asked).Cast<int?>().FirstOrDefault();
        }
    }

    private IEnumerable<MuralTask> TasksOf(int robot, IEnumerable<TaskDraft> batches, Coat coat, Tiling tiling)
    {
        var place = reach.Geometry.Wall.Frames[robot].CanStop.ToPoint();
        foreach (var draft in PackingOf(coat, robot).Merge(batches, box => tiling.LeavesRoom(robot, box))
            .OrderBy(draft => tiling.TurnOf(robot, draft.Bounds.Centre)))
        {
            var task = TaskBuilder.TaskOf(draft, place, coat.Reach, robots[robot]);
            (task.Coat, place) = ((uint)coat.Number, task.End());
            yield return task;
        }
    }
}
