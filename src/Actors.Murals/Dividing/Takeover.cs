using GtgActors.Murals.Space;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds what a neighbour can paint of a task whose robot is out.</summary>
internal static class Takeover
{
    /// <summary>
    /// The parts of a task that has not been begun: those that the helper can reach, as its own, and then the rest.
    /// None when it lacks the can, or can reach nothing that is worth a task.
    /// </summary>
    /// <param name="settings">In the mural's style, which decides how a fill's rows meet at a new seam.</param>
    public static ImmutableArray<MuralTask> Split(MuralTask task, int helper, WallGeometry geometry, RobotSettings settings)
    {
        var (box, owner) = (task.Box.ToBox(), (int)task.Robot);
        var reach = new RobotReach(geometry, settings, task.Can.Cap, box);
        if (!geometry.Wall.Frames[helper].Has(task.Can) || !reach.Paintable(helper).Meets(box))
            return [];
        if (geometry.CanReach(helper, box))
            return [new MuralTask(task) { Robot = (uint)helper }];

        var (packing, edges) = (new TaskPacker(reach, settings, default), WallGrid.Along([reach.Paintable(helper)]));
        var parts = task.ToStrokes().SelectMany((stroke, number) => new StrokeSection(number, stroke).Cut(edges))
            .ToLookup(part => reach.Spans(helper, part.Bounds));
        var rest = parts[false].ToList();
        var batches = packing.Merge(packing.Fit(helper, StrokeSection.Mended(parts[true]), rest), _ => true);

        // A sliver costs more than it saves and leaves two more cuts, unless it finishes the task.
        var slivers = batches.FindAll(draft => rest.Count > 0 && draft.Seconds < TaskPacker.Sliver);
        rest.AddRange(slivers.SelectMany(draft => draft.Pieces));
        List<MuralTask> taken = [.. batches.Except(slivers).Select(PartOf)];
        if (taken.Count == 0 || rest.Count == 0)
            return [.. taken];
        var left = PartOf(new TaskDraft(owner, [.. rest], StrokeSection.BoundsOf(rest), 0));
        if (!geometry.CanReach(owner, left.Box.ToBox()))
            left.Box = task.Box.Clone();
        return [.. taken, left];

        MuralTask PartOf(TaskDraft draft)
        {
            var part = TaskBuilder.TaskOf(draft, task.Start(), reach, settings);
            part.Coat = task.Coat;
            part.After.Add(task.After);
            return part;
        }
    }
}
