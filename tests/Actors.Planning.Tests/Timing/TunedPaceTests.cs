using CsCheck;
using GtgActors.Configuration;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Geometry;
using GtgActors.Planning.Timing;
using static GtgActors.Planning.Tests.Geometry.Figures;
using static GtgActors.Planning.Tests.Timing.TrajectoryChecks;

namespace GtgActors.Planning.Tests.Timing;

public class TunedPaceTests
{
    private static readonly MotionLimits Limits =
        new(SettingsFile.Defaults, Workspace.Of(SettingsFile.Defaults.Robot).Rectangle);

    // In m/s², read from the firmware's source so that the planner's copy cannot drift from it.
    private static double FirmwareDeceleration { get; } = Quantity.Parse(
        File.ReadAllText(Repository.PathOf("firmware/teensy/core/control/path_brake.h"))
            .Split("kDeceleration = ")[1].Split('F', 'f', ';')[0],
        "")!.Value;

    [Fact]
    public void Trajectories_are_continuous_and_keep_their_limits()
    {
        var limits = Limits with { Canvas = new Box(-1, -1, 1, 1) };
        LegBuilderTests.Scribbles.Array[1, 6].ForSeeds(60, strokes =>
            AssertWithinLimits(LegBuilder.Legs(strokes, limits, Pace.Tuned), limits, limits.Timing.FastTravelSpeed));
    }

    [Fact]
    public void Fast_travel_slows_as_hard_as_the_firmware_brakes_and_no_harder()
    {
        const double Length = 0.1;
        var slow = Limits with { Settings = SettingsFile.Defaults.Clone() };
        slow.Timing.TravelSpeed = 0.1;

        // On a line this short the carriage only speeds up and slows down: length = a (duration / 2)^2.
        var duration = Travel.Fast((0, 0), (Length, 0), slow).Duration;

        Assert.Equal(FirmwareDeceleration, 4 * Length / (duration * duration), 0.01);
    }

    [Fact]
    public void Travel_across_the_middle_takes_under_half_of_the_papers_time() => Assert.InRange(
        Travel.Fast((-0.6, 0), (0.6, 0), Limits).Duration / Travel.Steady((-0.6, 0), (0.6, 0), Limits).Duration,
        0.25,
        0.5);

    [Fact]
    public void Fast_travel_is_within_the_winches_and_can_be_stopped_before_its_end() =>
        PointIn(Limits.Canvas).Array[2].ForSeeds(100, ends =>
        {
            var profile = Travel.Fast(ends[0], ends[1], Limits);
            var path = profile.Sample(MotionLimits.Steps(profile.Duration)).ToArray();
            var speeds = Speeds(path);
            var winches = new WinchEnvelope(Limits.Settings.Robot);
            if (profile.Duration == Travel.Steady(ends[0], ends[1], Limits).Duration)
                return;
            for (var k = 0; k < speeds.Count; k++)
            {
                Assert.Equal(1, winches.PaceAt(path, k));
                Assert.InRange(speeds[k] * speeds[k] / (2 * FirmwareDeceleration), 0, path[k].DistanceTo(ends[1]));
            }
        });

    [Fact]
    public void Slow_winches_slow_the_travel()
    {
        var settings = SettingsFile.Defaults;
        settings.Robot.Winch.MaxSpeed = 150;
        var profile = Travel.Fast((-0.6, 0), (0.6, 0), Limits with { Settings = settings });
        Assert.InRange(Speeds(profile.Sample(MotionLimits.Steps(profile.Duration))).Max(), 0.9, 150 * 0.0127 / 2);
    }

    [Fact]
    public void One_quick_flick_is_slowed_and_the_rest_keeps_its_rhythm()
    {
        // A hand at 0.5 m/s, then 1 m/s, with a last flick at 4 m/s.
        ImmutableArray<double> times = [.. Enumerable.Range(0, 223).Select(i => i / 120.0)];
        var hand = times.Select(
            t => new Point(-0.8 + (t / 2) + (Math.Max(0, t - 1) / 2) + (3 * Math.Max(0, t - 1.8)), 0));
        var stroke = new Stroke(new Can { Cap = Cap.Outline }, new Trace([.. hand], times), StrokeKind.Curve);
        var speeds = Speeds(new StrokeTiming(Limits, Pace.Tuned.TimeScale).Time(stroke).Points);
        Assert.Equal(0.6, speeds[50], 0.01);
        Assert.Equal(1.2, speeds[130], 0.02);
        Assert.InRange(speeds.Max(), 0, 1.2001);
    }
}
