using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Timing;

namespace GtgActors.Motion.Tests;

internal static class OneStroke
{
    /// <summary>200 knots, in which the reference robot paints one straight line from rest to rest.</summary>
    public static Plan Plan { get; } = Solve();

    private static Plan Solve()
    {
        var line = Enumerable.Range(0, 200).Select(k => new Point(-0.2 * Math.Cos(Math.PI * k / 199), 0)).ToList();
        var leg = new DesiredLeg(new Can(), [.. line], [.. line.Select(point => Math.Abs(point.X) < 0.15)]);
        return Optimizer.Solve(new DesiredTrajectory([leg], []), SettingsFile.Defaults, Recipe.Paper);
    }
}
