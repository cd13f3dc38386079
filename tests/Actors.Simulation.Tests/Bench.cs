using GtgActors.Configuration;
using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Tests;

/// <summary>The reference rig, with its carriage clamped at the centre. The test acts as the Teensy.</summary>
internal sealed class Bench : IDisposable
{
    private readonly TickBuffer<CanFrame> port = new(64);

    public Bench(Action<RigSpec>? change = null)
    {
        change?.Invoke(Settings.Simulation);
        var wall = Wall.Around(Settings.Robot);
        Hardware = new RobotHardware(Settings.Robot, Settings.Simulation, default, seed: 1, wall, default);
        Hardware.Rig.Hand = new HumanHand(Hardware.Rig.Carriage, default);
    }

    public Settings Settings { get; } = SettingsFile.Load(RigChoice.Reference);

    public RobotHardware Hardware { get; }

    public List<CanFrame> Heard { get; } = [];

    /// <summary>A frame for each axis that is sent on every tick, after whatever the test sent.</summary>
    public CanFrame?[] Repeated { get; } = new CanFrame?[Knots.Winches];

    public Axis First => Hardware.Axes[0];

    public Cable FirstCable => Hardware.Rig.Cables[0];

    public static CanFrame Request(int node, CanCommand command) => CanFrame.Words(node, command) with { Remote = 1 };

    public void Send(CanFrame frame) => Hardware.Buses[frame.Bus].Send(frame);

    public void Send(int node, CanCommand command, uint low = 0, uint high = 0) =>
        Send(CanFrame.Words(node, command, low, high));

    public void Pull(int node, double torque) =>
        Repeated[node] = CanFrame.Floats(node, CanCommand.SetInputTorque, torque);

    public void Arm(int node, double torque, bool liftLimits = true)
    {
        Pull(node, torque);
        Run(2);
        Send(node, CanCommand.ClearErrors);
        if (liftLimits)
            Send(CanFrame.Floats(node, CanCommand.SetLimits, 95, 20));
        Send(node, CanCommand.SetControllerMode, (uint)ControlMode.TorqueControl, (uint)InputMode.Passthrough);
        Send(node, CanCommand.SetAxisState, (uint)AxisState.ClosedLoopControl);
        Run(5);
    }

    public void Run(int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            port.Count = 0;
            foreach (var bus in Hardware.Buses)
                bus.Tick(port);
            Heard.AddRange(port.Items);
            foreach (var frame in Repeated.OfType<CanFrame>())
                Send(frame);
            Hardware.TickPhysics();
        }
    }

    public CanFrame Last(int node, CanCommand command) => Heard.Last(f => f.Node == node && f.Command == command);

    public void Dispose() => Hardware.Dispose();
}
