using System.Text;

namespace GtgActors.TestSupport;

/// <summary>A trajectory of one long stroke that never comes near itself, so every fault falls in mid-stroke.</summary>
public static class Spiral
{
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
            var radius = 0.2 + (Pitch * angle / Math.Tau);
            var (x, y) = (radius * Math.Cos(angle), radius * Math.Sin(angle));
            csv.AppendLine(null, $"{knot / 100.0:F2},{x:F6},{y:F6},{(share > 0.33 ? 1 : 0)}");
            angle += share * Speed * 0.01 / radius;
        }

        return csv.ToString();
    }
}
