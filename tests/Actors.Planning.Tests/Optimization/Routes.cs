using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Optimization;

/// <summary>Desired motion for the optimiser's tests, made without the stages that come before it.</summary>
internal static class Routes
{
    public static Can Red => new() { Rgb = 0xFF0000, Cap = Cap.Outline };

    /// <summary>Two strokes with travel before, between and after them.</summary>
    public static DesiredLeg Zigzag => Through((0, 0), (0.5, 0.3), (-0.4, 0.6), (-0.8, -0.5), (-0.7, -0.5), (0, 0));

    /// <summary>Straight lines from rest to rest, within 1.2 m/s and 20 m/s². Every second one is painted.</summary>
    public static DesiredLeg Through(params Point[] corners)
    {
        List<Point> points = [corners[0]];
        List<bool> paint = [];
        foreach (var (line, (from, to)) in corners.Zip(corners.Skip(1)).Index())
        {
            var count = (int)(from.DistanceTo(to) / 0.012) + 15;
            var strides = Enumerable.Range(0, count).Select(i => Math.Min(6, Math.Min(i + 0.5, count - i - 0.5)));
            var total = strides.Sum();
            var done = 0.0;
            points.AddRange(strides.Select(stride => Point.Lerp(from, to, (done += stride) / total)));
            paint.AddRange(Enumerable.Repeat(line % 2 == 1, count));
        }

        return new DesiredLeg(Red, [.. points], [.. paint, false]);
    }

    public static DesiredLeg Unpainted(IEnumerable<Point> points) =>
        new(null, [.. points], [.. points.Select(_ => false)]);

    public static DesiredLeg Reference(string name)
    {
        var file = InputFile.Read(ReferenceData.PathOf($"trajectories/{name}.csv"), TimedPointsCsv.MaxBytes);
        var settings = SettingsFile.Defaults;
        var limits = new MotionLimits(settings, Workspace.Of(settings.Robot).Rectangle);
        return ImportedTrajectory.From(TimedPointsCsv.Read(file), Colour.Black, limits).Legs.Single();
    }

    public static Plan Solve(params DesiredLeg[] legs) => Solve(SettingsFile.Defaults, legs);

    public static Plan Solve(Settings settings, params DesiredLeg[] legs) =>
        Optimizer.Solve(new DesiredTrajectory([.. legs], []), settings, Recipe.Paper);

    public static Plan Tuned(DesiredLeg leg, RobotSettings? settings = null) =>
        Optimizer.Solve(new DesiredTrajectory([leg], []), settings ?? SettingsFile.Defaults, Recipe.Tuned);

    public static Settings SettingsWith(string hocon) => SettingsFile.Load([InputFile.FromText("test.conf", hocon)]);
}
