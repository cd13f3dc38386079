using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Shares an artwork's strokes out as tasks, coat by coat.</summary>
/// <param name="robots">Each robot's settings, in the mural's style.</param>
internal sealed class TaskAssigner(
    RobotReach reach, CanvasIndex canvases, ImmutableArray<RobotSettings> robots, CancellationToken cancellation)
{
    private readonly Seams seams = new(reach);

    /// <summary>The tasks in the order of their coats, and the sections that no robot can paint.</summary>
    public (List<MuralTask> Tasks, List<StrokeSection> Unreachable) Assign(IReadOnlyList<Stroke> strokes)
    {
        var reaches = strokes.Select(stroke => stroke.Can.Cap).Distinct().ToDictionary(cap => cap, reach.ForCap);
        var coats = Stroke.ByCan(strokes)
            .Select((coat, number) => new Coat(number, coat, reaches[coat[0].Can.Cap], canvases, cancellation))
            .ToList();
        Balance(coats);
        var artwork = Box.Around(strokes.SelectMany(stroke => stroke.Trace.Points)) ?? default;
        var tilings = reaches.ToDictionary(
            cap => cap.Key, cap => new Tiling(cap.Value, seams, artwork, Brush.Of(robots[0], cap.Key).Spacing));
        List<MuralTask> tasks = [];
        List<StrokeSection> unreachable = [];
        foreach (var coat in coats)
        {
            var tiling = tilings[coat.Can.Cap];
            var shares = DraftsOf(coat, tiling, unreachable).GroupBy(draft => draft.Robot);
            foreach (var share in shares.OrderBy(share => share.Key))
                tasks.AddRange(TasksOf(share.Key, share, coat, tiling));
        }

        return (tasks, unreachable);
    }

    private TaskPacker PackerFor(Coat coat, int robot) => new(coat.Reach, robots[robot], cancellation);

    private void Balance(List<Coat> coats)
    {
        var loads = new double[robots.Length];
        var mounted = new Can?[robots.Length];
        var lines = canvases.Edges.With(seams.PossibleLines);
        List<Workload> contested = [];
        foreach (var coat in coats)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var work in coat.ChoosePainters(lines, PackerFor(coat, 0).EstimateSeconds, loads))
            {
                if (work.Candidates is [var only])
                    loads[only] += work.Seconds;
                else
                    contested.Add(work);
            }

            foreach (var robot in coat.Painters)
            {
                if (mounted[robot] is { } can && !can.Equals(coat.Can))
                    loads[robot] += robots[robot].Planning.Timing.CanChange;
                mounted[robot] = coat.Can;
            }
        }

        seams.Balance(contested, loads);
    }

    private List<TaskDraft> DraftsOf(Coat coat, Tiling tiling, List<StrokeSection> unreachable)
    {
        List<TaskDraft> drafts = [];
        foreach (var tile in coat.CutIntoTiles(seams, tiling).GroupBy(part => part.Tile, part => part.Section))
            Offer(tile, tile.Key?.Robot, []);
        return drafts;

        // Sections that a neighbour's cables keep one robot from are offered to the next, which may reach them.
        void Offer(IEnumerable<StrokeSection> sections, int? candidate, ImmutableHashSet<int> asked)
        {
            if (candidate is not { } robot)
            {
                unreachable.AddRange(sections);
                return;
            }

            List<StrokeSection> rest = [];
            drafts.AddRange(PackerFor(coat, robot).Fit(robot, StrokeSection.Joined(sections), rest));
            asked = asked.Add(robot);
            foreach (var next in rest.SelectMany(section => section.Cut(canvases.Edges)).GroupBy(NextCandidate))
                Offer(next, next.Key, asked);

            int? NextCandidate(StrokeSection section) =>
                canvases.RobotsAt(section.Bounds.Centre, coat.Can).Except(asked).Cast<int?>().FirstOrDefault();
        }
    }

    private IEnumerable<MuralTask> TasksOf(int robot, IEnumerable<TaskDraft> drafts, Coat coat, Tiling tiling)
    {
        var place = reach.Geometry.Wall.Frames[robot].CanStop.ToPoint();
        foreach (var draft in PackerFor(coat, robot).Merge(drafts, box => tiling.LeavesRoom(robot, box))
            .OrderBy(draft => tiling.PaintingOrderOf(robot, draft.Bounds.Centre)))
        {
            var task = TaskBuilder.TaskOf(draft, place, coat.Reach, robots[robot]);
            task.Coat = (uint)coat.Number;
            place = task.End();
            yield return task;
        }
    }
}
