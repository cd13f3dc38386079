namespace GtgActors.Simulation.Mechanics;

/// <summary>A person who carries the carriage smoothly to a place, and clamps it there upright.</summary>
public sealed class HumanHand(Carriage carriage, PlaneVector place)
{
    private const double WalkingSpeed = 0.3;
    private const double LongestCarrySeconds = 3;
    private const double TurningSpeed = 2;

    private readonly PlaneVector from = carriage.Position;
    private readonly double fromTheta = carriage.Theta;
    private double elapsed;

    public bool IsCarrying => elapsed < Duration;

    private double Duration =>
        Math.Min(LongestCarrySeconds, ((place - from).Length / WalkingSpeed) + (Math.Abs(fromTheta) / TurningSpeed));

    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double dt)
    {
        elapsed += dt;
        var progress = IsCarrying ? (1 - Math.Cos(Math.PI * elapsed / Duration)) / 2 : 1;
        var next = from + ((place - from) * progress);
        var nextTheta = fromTheta * (1 - progress);
        carriage.Move((next - carriage.Position) * (1 / dt), (nextTheta - carriage.Theta) / dt, dt);
    }
}
