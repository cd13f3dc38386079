namespace GtgActors.Simulation.Drives;

/// <summary>An axis's controller, which starts with ODrive's default settings. Speeds are in turns/s.</summary>
internal struct AxisController()
{
    private const double PosGain = 20;
    private const double OverspeedTolerance = 1.2;

    public ControlMode Mode { get; set; } = ControlMode.PositionControl;

    public InputMode Input { get; set; } = InputMode.Passthrough;

    public double VelLimit { get; set; } = 2;

    public double VelGain { get; set; } = 1.0 / 6;

    public double CurrentLimit { get; set; } = 10;

    /// <summary>The set-point survives errors and idling, so closing the loop without a new one jerks.</summary>
    public double InputTorque { get; set; }

    /// <summary>The position set-point: the encoder's position when the loop was closed.</summary>
    public double InputPos { get; set; }

    public readonly bool IsOverspeed(Encoder encoder) => Math.Abs(encoder.Velocity) > OverspeedTolerance * VelLimit;

    [MethodImpl(SimulationClock.EveryTick)]
    public readonly double Torque(Encoder encoder)
    {
        var torque = Input == InputMode.Inactive ? 0 : InputTorque;
        if (Mode <= ControlMode.TorqueControl)
        {
            var (least, most) = ((-VelLimit - encoder.Velocity) * VelGain, (VelLimit - encoder.Velocity) * VelGain);
            return Math.Min(Math.Max(torque, least), most);
        }

        var wanted = Mode == ControlMode.VelocityControl ? 0 : PosGain * (InputPos - encoder.Position);
        return torque + (VelGain * (Math.Min(Math.Max(wanted, -VelLimit), VelLimit) - encoder.Velocity));
    }
}
