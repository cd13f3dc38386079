using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the tasks that each task paints over.</summary>
internal static class LayerOrder
{
    /// <param name="tasks">In the order of their coats. Each is given its <see cref="MuralTask.After"/>.</param>
    public static void Impose(IReadOnlyList<MuralTask> tasks, WallGeometry geometry, RobotSpec spec, CancellationToken cancellation)
    {
        var paints = tasks.Select(task => new Paint(task, spec.LineWidth(task.Can.Cap) / 2)).ToList();
        var shares = Enumerable.Range(0, tasks.Count).ToLookup(number => (int)tasks[number].Robot);
        foreach (var (number, task) in tasks.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            task.After.Add(
                from robot in geometry.NeighboursOf((int)task.Robot).Add((int)task.Robot)
                from earlier in shares[robot].TakeWhile(other => tasks[other].Coat < task.Coat)
                where tasks[earlier].Can.Rgb != task.Can.Rgb && paints[number].Touches(paints[earlier])
                orderby earlier
                select (uint)earlier);
        }
    }

    private sealed class Paint(MuralTask task, double radius)
    {
        // For tracking error, a spray's faint edge, and the step between the places that are looked at.
        private const double Slack = 0.01;

        private readonly Box box = task.Box.ToBox().Grown(radius + Slack);
        private readonly Lazy<SegmentIndex> lines = new(() =>
        {
            var index = new SegmentIndex(4 * radius);
            foreach (var stroke in task.ToStrokes())
                index.Add(stroke.Trace.Points);
            return index;
        });

        private double Radius => radius;

        public bool Touches(Paint other) => box.Meets(other.box) && task.ToStrokes()
            .SelectMany(stroke => Polyline.Subdivided(stroke.Trace.Points, radius))
            .Where(other.box.Grown(radius).Contains)
            .Any(place => other.lines.Value.Within(radius + other.Radius + Slack, place).Any());
    }
}
