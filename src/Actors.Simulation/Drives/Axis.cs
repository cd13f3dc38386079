using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Drives;

/// <summary>One half of an ODrive: the state machine, watchdog and current loop that turn one winch.</summary>
internal sealed class Axis
{
    public const double PolePairs = 7;

    // An index search drags the rotor round behind a turning field: 10 A at 40 electrical rad/s, on 7 pole pairs.
    private const double SearchCurrent = 10;
    private const double SearchSpeed = 40 / PolePairs;
    private const double SearchDampingTime = 0.005;

    private readonly RigDrive spec;
    private readonly Winch winch;
    private readonly double wiring, dt, lagStep;
    private readonly long watchdogMs;
    private AxisController controller = new();
    private CalibrationSequence? calibration;
    private bool isCalibrated;
    private long unfedMs;
    private double torque, fieldLead;

    /// <param name="dt">The length of each <see cref="Drive"/> and <see cref="Sense"/> step.</param>
    public Axis(int node, RigSpec rig, Winch winch, double dt)
    {
        (Node, spec, this.winch, this.dt) = (node, rig.Drive, winch, dt);
        wiring = rig.Winch.Reversed[node] ? -1 : 1;
        lagStep = 1 - Math.Exp(-spec.TorqueBandwidth * dt);
        isCalibrated = spec.Calibrated;
        watchdogMs = SimulationClock.Ticks(spec.Watchdog);
        Encoder = new Encoder(spec, ShaftTurns);
    }

    public int Node { get; }

    public Encoder Encoder { get; }

    public AxisState State { get; private set; } = AxisState.Idle;

    public AxisError Error { get; private set; }

    public MotorError MotorError { get; private set; }

    public EncoderError EncoderError { get; private set; }

    public ControllerError ControllerError { get; private set; }

    /// <summary>It misses every frame that is sent to it.</summary>
    public bool IsDeaf { get; set; }

    /// <summary>The last torque that it was sent, positive when that reels cable in.</summary>
    public double CommandedTorque => wiring * controller.InputTorque;

    public CanFrame Heartbeat => CanFrame.Words(Node, CanCommand.Heartbeat, (uint)Error,
        (uint)State | (MotorError != 0 ? 1u << 8 : 0) | (EncoderError != 0 ? 1u << 16 : 0)
        | (ControllerError != 0 ? 1u << 24 : 0));

    public CanFrame Estimates =>
        CanFrame.Floats(Node, CanCommand.GetEncoderEstimates, Encoder.Position, Encoder.Velocity);

    private double ShaftTurns => wiring * winch.Angle / Math.Tau;

    /// <summary>Any frame at all feeds the watchdog. Returns the answer, if the frame asks for one.</summary>
    public CanFrame? Receive(CanFrame frame)
    {
        unfedMs = 0;
        Obey(frame);
        return frame.Command switch
        {
            _ when !frame.IsRequest => null,
            CanCommand.GetMotorError => CanFrame.Words(Node, frame.Command, (uint)MotorError),
            CanCommand.GetEncoderError => CanFrame.Words(Node, frame.Command, (uint)EncoderError),
            CanCommand.GetControllerError => CanFrame.Words(Node, frame.Command, (uint)ControllerError),
            CanCommand.GetEncoderEstimates => Estimates,
            _ => null,
        };
    }

    /// <summary>A millisecond passes. The watchdog bites in every state, idle too.</summary>
    public void Tick()
    {
        if (++unfedMs > watchdogMs)
            Fail(AxisError.WatchdogTimerExpired);
        if (calibration is not null)
            Calibrate(calibration);
    }

    /// <summary>Sets the motor's torque for the next step of the mechanics.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Drive()
    {
        var wanted = State switch
        {
            AxisState.ClosedLoopControl => ClosedLoopTorque(),
            AxisState.EncoderIndexSearch => DragTorque(SearchSpeed),
            AxisState.EncoderOffsetCalibration => DragTorque(calibration!.ScanSpeed),
            _ => 0,
        };
        if (Math.Abs(winch.Speed) > spec.TopSpeed && wanted * wiring * winch.Speed > 0)
            wanted = 0;
        var before = torque;
        torque = Math.Abs(wanted - torque) < 1e-12 ? wanted : torque + ((wanted - torque) * lagStep);
        winch.MotorTorque = wiring * (before + torque) / 2;
    }

