using GtgActors.Configuration;
using GtgActors.Planning.Geometry;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>What the firmware does for a robot that measures itself.</summary>
public sealed class ExploringTests
{
    private static readonly Point Centre = new(0, 0);

    [Theory]
    [InlineData(-0.07)]
    [InlineData(0.07)]
    public void A_robot_with_wrong_drums_explores_its_frame_with_no_slack_or_overloaded_cable(double drumError)
    {
        using var host = new ScriptedHost(Centre, BadlyBuilt(drumError));

        foreach (var target in new Point[] { (0.7, 0.3), (-0.7, 0.3), (-0.8, -0.6), (0.8, -0.6), Centre })
        {
            host.Do(ExploreTo(target));
            host.Reach(Mode.Holding);
            host.Wait(300);
            Assert.True(host.Now.Exploring);
            Assert.InRange(target.DistanceTo(new Point(host.Now.X, host.Now.Y)), 0, 0.01);
            Assert.InRange(((1 + drumError) * target).DistanceTo(host.Position), 0, 0.05);
        }

        host.Hold();
        host.Wait(500);
        Assert.Equal((Mode.Holding, false), (host.Now.Mode, host.Now.Exploring));
        Assert.InRange(host.History.Min(truth => truth.MinTension), 3, 100);
        Assert.InRange(host.History.Max(truth => truth.Tensions.Max), 50, 125);
    }

    [Fact]
    public void An_exploring_robot_halts_when_its_cables_disagree_by_more_than_the_host_allows()
    {
        using var host = new ScriptedHost(Centre, BadlyBuilt(0.07));

        host.Do(ExploreTo((1, 0.6), misfit: 0.003f));
        host.Until(() => host.Now.Mode is Mode.Halted or Mode.Holding);

        Assert.Equal((Fault.ImplausibleFeedback, false), (host.Now.Fault, host.Now.Exploring));
    }

    [Fact]
    public void Zeros_are_kept_through_a_new_calibration_once_and_the_cables_stay_taut_meanwhile()
    {
        using var host = new ScriptedHost(Centre);
        var keep = new HostFrame { KeepZeros = new KeepZeros { Shift = { 0.001f, 0.002f, 0, -0.001f } } };

        host.Settings.Robot.Calibration.PulleyOffsets[1].X = 0.002;
        host.Connect();
        host.Wait(500);
        Assert.Equal((Mode.Halted, Zero.None), (host.Now.Mode, host.Now.Zero[1]));
        var before = host.Now.Length[1];
        host.Do(keep);

        Assert.True(host.Now.HasTrustedZeros);
        Assert.InRange(host.Now.Length[1] - before, 0.0018, 0.0022);
        Assert.Equal(Refusal.WrongMode, host.Ask(keep));
        Assert.InRange(host.History.Min(truth => truth.MinTension), 20, 100);
    }

    [Fact]
    public void Homing_after_a_new_calibration_pulls_no_harder_than_it_is_told_to()
    {
        using var host = new ScriptedHost(Centre);
        host.Settings.Robot.Calibration.PulleyOffsets[1].X = 0.002;
        host.Connect();
        host.Wait(500);

        host.Tension(0.65f);

        Assert.InRange(host.History.Max(truth => truth.Tensions.Max), 50, 66);
    }

    [Fact]
    public void A_robot_that_was_never_homed_has_no_zeros_to_keep()
    {
        using var host = new ScriptedHost(Centre, homed: false);

        var refusal = host.Ask(new HostFrame { KeepZeros = new KeepZeros { Shift = { 0, 0, 0, 0 } } });

        Assert.Equal(Refusal.NotHomed, refusal);
    }

    private static Settings BadlyBuilt(double drumError)
    {
        var settings = SettingsFile.Defaults;
        var rig = settings.Simulation;
        (rig.CarriageMass, rig.Winch.Friction, rig.Winch.RotorInertia) = (2, 0.2, 4.9e-4);
        for (var winch = 0; winch < Knots.Winches; winch++)
            rig.Winch.DrumErrors[winch] = drumError;
        return settings;
    }

    private static HostFrame ExploreTo(Point target, float misfit = 0.1f) => new()
    {
        Explore = new Explore
        {
            X = (float)target.X,
            Y = (float)target.Y,
            Speed = 0.6f,
            Acceleration = 1,
            Torque = 0.65f,
            LeastTorque = 0.35f,
            Misfit = misfit,
        },
    };
}
