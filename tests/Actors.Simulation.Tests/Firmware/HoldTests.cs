using GtgActors.Configuration;
using GtgActors.Planning.Geometry;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Homing, holding and moving, under the firmware's own control law.</summary>
public sealed class HoldTests
{
    private static readonly Point Centre = new(0, 0);

    [Theory]
    [InlineData(false, 1.006, 0.015)]
    [InlineData(false, 1.317, 0.015)]
    [InlineData(true, 1.317, 0.07)]
    public void Moves_around_the_frame_stay_taut_and_end_at_their_targets(bool large, double mass, double accuracy)
    {
        var settings = large ? SettingsFile.Load("frame-20m") : SettingsFile.Defaults;
        settings.Simulation.CarriageMass = mass;
        settings.Robot.Safety.MoveSpeed = large ? 1 : 0.4;
        var corner = settings.Robot.Pulleys[1];
        using var host = new ScriptedHost(Centre, settings);

        foreach (var (x, y) in new[] { (0, 0.65), (0.9, 0.88), (0.7, 0), (0.8, -0.85), (0, -0.89) })
        {
            var target = new Point(x * corner.X, y * corner.Y);
            host.MoveTo(target);
            host.Wait(1000);
            Assert.Equal(((float)target.X, (float)target.Y), (host.Now.XFf, host.Now.YFf));
            Assert.InRange(target.DistanceTo(new Point(host.Now.X, host.Now.Y)), 0, 0.005);
            Assert.InRange(target.DistanceTo(host.Position), 0, accuracy);
        }

        Assert.InRange(host.History.Min(truth => truth.MinTension), 1, 100);
    }

    [Theory]
    [InlineData(1.41, -1, Refusal.OutOfBounds)]
    [InlineData(0, 1.09, Refusal.OutOfBounds)]
    [InlineData(double.NaN, 0, Refusal.BadValue)]
    [InlineData(0, double.PositiveInfinity, Refusal.BadValue)]
    internal void A_move_to_where_the_carriage_may_not_or_cannot_rest_is_refused(double x, double y, Refusal refusal)
    {
        using var host = new ScriptedHost(Centre);

        Assert.Equal(refusal, host.AskToMove(new Point(x, y)));
        Assert.Equal(Mode.Holding, host.Now.Mode);
    }

    [Fact]
    public void A_stop_ends_a_move_within_a_few_centimetres()
    {
        using var host = new ScriptedHost(Centre);
        host.AskToMove(new Point(1, 0));
        host.Until(() => host.Position.X > 0.3);
        host.Do(new HostFrame { Stop = new Stop() });
        host.Reach(Mode.Holding);

        Assert.InRange(host.Position.X, 0.3, 0.33);
    }

    [Theory]
    [InlineData(0f, false)]
    [InlineData(1f, false)]
    [InlineData(0f, true)]
    public void Homing_at_any_torque_gives_lengths_that_are_true_at_the_middle_one(float torque, bool reversed)
    {
        var settings = SettingsFile.Defaults;
        settings.Simulation.Cable.Rigidity = settings.Robot.Cable.Rigidity;
        settings.Robot.Winch.Reversed[2] = settings.Simulation.Winch.Reversed[2] = reversed;
        var home = new Point(0.2, -0.1);
        using var host = new ScriptedHost(home, settings, homed: false);
        host.Arm();
        host.Tension(torque);
        Assert.Equal(Refusal.NotHomed, host.Ask(new HostFrame { Hold = new Hold() }));
        Assert.Equal(Refusal.NotHomed, host.Ask(new HostFrame { ShiftZero = new ShiftZero() }));
        host.Wait(1000);
        host.Do(new HostFrame { SetZeros = new SetZeros { X = (float)home.X, Y = (float)home.Y } });

        host.Tension((float)settings.Robot.MiddleTorque);
        host.Wait(1000);
        Assert.InRange(home.DistanceTo(new Point(host.Now.X, host.Now.Y)), 0, 0.0015);
    }

    [Theory]
    [InlineData(0.9, 0.6, false)]
    [InlineData(-5, 4, true)]
    public void Going_from_holding_to_taut_and_back_leaves_the_carriage_where_it_is(double x, double y, bool large)
    {
        using var host = new ScriptedHost(Centre, large ? SettingsFile.Load("frame-20m") : null);
        host.MoveTo(new Point(x, y));
        host.Wait(1000);
        var place = host.Position;
        var since = host.History.Count;

        host.Tension();
        host.Hold();
        host.Wait(1500);

        Assert.Equal(Mode.Holding, host.Now.Mode);
        Assert.InRange(host.Position.DistanceTo(place), 0, large ? 0.1 : 0.02);
        Assert.InRange(host.History.Skip(since).Max(truth => double.Hypot(truth.Vx, truth.Vy)), 0, large ? 0.3 : 0.1);
    }

    [Fact]
    public void A_new_calibration_voids_that_cables_zero_and_the_carriage_is_caught_where_it_is()
    {
        using var host = new ScriptedHost(TestPlans.Start);
        var place = host.Position;
        host.Settings.Robot.Calibration.LengthLinear[2] = 0.01;
        host.Connect();
        host.Wait(2000);

        Assert.Equal(Mode.Halted, host.Now.Mode);
        Assert.Equal([Zero.Trusted, Zero.Trusted, Zero.None, Zero.Trusted], host.Now.Zero);
        Assert.InRange(host.Position.DistanceTo(place), 0, 0.02);
    }

    [Fact]
    public void A_host_with_other_settings_but_the_same_geometry_does_not_move_the_carriage_by_connecting()
    {
        using var host = new ScriptedHost(TestPlans.Start);
        var place = host.Position;
        host.Settings.Robot.Spray.OpenDelay = 0.3;
        host.Connect();
        host.Wait(2000);

        Assert.Equal(Mode.Holding, host.Now.Mode);
        Assert.InRange(host.Position.DistanceTo(place), 0, 0.003);
    }

    [Fact]
    public void Zeros_count_only_for_the_drums_that_they_were_taken_with()
    {
        using var host = new ScriptedHost(Centre);
        var radius = host.Settings.Robot.Winch.DrumRadius;
        host.Settings.Robot.Winch.DrumRadius = 0.015;
        host.Connect();
        Assert.Equal((Mode.Halted, Zero.None), (host.Now.Mode, host.Now.Zero[0]));

        host.Settings.Robot.Winch.DrumRadius = radius;
        host.Connect();
        Assert.Equal(Zero.Trusted, host.Now.Zero[0]);
    }
}
