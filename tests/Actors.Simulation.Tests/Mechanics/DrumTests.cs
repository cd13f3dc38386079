using GtgActors.Configuration;
using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Tests.Mechanics;

public sealed class DrumTests
{
    private readonly Rig rig;

    public DrumTests()
    {
        var settings = SettingsFile.Load(RigChoice.Reference);
        var winch = settings.Simulation.Winch;
        (winch.BuildUp[0], winch.DrumErrors[0]) = (0.01, 0);
        (winch.Friction, winch.Cogging, winch.ViscousFriction) = (0, 0, 2);
        rig = new Rig(settings.Robot, settings.Simulation, default, new Random(1));
        Winch.MotorTorque = 0.65;
    }

    private Cable Cable => rig.Cables[0];

    private Winch Winch => Cable.Winch;

    [Fact]
    public void A_drum_pays_out_more_and_pulls_less_for_the_cable_that_is_wound_on_it()
    {
        var (angle, reeled) = (Winch.Angle, Winch.Reeled);

        CarryTo(new PlaneVector(1, -0.8));

        // Of a 3.90 m diagonal, 2.06 m are on the drum at the centre, and 3.34 m at that place.
        var meanRadius = (Winch.Reeled - reeled) / (Winch.Angle - angle);
        Assert.Equal(1 + (0.01 * (2.06 + 3.34) / 2), meanRadius / 0.0127, 0.001);
        Assert.Equal(0.65 / 0.0127 / (1 + (0.01 * 3.34)), Cable.Tension, 0.05);
    }

    [Fact]
    public void A_cable_that_was_reeled_in_while_broken_is_pulled_out_again_to_be_tied()
    {
        var radius = Winch.Radius;
        Cable.IsBroken = true;
        CarryTo(default);
        var reeled = Winch.Reeled;
        Assert.True(Winch.Radius > 1.02 * radius);

        Cable.Tie();

        Assert.Equal(radius, Winch.Radius, 1e-9);
        Assert.Equal(reeled, Winch.Reeled, 1e-9);
    }

    [Fact]
    public void A_bare_drum_gets_no_smaller()
    {
        var drum = new Drum(bareRadius: 0.01, buildUp: 0.1);

        Assert.Equal(0.01, drum.RadiusAt(-1000));
        Assert.Equal(1000 * 0.01, drum.ReeledAt(0) - drum.ReeledAt(-1000), 1e-9);
    }

    private void CarryTo(PlaneVector place)
    {
        rig.Hand = new HumanHand(rig.Carriage, place);
        for (var step = 0; step < 40_000; step++)
            rig.Step(0.00025);
    }
}
