using GtgActors.Murals.Space;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds what a neighbour can paint of a task whose own robot is out of action.</summary>
internal static class Takeover
{
    /// <summary>
    /// Splits a task that has not been begun into tasks for the helper, followed by one for whatever the owner keeps.
    /// The result is empty when the helper lacks the can, or can reach nothing that is worth a task.
    /// </summary>
    /// <param name="settings">In the mural's style, which decides how a fill's rows meet at a new seam.</param>
    public static ImmutableArray<MuralTask> Split(
        MuralTask task, int helper, WallGeometry geometry, RobotSettings settings, SpeedLimit? limit = null)
    {
        var box = task.Box.ToBox();
        var owner = (int)task.Robot;
        var reach = new RobotReach(geometry, settings, task.Can.Cap, box);
        if (!geometry.Wall.Frames[helper].Has(task.Can) || !reach.Paintable(helper).Meets(box))
            return [];
        if (geometry.CanReach(helper, box))
            return [new MuralTask(task) { Robot = (uint)helper }];

        var packer = new TaskPacker(reach, settings, default);
        var edges = WallGrid.Along([reach.Paintable(helper)]);
        var parts = task.ToStrokes().SelectMany((stroke, number) => new StrokeSection(number, stroke).Cut(edges))
            .ToLookup(part => reach.IsOnCanvas(helper, part.Bounds));
        var rest = parts[false].ToList();
        var drafts = packer.Merge(packer.Fit(helper, StrokeSection.Joined(parts[true]), rest), _ => true);

        // A very short task costs more than it saves and adds two cuts, so it is taken only if nothing else is left.
        var slivers = drafts.FindAll(draft => rest.Count > 0 && draft.Seconds < TaskPacker.SliverSeconds);
        rest.AddRange(slivers.SelectMany(draft => draft.Sections));
        List<MuralTask> taken = [.. drafts.Except(slivers).Select(PartOf)];
        if (taken.Count == 0 || rest.Count == 0)
            return [.. taken];
        var kept = PartOf(new TaskDraft(owner, [.. rest], StrokeSection.BoundsOf(rest), 0));
        if (!geometry.CanReach(owner, kept.Box.ToBox()))
            kept.Box = task.Box.Clone();
        return [.. taken, kept];

        MuralTask PartOf(TaskDraft draft)
        {
            var part = TaskBuilder.TaskOf(draft, task.Start(), reach, settings);
            part.Seconds /= limit?.Share ?? 1;
            part.Coat = task.Coat;
            part.After.Add(task.After);
            return part;
        }
    }
}
