using GtgActors.Configuration;
using GtgActors.Planning.Geometry;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>The firmware on machines that are not as their settings say, against the simulator's truth.</summary>
public sealed class LearningTests
{
    private static readonly Point Centre = new(0, 0);
    private static readonly Point[] Tour = [(0.8, 0.3), (-0.8, 0.3), (-0.6, -0.7), (0.9, -0.5), (0, 0.4), Centre];

    [Theory]
    [InlineData(0.04, 0.7, 1.0)]
    [InlineData(0.15, 1, 1.317)]
    [InlineData(0.2, 2.5, 2.0)]
    public void A_few_moves_show_each_winchs_friction_their_inertia_and_the_mass(
        double friction, double inertiaFactor, double mass)
    {
        var settings = SettingsFile.Defaults;
        var rig = settings.Simulation;
        (rig.Winch.Friction, rig.CarriageMass) = (friction, mass);
        rig.Winch.RotorInertia *= inertiaFactor;
        settings.Robot.Safety.MoveSpeed = 1.2;
        using var host = new ScriptedHost(Centre, settings);

        foreach (var place in Tour)
            host.MoveTo(place);

        Assert.All(
            host.Now.Friction, (learnt, i) => Assert.Equal(friction * rig.Winch.FrictionScales[i], learnt, 0.02));
        Assert.Equal(inertiaFactor, host.Now.InertiaFactor, 0.15 * inertiaFactor);
        Assert.Equal(mass, host.Now.Mass, 0.08);
    }

    [Fact]
    public void What_is_learnt_outlasts_a_halt_and_a_new_host_but_not_new_settings()
    {
        using var host = new ScriptedHost(Centre);
        host.MoveTo(Tour[0]);
        var learnt = host.Now.Friction;
        Assert.InRange(learnt.Average(), 0.13, 0.17);

        host.Tension();
        host.Do(new HostFrame { Stop = new Stop() });
        host.Connect();
        Assert.Equal(learnt, host.Now.Friction);

        host.Settings.Robot.Winch.Friction = 0.125;
        host.Connect();
        Assert.All(host.Now.Friction, friction => Assert.Equal(0.125, friction));
    }

    [Theory]
    [InlineData(0.17f, Refusal.None, 0.17f)]
    [InlineData(float.NaN, Refusal.BadValue, 0.075f)]
    internal void A_run_may_bring_the_friction_of_an_earlier_job_even_after_a_short_move(
        float offered, Refusal refusal, float believed)
    {
        using var host = new ScriptedHost(Centre);
        host.MoveTo((0.003, 0));
        var begin = new BeginRun { Run = 1, KnotCount = 1, Friction = { offered, offered, offered, offered } };

        Assert.Equal(refusal, host.Ask(new HostFrame { BeginRun = begin }));
        Assert.All(host.Now.Friction, friction => Assert.Equal(believed, friction, 0.015));
    }

    [Fact]
    public void The_light_pull_takes_up_the_slack_of_winches_with_three_times_the_friction_of_their_setting()
    {
        var settings = SettingsFile.Defaults;
        settings.Simulation.Winch.Friction = 0.2;
        using var host = new ScriptedHost(Centre, settings, homed: false);

        host.Arm();
        host.Tension();

        Assert.InRange(host.Robot.Now.Tensions.Min, 3, 25);
    }

    [Fact]
    public void A_firm_pull_leaves_no_tension_behind_in_the_friction_of_a_large_soft_robot()
    {
        using var host = new ScriptedHost(Centre, LargeAndSoft(), homed: false);

        host.Arm();
        host.Tension(0.65f);

        // Friction alone would hold back up to 16 N, which is 23 mm of these cables.
        var tensions = host.Robot.Now.Tensions;
        Assert.Equal(0.65 / 0.0127, tensions.Min, 3.0);
        Assert.Equal(0.65 / 0.0127, tensions.Max, 3.0);
    }

    [Fact]
    public void A_large_soft_robot_holds_where_it_is_told_although_its_cables_stretch_by_decimetres()
    {
        using var host = new ScriptedHost(Centre, LargeAndSoft());

        foreach (var place in new Point[] { (6, 6), (-7, -3) })
        {
            host.MoveTo(place);
            host.Wait(3000);
            Assert.InRange(place.DistanceTo(host.Position), 0, 0.02);
        }
    }

    [Fact]
    public void A_move_along_the_side_with_winches_at_their_limits_does_not_make_the_cables_ring()
    {
        var settings = SettingsFile.Load("frame-20m");
        settings.Robot.Safety.MoveSpeed = 1;
        using var host = new ScriptedHost((8.4, -8.4), settings);

        host.MoveTo((8.4, 8.4));
        host.MoveTo((-8.4, 8.4));

        Assert.InRange(host.History.Min(truth => truth.MinTension), 1, 100);
        Assert.InRange(host.History.Max(truth => truth.Tensions.Max), 50, 110);
    }

    private static Settings LargeAndSoft()
    {
        var settings = SettingsFile.Load("frame-20m");
        var (robot, rig) = (settings.Robot, settings.Simulation);
        robot.Cable.Rigidity = rig.Cable.Rigidity = 10_000;
        robot.Winch.Friction = rig.Winch.Friction = 0.17;
        robot.Calibration.FrictionScales.Add(rig.Winch.FrictionScales);
        robot.Safety.MoveSpeed = 1;
        return settings;
    }
}
