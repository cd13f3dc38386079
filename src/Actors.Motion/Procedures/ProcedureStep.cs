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

    // After a stall of the host, readings come in a burst and the estimator's checks queue up behind them.
    private const int SilentEstimatorMs = 5000;

    public Telemetry Telemetry => Reading.Telemetry;

    /// <summary>The estimator's verdict; null when it has none that is recent.</summary>
    public Verdict? Verdict =>
        Pose?.Epoch == Reading.Epoch && (int)(Telemetry.TimeMs - Pose.TimeMs) < StalePoseMs ? Pose.Verdict : null;

    public bool IsEstimatorDown =>
        Pose?.Epoch != Reading.Epoch || (int)(Telemetry.TimeMs - Pose.TimeMs) > SilentEstimatorMs;

    public bool IsLost => Verdict is Protos.Verdict.Slipped or Protos.Verdict.Disagrees or Protos.Verdict.TurnsUnclear;

    /// <summary>The cables fit so poorly that they, and not the wind, are why the firmware stopped a run.</summary>
    public bool IsSuspect => IsLost || (Verdict is not null && Math.Abs(Pose!.Misfit) > 0.55 * Pose.Tolerance);
}

/// <summary>Something that control carries through, one command at a time.</summary>
internal interface IProcedure
{
    DevicesNeeded Needs { get; }

    /// <summary>Called with each reading that already reflects the procedure's last command.</summary>
    ProcedureStep Next(RobotSnapshot snapshot);
}
