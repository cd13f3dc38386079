using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Simulated;

/// <summary>Injects each fault at its time after the robot's first knot.</summary>
internal sealed class FaultScript(SimulatedRobot robot)
{
    private readonly PriorityQueue<InjectedFault, double> due = new();

    /// <summary>Each fault as it starts. One that is not the hardware's is for a listener to carry out.</summary>
    public event Action<InjectedFault>? Struck;

    /// <summary>On the robot's clock; null until its first run gets that far.</summary>
    public long? FirstKnotMs { get; private set; }

    public void Add(IEnumerable<ScheduledFault> faults) =>
        due.EnqueueRange(faults.Select(fault => (fault.Fault, fault.Time)));

    /// <summary>Call it before each tick of the robot.</summary>
    public void Tick()
    {
        if (FirstKnotMs is null && robot.LastTelemetry is { Mode: Mode.Running, Knot: >= 0 })
            FirstKnotMs = robot.TimeMs;
        while (due.TryPeek(out _, out var time) && robot.TimeMs - FirstKnotMs >= Math.Round(time * 1000))
            Strike(due.Dequeue());
    }

    public void Strike(InjectedFault fault)
    {
        if (FaultCatalogue.LayerOf(fault.Kind) == FaultLayer.Hardware)
            robot.Inject(fault);
        Struck?.Invoke(fault);
    }
}
