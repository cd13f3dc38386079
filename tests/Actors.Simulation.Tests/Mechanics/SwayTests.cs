using GtgActors.Configuration;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;
using GtgActors.Simulation.Tests.Firmware;

namespace GtgActors.Simulation.Tests.Mechanics;

public sealed class SwayTests
{
    private readonly Settings settings = SettingsFile.Load(RigChoice.Measured);

    [Fact]
    public void A_slow_wind_onto_the_wall_is_resisted_by_tension_over_length()
    {
        using var robot = Homed();
        var cableLength = double.Hypot(1.52 - 0.094, 1.22 - 0.061);

        Blow(robot, "gust:onto@0+20s=3", ms: 10_000);

        var stiffness = Enumerable.Range(0, 4).Sum(cable => robot.Now.Tensions[cable]) / cableLength;
        Assert.Equal(-3 / stiffness, robot.Now.Depth, 0.002);
    }

    [Fact]
    public void The_wall_stops_a_carriage_that_is_blown_onto_it()
    {
        using var robot = Homed();

        Blow(robot, "gust:onto@0+2s=100", ms: 1000);

        Assert.Equal(-0.1, robot.Now.Depth, 1e-9);
    }

    [Fact]
    public void The_reference_rig_stays_in_its_plane()
    {
        settings.Simulation = SettingsFile.Load(RigChoice.Reference).Simulation;
        using var robot = Homed();

        Blow(robot, "gust:onto@0+2s=100", ms: 1000);

        Assert.Equal((0, 0, 0, robot.Now.X), (robot.Now.Depth, robot.Now.Pitch, robot.Now.Yaw, robot.Now.PaintX));
    }

    [Fact]
    public void Paint_lands_where_the_tilted_nozzle_points()
    {
        // The weight hangs on the wall's side of the mounts, so the nozzle dips.
        settings.Simulation.Sway.MountDepth = 0.03;
        using var host = new ScriptedHost(TestPlans.Start, settings);
        host.Start(TestPlans.Stroke);
        host.Finish();

        var stroke = Assert.Single(host.Wall.Strokes);
        var last = host.History.Single(truth => truth.TimeMs == stroke.EndMs);
        Assert.Equal(last.PaintY, stroke.Points[^1].Y, 1e-6);
        Assert.InRange(host.History.Average(truth => truth.PaintY - truth.Y), -0.007, -0.003);
        Assert.All(host.History, truth => Assert.Equal(
            (0.1 + truth.Depth) * double.Hypot(truth.Pitch, truth.Yaw),
            double.Hypot(truth.PaintX - truth.X, truth.PaintY - truth.Y),
            1e-9));
    }

    [Fact]
    public void A_line_narrows_as_the_nozzle_nears_the_wall()
    {
        var (calm, blown) = (WidthAtTheTop(wind: 0), WidthAtTheTop(wind: 5));

        Assert.InRange(calm, 0.016, 0.024);
        Assert.InRange(blown / calm, 0.45, 0.8);
    }

    private static void Blow(SimulatedRobot robot, string gust, int ms)
    {
        robot.Inject(ScheduledFault.Parse(gust).Fault);
        for (var tick = 0; tick < ms; tick++)
            robot.Tick();
    }

    private SimulatedRobot Homed() =>
        SimulatedRobot.Homed(settings.Robot, settings.Simulation, new Vec2(), seed: 1, Wall.Around(settings.Robot));

    // The test stroke passes the top of its circle about a second after it starts.
    private double WidthAtTheTop(double wind)
    {
        using var host = new ScriptedHost(TestPlans.Start, settings);
        if (wind > 0)
            host.Inject(FaultKind.Gust, target: 2, length: 20, size: wind);
        host.Wait(8500);
        host.Start(TestPlans.Stroke);
        host.Finish();
        return Enumerable.Range(500, 200).Count(mm => host.Wall.CoverAt(0, mm / 1000.0) > 0.5) / 1000.0;
    }
}
