namespace GtgActors.Motion.Procedures;

/// <summary>What a procedure wants after a reading: to wait, to send one command, or to end.</summary>
/// <param name="Obstacle">Why it ended without doing its work.</param>
internal readonly record struct ProcedureStep(HostFrame? Command = null, bool IsOver = false, Advice? Obstacle = null)
{
    public static ProcedureStep Wait => default;

    public static ProcedureStep Done => new(IsOver: true);

    public static ProcedureStep Stop => new(new HostFrame { Stop = new Stop() });

    public static ProcedureStep Send(HostFrame command) => new(command);

    public static ProcedureStep Fail(Advice obstacle) => new(IsOver: true, Obstacle: obstacle);
}

/// <summary>The robot as control last saw it.</summary>
internal readonly record struct RobotSnapshot(Reading Reading, PoseCheck? Pose)
{
    private const int StalePoseMs = 500;

    // This is long because, after a stall of the host, the estimator's checks queue behind a burst of readings.
    private const int SilentEstimatorMs = 5000;

    // A misfit above this share of the tolerance is taken for slip once a run has strayed.
    private const double SuspectShare = 0.55;

    public Telemetry Telemetry => Reading.Telemetry;

    /// <summary>The estimator's verdict; null when it has none that is recent.</summary>
    public Verdict? Verdict =>
        Pose?.Epoch == Reading.Epoch && (int)(Telemetry.TimeMs - Pose.TimeMs) < StalePoseMs ? Pose.Verdict : null;

    public bool IsEstimatorDown =>
        Pose?.Epoch != Reading.Epoch || (int)(Telemetry.TimeMs - Pose.TimeMs) > SilentEstimatorMs;

    public bool IsLost => Verdict is Protos.Verdict.Slipped or Protos.Verdict.Disagrees or Protos.Verdict.TurnsUnclear;

    /// <summary>Whether the cables fit so poorly that slip, and not wind, is why a run strayed.</summary>
    public bool IsSuspect => IsLost || (Verdict is not null && Math.Abs(Pose!.Misfit) > SuspectShare * Pose.Tolerance);
}

/// <summary>A sequence of commands that the control actor sends to the firmware, one at a time.</summary>
internal interface IProcedure
{
    /// <summary>The devices that must be brought up for the next step.</summary>
    DevicesNeeded Needs { get; }

    /// <summary>Called with each reading that already reflects the procedure's last command.</summary>
    ProcedureStep Next(RobotSnapshot snapshot);
}
