using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Host.Web;

/// <summary>Boils a plan down to the lines that it paints, and when.</summary>
internal static class Sketcher
{
    private const double Millimetre = 0.001;

    // The page takes the speed between two points to be even, which is near enough for this many knots.
    private const int MostKnotsBetweenPoints = 20;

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
