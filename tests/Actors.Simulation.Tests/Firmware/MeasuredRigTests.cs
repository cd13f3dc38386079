using System.Globalization;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Tests.Mechanics;
using Xunit.Abstractions;
using Readings = System.Collections.Generic.List<(GtgActors.Protos.Telemetry Report, GtgActors.Simulation.Truth Truth)>;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Holds the measured rig, under the paper's recipe, to the authors' logged run at 1 m/s.</summary>
public sealed class MeasuredRigTests(ITestOutputHelper output)
{
    // The log's set-points stand still until this knot.
    private const int FirstMovingKnot = 46;

    private static readonly Lazy<Readings> LoggedRun =
        new(() => Follow(LoggedPath(), AuthorsRobot.Settings)[FirstMovingKnot..]);

    [ReferenceFact]
    public void The_tracking_error_is_within_a_quarter_of_the_real_robots_however_it_is_logged()
    {
        AssertNear(5.2, TrackingMm(LoggedRun.Value, age: 0), share: 0.25);
        AssertNear(5.2, TrackingAsLoggedMm(LoggedRun.Value), share: 0.25);
    }

    [ReferenceFact]
    public void The_carriage_turns_in_the_plane_as_far_and_as_fast_as_the_real_one() =>
        AssertSways(truth => double.RadiansToDegrees(truth.Theta), rms: 1.41, hertz: 8.2);

    [ReferenceFact]
    public void The_carriage_swings_to_the_wall_as_far_and_as_fast_as_the_real_one() =>
        AssertSways(truth => 1000 * truth.Depth, rms: 2.48, hertz: 1.49);

    [ReferenceFact]
    public void The_carriage_pitches_as_far_and_as_fast_as_the_real_one() =>
        AssertSways(truth => double.RadiansToDegrees(truth.Pitch), rms: 0.45, hertz: 6.05);

    [ReferenceFact]
    public void The_carriage_yaws_as_far_and_as_fast_as_the_real_one() =>
        AssertSways(truth => double.RadiansToDegrees(truth.Yaw), rms: 0.39, hertz: 11.9);

    [ReferenceFact]
    public void The_fast_diamonds_are_followed_better_than_by_the_real_robot_but_not_twice_as_well()
    {
        var file = InputFile.Read(ReferenceData.PathOf("trajectories/diamonds-2mps.csv"), TimedPointsCsv.MaxBytes);

        var run = Follow(TimedPointsCsv.Read(file).Points, SettingsFile.Load(RigChoice.Measured));

        var (plain, logged) = (TrackingMm(run, age: 0), TrackingAsLoggedMm(run));
        var turn = double.RadiansToDegrees(Rms(run.Select(each => each.Truth.Theta)));
        output.WriteLine($"Tracking {plain:0.00} mm, and {logged:0.00} mm as logged. Rotation {turn:0.00} deg.");
        Assert.All([plain, logged], mm => Assert.InRange(mm, 9.3 / 2, 9.3));
    }

    private static List<Point> LoggedPath() =>
    [
        .. from line in File.ReadLines(ReferenceData.PathOf("robot-logs/diamonds-1mps-6dof.csv")).Skip(1)
           let cells = line.Split(',')
           where cells[2].Length > 0
           select new Point(
               double.Parse(cells[2], CultureInfo.InvariantCulture) - AuthorsRobot.CentreX,
               double.Parse(cells[3], CultureInfo.InvariantCulture) - AuthorsRobot.CentreY),
    ];

    private static Readings Follow(IReadOnlyList<Point> path, Settings settings)
    {
        var plan = TestPlans.Through(path, _ => false, settings);
        using var host = new ScriptedHost(TestPlans.At(plan, 0), settings);
        host.Start(plan);
        Assert.Equal(RunEnd.Completed, host.Finish());
        return host.Reports.FindAll(each => each.Report is { Mode: Mode.Running, Knot: >= 0 });
    }

    // The authors logged the last knot, which is 0 to 10 ms old, beside the present estimate.
    private static double TrackingAsLoggedMm(Readings run) =>
        Rms(Enumerable.Range(0, 10).Select(ms => TrackingMm(run, age: (ms + 0.5) / 10)));

    /// <param name="age">Of the set-point, as a share of the time between readings.</param>
    private static double TrackingMm(Readings run, double age) => 1000 * Rms(
        run.Select(each => each.Report).Zip(run.Skip(1).Select(each => each.Report), (before, now) => double.Hypot(
            double.Lerp(now.XFf, before.XFf, age) - now.X, double.Lerp(now.YFf, before.YFf, age) - now.Y)));

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private void AssertSways(Func<Truth, double> motion, double rms, double hertz)
    {
        var signal = LoggedRun.Value.ConvertAll(each => motion(each.Truth));
        AssertNear(rms, Rms(signal), share: 0.25);
        AssertNear(hertz, Vibration.Of(signal, lowestHertz: hertz / 2).Hertz, share: 0.15);
    }

    private void AssertNear(double real, double simulated, double share)
    {
        output.WriteLine($"Real {real}, simulated {simulated:0.00}");
        Assert.InRange(simulated, (1 - share) * real, (1 + share) * real);
    }
}
