using GtgActors.Simulation.Mechanics;
using Xunit.Abstractions;

namespace GtgActors.Simulation.Tests.Mechanics;

/// <summary>Holds the measured rig to the end of the authors' log, where each winch pulls with 0.2 N m.</summary>
public sealed class RingDownTests(ITestOutputHelper output)
{
    private const double Dt = 0.00025;

    private static readonly Lazy<List<(double Depth, double Pitch, double Yaw, double Turn)>> Samples = new(RingDown);

    [Fact]
    public void The_carriage_swings_to_and_from_the_wall_as_the_real_one_does() =>
        AssertRings(Samples.Value.Select(sample => sample.Depth), 0.823, 0.001, 0.003);

    [Fact]
    public void The_carriage_pitches_as_the_real_one_does() =>
        AssertRings(Samples.Value.Select(sample => sample.Pitch), 3.2, 0.006, 0.01);

    [Fact]
    public void The_carriage_yaws_as_the_real_one_does() =>
        AssertRings(Samples.Value.Select(sample => sample.Yaw), 6.9, 0.005, 0.01);

    [Fact]
    public void The_carriage_turns_in_the_plane_as_the_real_one_does() =>
        AssertRings(Samples.Value.Select(sample => sample.Turn), 5.5, 0.012, 0.022);

    private void AssertRings(IEnumerable<double> signal, double hertz, double leastDamping, double mostDamping)
    {
        var found = Vibration.Of(signal, lowestHertz: 0.85 * hertz);
        output.WriteLine($"Real {hertz} Hz, simulated {found.Hertz:0.00} Hz, damped {found.DampingRatio:0.00%}");
        Assert.InRange(found.Hertz, 0.95 * hertz, 1.05 * hertz);
        Assert.InRange(found.DampingRatio, leastDamping, mostDamping);
    }

    private static List<(double Depth, double Pitch, double Yaw, double Turn)> RingDown()
    {
        var settings = AuthorsRobot.Settings;

        // Where the real carriage came to rest.
        var place = new PlaneVector(0, -0.56);
        var rig = new Rig(settings.Robot, settings.Simulation, place, new Random(1));
        rig.Hand = new HumanHand(rig.Carriage, place);
        Array.ForEach(rig.Cables, cable => cable.Winch.MotorTorque = 0.2);
        Run(rig, 10);
        rig.Hand = null;

        // A knock from the side and onto the wall sets every mode going.
        (rig.Wind, rig.Sway.Wind) = (5, 1);
        rig.Carriage.AddForce(new PlaneVector(0, 100), lever: new PlaneVector(0.1, 0));
        Run(rig, 0.04);
        (rig.Wind, rig.Sway.Wind) = (0, 0);
        Run(rig, 0.5);

        List<(double, double, double, double)> samples = [];
        for (; samples.Count < 600; Run(rig, Vibration.Interval))
            samples.Add((rig.Sway.Depth, rig.Sway.Pitch, rig.Sway.Yaw, rig.Carriage.Theta));
        return samples;
    }

    private static void Run(Rig rig, double seconds)
    {
        for (var step = 1; step <= Math.Round(seconds / Dt); step++)
        {
            rig.Step(Dt);
            if (step % 4 == 0)
                rig.StepSway(4 * Dt);
        }
    }
}
