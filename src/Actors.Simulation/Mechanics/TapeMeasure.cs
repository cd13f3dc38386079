namespace GtgActors.Simulation.Mechanics;

/// <summary>What the owner of a simulated robot reads from a tape measure, in metres, to the millimetre.</summary>
/// <param name="Top">Between the two top pulleys.</param>
/// <param name="Right">Between the two right pulleys.</param>
public readonly record struct TapeMeasure(double Top, double Right)
{
    public static TapeMeasure Of(RobotSpec robot, RigSpec rig)
    {
        var pulleys = Rig.Pulleys(robot, rig);
        return new(Math.Round((pulleys[1] - pulleys[2]).Length, 3), Math.Round((pulleys[1] - pulleys[0]).Length, 3));
    }
}
