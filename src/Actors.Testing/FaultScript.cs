using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing;

/// <summary>Faults that wait for their times, which count from the first knot that a robot follows.</summary>
internal sealed class FaultScript(IEnumerable<ScheduledFault> faults, Action<ScheduledFault> strike)
{
    private readonly PriorityQueue<ScheduledFault, double> waiting = new(faults.Select(fault => (fault, fault.Time)));

    /// <summary>Null until a robot has begun to follow a plan.</summary>
    public long? FirstKnotMs { get; private set; }

    public static bool IsOnPlan(SimulatedRobot robot) => robot.LastTelemetry is { Mode: Mode.Running, Knot: >= 0 };

    /// <summary>Notes that a robot was following its plan at this time.</summary>
    public void NoteKnot(long timeMs) => FirstKnotMs ??= timeMs;

    /// <summary>Starts every fault whose time has come.</summary>
    public void StrikeDue(long nowMs)
    {
        while (waiting.TryPeek(out _, out var time) && nowMs - FirstKnotMs >= Math.Round(time * 1000))
            strike(waiting.Dequeue());
    }
}
