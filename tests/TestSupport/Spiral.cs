using System.Text;

namespace GtgActors.TestSupport;

/// <summary>A trajectory of one long stroke that never comes near itself, so any fault strikes in mid-stroke.</summary>
internal static class Spiral
{
    private const double Pitch = 0.07;
    private const double Speed = 1.0;

    /// <param name="seconds">Up to 25.</param>
    public static string Csv(double seconds)
    {
        var (csv, angle, knots) = (new StringBuilder("t,x,y,paint\n"), 0.0, (int)(seconds * 100));
        for (var knot = 0; knot <= knots; knot++)
        {
            // It gains and loses its speed over a second, and paints from a third of that speed up.
            var share = Math.Clamp((Math.Min(knot, knots - knot) - 20) / 100.0, 0, 1);
            var radius = 0.2 + (Pitch * angle / Math.Tau);
            var (x, y) = (radius * Math.Cos(angle), radius * Math.Sin(angle));
            csv.AppendLine(null, $"{knot / 100.0:F2},{x:F6},{y:F6},{(share > 0.33 ? 1 : 0)}");
            angle += share * Speed * 0.01 / radius;
        }

        return csv.ToString();
    }
}
