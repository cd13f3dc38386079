using GtgActors.Murals.Space;

namespace GtgActors.Murals.Dividing;

/// <summary>Makes each task wait for the earlier tasks whose paint of another colour it touches.</summary>
internal static class LayerOrder
{
    /// <param name="tasks">In the order of their coats. Each is given its <see cref="MuralTask.After"/>.</param>
    public static void SetPrerequisites(
        IReadOnlyList<MuralTask> tasks, WallGeometry geometry, RobotSpec spec, CancellationToken cancellation)
    {
        var areas = tasks.Select(task => new PaintedArea(task, spec.LineWidth(task.Can.Cap) / 2)).ToList();
        var tasksByRobot = Enumerable.Range(0, tasks.Count).ToLookup(number => (int)tasks[number].Robot);
        foreach (var (number, task) in tasks.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            task.After.Add(
                from robot in geometry.NeighboursOf((int)task.Robot).Add((int)task.Robot)
                from earlier in tasksByRobot[robot].TakeWhile(other => tasks[other].Coat < task.Coat)
                where tasks[earlier].Can.Rgb != task.Can.Rgb && areas[number].Touches(areas[earlier])
                orderby earlier
                select (uint)earlier);
        }
    }

    /// <summary>The area that a task paints: all that is within the radius of its strokes.</summary>
    private sealed class PaintedArea(MuralTask task, double radius)
    {
        // In metres. It covers tracking error, the spray's faint edge, and the spacing of the points tested.
        private const double Margin = 0.01;

        private readonly Box box = task.Box.ToBox().Grown(radius + Margin);
        private readonly Lazy<SegmentIndex> lines = new(() =>
        {
            var index = new SegmentIndex(4 * radius);
            foreach (var stroke in task.ToStrokes())
                index.Add(stroke.Trace.Points);
            return index;
        });

        private double Radius => radius;

        public bool Touches(PaintedArea other) => box.Meets(other.box) && task.ToStrokes()
            .SelectMany(stroke => Polyline.Subdivided(stroke.Trace.Points, radius))
            .Where(other.box.Grown(radius).Contains)
            .Any(place => other.lines.Value.Within(radius + other.Radius + Margin, place).Any());
    }
}
