using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Drives;

/// <summary>One half of an ODrive: the state machine, watchdog and current loop that turn one winch.</summary>
/// <param name="dt">The seconds in each step of <see cref="ApplyTorque"/> and <see cref="ReadEncoder"/>.</param>
internal sealed class Axis(int node, RigSpec rig, Winch winch, double dt)
{
    public const double PolePairs = 7;

    // An index search drags the rotor round behind a turning field: 10 A at 40 electrical rad/s, on 7 pole pairs.
    private const double SearchCurrent = 10;
    private const double SearchSpeed = 40 / PolePairs;
    private const double SearchDampingTime = 0.005;

    private readonly RigDrive spec = rig.Drive;
    private readonly double wiringSign = WiringSign(rig, node);
    private readonly long watchdogMs = SimulationClock.Ticks(rig.Drive.Watchdog);

    // The current loop is a first-order lag, which closes this fraction of the torque's error in each step.
    private readonly double lagStep = 1 - Math.Exp(-rig.Drive.TorqueBandwidth * dt);
    private AxisController controller = new();
    private CalibrationSequence? calibration;
    private bool isCalibrated = rig.Drive.Calibrated;
    private long msSinceLastFrame;
    private double torque, fieldLead;

    public int Node => node;

    public Encoder Encoder { get; } = new(rig.Drive, WiringSign(rig, node) * winch.Angle / Math.Tau);

    public AxisState State { get; private set; } = AxisState.Idle;

    public AxisError Error { get; private set; }

    public MotorError MotorError { get; private set; }

    public EncoderError EncoderError { get; private set; }

    public ControllerError ControllerError { get; private set; }

    /// <summary>While set, the axis misses every frame that is sent to it.</summary>
    public bool MissesFrames { get; set; }

    /// <summary>The last torque that the axis was sent, positive when that reels cable in.</summary>
    public double CommandedTorque => wiringSign * controller.InputTorque;

    public CanFrame Heartbeat => CanFrame.Words(Node, CanCommand.Heartbeat, (uint)Error,
        (uint)State | (MotorError != 0 ? 1u << 8 : 0) | (EncoderError != 0 ? 1u << 16 : 0)
        | (ControllerError != 0 ? 1u << 24 : 0));

    public CanFrame Estimates =>
        CanFrame.Floats(Node, CanCommand.GetEncoderEstimates, Encoder.Position, Encoder.Velocity);

    /// <summary>Handles a frame, and returns the answer if it asks for one. Any frame feeds the watchdog.</summary>
    public CanFrame? Receive(CanFrame frame)
    {
        msSinceLastFrame = 0;
        Execute(frame);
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

    /// <summary>Advances one millisecond. The watchdog can expire in every state, even when idle.</summary>
    public void Tick()
    {
        if (++msSinceLastFrame > watchdogMs)
            Fail(AxisError.WatchdogTimerExpired);
        if (calibration is not null)
            Calibrate(calibration);
    }

    /// <summary>Sets the motor's torque for the next step of the mechanics.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void ApplyTorque()
    {
        var wanted = State switch
        {
            AxisState.ClosedLoopControl => ClosedLoopTorque(),
            AxisState.EncoderIndexSearch => DragTorque(SearchSpeed),
            AxisState.EncoderOffsetCalibration => DragTorque(calibration!.ScanSpeed),
            _ => 0,
        };
        if (Math.Abs(winch.Speed) > spec.TopSpeed && wanted * wiringSign * winch.Speed > 0)
            wanted = 0;
        var before = torque;
        torque = Math.Abs(wanted - torque) < 1e-12 ? wanted : torque + ((wanted - torque) * lagStep);
        winch.MotorTorque = wiringSign * (before + torque) / 2;
    }

    /// <summary>Reads the encoder after a step of the mechanics.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void ReadEncoder()
    {
        var searching = State == AxisState.EncoderIndexSearch;
        Encoder.Step(wiringSign * winch.Angle / Math.Tau, searching, dt);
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
        State = AxisState.Idle;
        controller = new AxisController();
        msSinceLastFrame = 0;
        calibration = null;
        isCalibrated = spec.Calibrated;
        Encoder.Reboot();
    }

    private static double WiringSign(RigSpec rig, int node) => rig.Winch.Reversed[node] ? -1 : 1;

    private void Execute(CanFrame frame)
    {
        switch (frame.Command)
        {
            case CanCommand.SetInputTorque:
                controller.InputTorque = frame.LowFloat;
                break;
            case CanCommand.SetAxisState:
                RequestState((AxisState)frame.Low);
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

    private void RequestState(AxisState state)
    {
        Error &= ~AxisError.InvalidState;
        var needsCalibration = state is AxisState.EncoderIndexSearch or AxisState.ClosedLoopControl;
        if (needsCalibration ? !isCalibrated : state is not (AxisState.Idle or AxisState.FullCalibrationSequence))
            Fail(AxisError.InvalidState);
        else if (state == AxisState.ClosedLoopControl && !Encoder.IsReady)
            FailMotor(MotorError.UnknownPhaseEstimate);
        State = Error == AxisError.None ? state : AxisState.Idle;
        controller.InputPos = Encoder.Position;
        fieldLead = 0;
        if (State == AxisState.EncoderIndexSearch)
            Encoder.ForgetIndex();
        calibration = State == AxisState.FullCalibrationSequence ? new CalibrationSequence(Encoder) : null;
    }

    private void Calibrate(CalibrationSequence sequence)
    {
        sequence.Tick();
        State = sequence.Stage;
        EncoderError = sequence.Error;
        isCalibrated = State == AxisState.Idle;
        if (EncoderError != EncoderError.None)
            Fail(AxisError.EncoderFailed);
        else if (isCalibrated)
            calibration = null;
    }

    private void Fail(AxisError error)
    {
        Error |= error;
        State = AxisState.Idle;
        calibration = null;
    }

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

    // The torque of a field that turns at a set speed. It is a damped spring in the angle by which the field leads the
    // rotor, which is in electrical radians and saturates at 1.
    private double DragTorque(double speed)
    {
        var leadRate = PolePairs * (speed - (wiringSign * winch.Speed));
        fieldLead = Math.Clamp(fieldLead + (leadRate * dt), -1, 1);
        return SearchCurrent * spec.TorqueConstant * Math.Clamp(fieldLead + (SearchDampingTime * leadRate), -1, 1);
    }
}
