using GtgActors.Configuration;
using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Tests.Mechanics;

public sealed class RigTests
{
    private const double Dt = 0.00025;

    private readonly Settings settings = SettingsFile.Load(RigChoice.Reference);

    private RigSpec Spec => settings.Simulation;

    [Fact]
    public void Without_losses_the_motors_work_all_becomes_energy()
    {
        (Spec.Winch.Friction, Spec.Winch.ViscousFriction, Spec.Winch.Cogging, Spec.Cable.DampingTime) = (0, 0, 0, 0);
        var rig = Taut(default);
        var angles = rig.Cables.Select(cable => cable.Winch.Angle).ToArray();
        var start = Energy(rig);
        rig.Hand = null;
        rig.Cables[1].Winch.MotorTorque = 1.1;

        Run(rig, 0.4);

        var work = rig.Cables.Select((cable, i) => cable.Winch.MotorTorque * (cable.Winch.Angle - angles[i])).Sum();
        Assert.True(work > 0.2);
        Assert.Equal(work, Energy(rig) - start, 0.02 * work);
    }

    [Fact]
    public void At_rest_the_cables_carry_the_weight_and_each_carries_its_torque()
    {
        Spec.Winch.Cogging = 0;
        Spec.Winch.ViscousFriction = 2;
        Spec.Winch.Friction = 0;
        var rig = Taut(default);
        rig.Hand = null;

        Run(rig, 40);

        var lift = rig.Cables.Sum(cable => cable.Tension * Span(rig, cable).Y / Span(rig, cable).Length);
        Assert.Equal(1.317 * 9.81, lift, 0.02);
        Assert.All(rig.Cables, cable => Assert.Equal(0.65 / 0.0127, cable.Tension, 0.2));
    }

    [Fact]
    public void A_cable_stretches_by_its_tension_over_its_stiffness()
    {
        var rig = Taut(default);
        var cable = rig.Cables[0];
        var (angle, tension) = (cable.Winch.Angle, cable.Tension);
        cable.Winch.MotorTorque = 1.2;

        Run(rig, 3);

        var stiffness = (cable.Tension - tension) / ((cable.Winch.Angle - angle) * 0.0127 * 1.001);
        Assert.Equal(15_000 / (Span(rig, cable).Length + 0.5), stiffness, 5.0);
    }

    [Fact]
    public void A_cable_never_pushes()
    {
        var rig = Taut(default);
        rig.Cables[0].Winch.MotorTorque = -0.2;

        Run(rig, 0.5);

        Assert.True(rig.Cables[0].Winch.Speed < 0);
        Assert.Equal(0, rig.Cables[0].Tension);
    }

    [Theory]
    [InlineData(0, 1.2)]
    [InlineData(1, 0.85)]
    [InlineData(2, 1.1)]
    [InlineData(3, 0.9)]
    public void A_free_winch_reaches_the_speed_at_which_friction_takes_all_its_torque(int index, double scale)
    {
        var winch = new Winch(Spec.Winch, index, new Drum(0.0127, buildUp: 0), 0) { MotorTorque = 0.12 };

        for (var step = 0; step < 10 / Dt; step++)
            winch.Step(0, Dt);

        Assert.Equal((0.12 - (0.075 * scale)) / 0.02, winch.Speed * winch.Radius, 0.01);
    }

    [Fact]
    public void With_no_cables_the_carriage_falls_freely_and_comes_to_rest_on_the_floor()
    {
        var rig = Taut(default);
        rig.Hand = null;
        Array.ForEach(rig.Cables, cable => cable.IsBroken = true);

        Run(rig, 0.4);
        Assert.Equal(-9.81 * 0.4 * 0.4 / 2, rig.Carriage.Position.Y, 0.001);
        Run(rig, 2);

        Assert.True(rig.Enclosure.TouchesFloor);
        Assert.False(rig.Enclosure.TouchesFrame);
        Assert.Equal(-1.221 - 0.1 + 0.061, rig.Carriage.Position.Y, 0.001);
        Assert.Equal(0, rig.Carriage.Velocity.Length, 1e-3);
    }

