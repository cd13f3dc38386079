namespace GtgActors.Simulation.Drives;

// The parts of ODrive's CANSimple protocol, firmware 0.5.6, that the simulated drives use. Names are ODrive's.

internal enum CanCommand
{
    Heartbeat = 1,
    Estop = 2,
    GetMotorError = 3,
    GetEncoderError = 4,
    SetAxisState = 7,
    GetEncoderEstimates = 9,
    SetControllerMode = 11,
    SetInputTorque = 14,
    SetLimits = 15,
    Reboot = 22,
    ClearErrors = 24,
    SetVelGains = 27,
    GetControllerError = 29,
}

internal enum AxisState : uint
{
    Idle = 1,
    FullCalibrationSequence = 3,
    MotorCalibration = 4,
    EncoderIndexSearch = 6,
    EncoderOffsetCalibration = 7,
    ClosedLoopControl = 8,
}

internal enum ControlMode : uint
{
    TorqueControl = 1,
    VelocityControl = 2,
    PositionControl = 3,
}

internal enum InputMode : uint
{
    Inactive = 0,
    Passthrough = 1,
}

[Flags]
internal enum AxisError : uint
{
    None = 0,
    InvalidState = 0x1,
    MotorFailed = 0x40,
    EncoderFailed = 0x100,
    ControllerFailed = 0x200,
    WatchdogTimerExpired = 0x800,
    EstopRequested = 0x4000,
}

[Flags]
internal enum MotorError : uint
{
    None = 0,
    DrvFault = 0x8,
    UnknownPhaseEstimate = 0x400_0000,
    UnknownTorque = 0x1000_0000,
}

[Flags]
internal enum EncoderError : uint
{
    None = 0,
    CprPolepairsMismatch = 0x2,
    NoResponse = 0x4,
}

[Flags]
internal enum ControllerError : uint
{
    None = 0,
    Overspeed = 0x1,
}
