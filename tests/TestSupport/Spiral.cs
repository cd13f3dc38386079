using System.Text;

namespace GtgActors.TestSupport;

/// <summary>A trajectory of one long stroke that never comes near itself, so every fault falls in mid-stroke.</summary>
public static class Spiral
{
    private const double FirstRadius = 0.2;
    private const double Pitch = 0.07;
    private const double Speed = 1.0;

    /// <param name="seconds">The duration, at most 25.</param>
    public static string Csv(double seconds)
    {
        var csv = new StringBuilder("t,x,y,paint\n");
        var angle = 0.0;
        var knots = (int)(seconds * 100);
        for (var knot = 0; knot <= knots; knot++)
        {
            // The nozzle speeds up and slows down over a second, and paints while above a third of its full speed.
            var share = Math.Clamp((Math.Min(knot, knots - knot) - 20) / 100.0, 0, 1);
            var radius = FirstRadius + (Pitch * angle / Math.Tau);
            var (x, y) = (radius * Math.Cos(angle), radius * Math.Sin(angle));
            csv.AppendLine(null, $"{knot / 100.0:F2},{x:F6},{y:F6},{(share > 0.33 ? 1 : 0)}");
            angle += share * Speed * 0.01 / radius;
        }

        return csv.ToString();
    }

    /// <summary>How far a place is from the nearest turn, along the radius.</summary>
    public static double DistanceTo(double x, double y) =>
        Math.Abs(Math.IEEERemainder(double.Hypot(x, y) - FirstRadius - (Pitch * Math.Atan2(y, x) / Math.Tau), Pitch));
}