    [Fact]
    public void The_side_of_the_frame_stops_a_runaway_carriage()
    {
        var rig = Taut(default);
        rig.Hand = null;
        rig.Cables[2].IsBroken = rig.Cables[3].IsBroken = true;
        var touched = false;
        var furthest = 0.0;

        for (var step = 0; step < 2 / Dt; step++)
        {
            rig.Step(Dt);
            touched |= rig.Enclosure.TouchesFrame;
            furthest = Math.Max(furthest, rig.Carriage.Position.X);
        }

        Assert.True(touched);
        Assert.InRange(furthest, 1.40, 1.48);
    }

    [Fact]
    public void A_person_carries_the_carriage_any_distance_within_three_seconds()
    {
        var rig = Taut(new PlaneVector(-1, -1));
        rig.Hand = new HumanHand(rig.Carriage, new PlaneVector(1, 0.5));

        Run(rig, 3.001);

        Assert.False(rig.Hand.IsCarrying);
        Assert.Equal(0, (rig.Carriage.Position - new PlaneVector(1, 0.5)).Length, 1e-9);
    }

    [Fact]
    public void The_planners_calibration_and_beliefs_leave_the_truth_alone()
    {
        var before = Taut(default).Cables.Select(cable => (cable.Pulley, cable.Tension)).ToList();
        settings.Robot.Calibration.PulleyOffsets[0].X = 0.1;
        settings.Robot.Winch.Friction = 0.5;
        settings.Robot.Cable.Rigidity = 100;

        Assert.Equal(before, Taut(default).Cables.Select(cable => (cable.Pulley, cable.Tension)));
        Assert.Equal(0, (before[0].Pulley - new PlaneVector(1.522, -1.221)).Length, 1e-12);
    }

    [Fact]
    public void A_far_stiffer_rig_takes_more_steps_and_stays_stable()
    {
        using var bench = new Bench(rig => rig.Cable.Rigidity = 2e6);
        for (var node = 0; node < 4; node++)
            bench.Arm(node, node is 1 or 2 ? 0.7 : 0.6);
        bench.Run(300);
        bench.Hardware.Rig.Hand = null;
        bench.Run(300);

        Assert.InRange(bench.Hardware.Truth.MinTension, 35, 55);
    }

    [Fact]
    public void A_rig_too_stiff_to_integrate_is_refused_with_a_remedy()
    {
        var error = Assert.Throws<RigException>(
            () => new Bench(rig => (rig.Cable.Rigidity, rig.CarriageInertia) = (1e7, 1e-5)));

        Assert.Contains("simulation.cable.rigidity", error.Message);
    }

    private static void Run(Rig rig, double seconds)
    {
        for (var step = 0; step < Math.Round(seconds / Dt); step++)
            rig.Step(Dt);
    }

    private static PlaneVector Span(Rig rig, Cable cable) =>
        cable.Pulley - rig.Carriage.Position - rig.Carriage.LeverArm(cable.Mount);

    private double Energy(Rig rig)
    {
        var body = rig.Carriage;
        var drums = rig.Cables.Sum(cable => Spec.Winch.RotorInertia * Math.Pow(cable.Winch.Speed, 2));
        var springs = rig.Cables.Sum(cable => Math.Pow(cable.Tension, 2) * (Span(rig, cable).Length + 0.5) / 15_000);
        var motion = (body.Mass * body.Velocity.Dot(body.Velocity)) + (body.Inertia * body.Omega * body.Omega);
        return ((drums + springs + motion) / 2) + (body.Mass * 9.81 * body.Position.Y);
    }

    /// <summary>A rig that is clamped under the middle torque, and whose drums have been damped to rest.</summary>
    private Rig Taut(PlaneVector place)
    {
        var viscous = Spec.Winch.ViscousFriction;
        var rig = new Rig(settings.Robot, Spec, place, new Random(1));
        rig.Hand = new HumanHand(rig.Carriage, place);
        Array.ForEach(rig.Cables, cable => cable.Winch.MotorTorque = 0.65);
        Spec.Winch.ViscousFriction = 2;
        Run(rig, 3);
        Spec.Winch.ViscousFriction = viscous;
        return rig;
    }
}