    /// <summary>Reads the encoder after a step of the mechanics.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Sense()
    {
        var searching = State == AxisState.EncoderIndexSearch;
        Encoder.Step(ShaftTurns, searching, dt);
        if (searching && Encoder.IsReady && calibration is null)
            State = AxisState.Idle;
    }

    public void FailMotor(MotorError error)
    {
        MotorError |= error;
        Fail(AxisError.MotorFailed);
    }

    public void ClearErrors() => (Error, MotorError, EncoderError, ControllerError) = (0, 0, 0, 0);

    public void Reboot()
    {
        ClearErrors();
        (State, controller, unfedMs) = (AxisState.Idle, new AxisController(), 0);
        (calibration, isCalibrated) = (null, spec.Calibrated);
        Encoder.Reboot();
    }

    private void Obey(CanFrame frame)
    {
        switch (frame.Command)
        {
            case CanCommand.SetInputTorque:
                controller.InputTorque = frame.LowFloat;
                break;
            case CanCommand.SetAxisState:
                Request((AxisState)frame.Low);
                break;
            case CanCommand.SetControllerMode:
                (controller.Mode, controller.Input) = ((ControlMode)frame.Low, (InputMode)frame.High);
                break;
            case CanCommand.SetLimits:
                (controller.VelLimit, controller.CurrentLimit) = (frame.LowFloat, frame.HighFloat);
                break;
            case CanCommand.SetVelGains:
                controller.VelGain = frame.LowFloat;
                break;
            case CanCommand.Estop:
                Fail(AxisError.EstopRequested);
                break;
        }
    }

    private void Request(AxisState state)
    {
        Error &= ~AxisError.InvalidState;
        var needsCalibration = state is AxisState.EncoderIndexSearch or AxisState.ClosedLoopControl;
        if (needsCalibration ? !isCalibrated : state is not (AxisState.Idle or AxisState.FullCalibrationSequence))
            Fail(AxisError.InvalidState);
        else if (state == AxisState.ClosedLoopControl && !Encoder.IsReady)
            FailMotor(MotorError.UnknownPhaseEstimate);
        State = Error == AxisError.None ? state : AxisState.Idle;
        (controller.InputPos, fieldLead) = (Encoder.Position, 0);
        if (State == AxisState.EncoderIndexSearch)
            Encoder.ForgetIndex();
        calibration = State == AxisState.FullCalibrationSequence ? new CalibrationSequence(Encoder) : null;
    }

    private void Calibrate(CalibrationSequence sequence)
    {
        sequence.Tick();
        (State, EncoderError) = (sequence.Stage, sequence.Error);
        isCalibrated = State == AxisState.Idle;
        if (EncoderError != EncoderError.None)
            Fail(AxisError.EncoderFailed);
        else if (isCalibrated)
            calibration = null;
    }

    private void Fail(AxisError error) => (Error, State, calibration) = (Error | error, AxisState.Idle, null);

    [MethodImpl(SimulationClock.EveryTick)]
    private double ClosedLoopTorque()
    {
        var limit = Math.Min(controller.CurrentLimit * spec.TorqueConstant, spec.PeakTorque);
        var wanted = Math.Min(Math.Max(controller.Torque(Encoder), -limit), limit);
        if (controller.IsOverspeed(Encoder))
        {
            ControllerError |= ControllerError.Overspeed;
            Fail(AxisError.ControllerFailed);
        }
        else if (!double.IsFinite(wanted))
        {
            FailMotor(MotorError.UnknownTorque);
        }

        return State == AxisState.Idle ? 0 : wanted;
    }

    private double DragTorque(double speed)
    {
        var falling = PolePairs * (speed - (wiring * winch.Speed));
        fieldLead = Math.Clamp(fieldLead + (falling * dt), -1, 1);
        return SearchCurrent * spec.TorqueConstant * Math.Clamp(fieldLead + (SearchDampingTime * falling), -1, 1);
    }
}
