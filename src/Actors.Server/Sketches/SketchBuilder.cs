using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;

namespace GtgActors.Server.Sketches;

/// <summary>Reduces a plan to the lines that it paints. Each point's mark says when it is painted.</summary>
internal static class SketchBuilder
{
    private const double Millimetre = 0.001;

    // The page takes the speed between two points to be even, which is near enough for this many knots.
    private const int MostKnotsBetweenPoints = 20;

    // A task's marks count equal parts of its strokes' length, since that is how robots report progress.
    private const int MarksOfATask = 100_000;

    public static Sketch Of(Plan plan, RobotSpec robot)
    {
        var sketch = new Sketch();
        foreach (var leg in plan.Legs)
        {
            if (leg.Can is { } can)
            {
                var lines = leg.Knots.Stretches(painting: true)
                    .Select(stroke => LineOf(leg.Knots, stroke.First, stroke.Last, (int)sketch.Marks));
                sketch.Coats.Add(
                    new Sketch.Types.Coat { Rgb = can.Rgb, Width = robot.LineWidth(can.Cap), Lines = { lines } });
            }

            sketch.Marks += (uint)leg.Knots.Count;
        }

        return sketch;
    }

    public static Sketch Of(MuralPlan plan, Fleet fleet) => new()
    {
        Marks = MarksOfATask,
        Coats =
        {
            plan.Tasks.Select(task => new Sketch.Types.Coat
            {
                Rgb = task.Can.Rgb,
                Width = fleet.Robots[Math.Min((int)task.Robot, fleet.Robots.Length - 1)].Robot.LineWidth(task.Can.Cap),
                Layer = task.Coat,
                Lines = { LinesOf(task) },
            }),
        },
    };

    private static IEnumerable<Sketch.Types.Line> LinesOf(MuralTask task)
    {
        var strokes = task.ToStrokes().Select(stroke => Polyline.Simplified(stroke.Trace.Points, Millimetre)).ToList();
        var length = Math.Max(strokes.Sum(Polyline.Length), Millimetre);
        var done = 0.0;
        foreach (var stroke in strokes)
        {
            var line = new Sketch.Types.Line();
            foreach (var (last, point) in stroke.Prepend(stroke[0]).Zip(stroke))
            {
                done += last.DistanceTo(point);
                line.Points.Add(PointOf(point, (int)(done / length * (MarksOfATask - 1))));
            }

            yield return line;
        }
    }

    private static int[] PointOf(Point place, int mark) =>
        [(int)Math.Round(place.X / Millimetre), (int)Math.Round(place.Y / Millimetre), mark];

    private static Sketch.Types.Line LineOf(Knots knots, int first, int last, int legStart)
    {
        var line = new Sketch.Types.Line { Points = { PointOf(knots.PositionAt(first), legStart + first) } };
        for (var start = first; start < last; start += MostKnotsBetweenPoints)
        {
            var count = Math.Min(MostKnotsBetweenPoints, last - start) + 1;
            List<Point> piece = [.. Enumerable.Range(start, count).Select(k => (Point)knots.PositionAt(k))];
            foreach (var point in Polyline.Simplified(piece, Millimetre).Skip(1))
                line.Points.Add(PointOf(point, legStart + start + piece.LastIndexOf(point)));
        }

        return line;
    }
}
