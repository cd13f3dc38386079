using GtgActors.Devices;
using GtgActors.Motion.Estimation;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Carries out one run: moves to its first knot, streams its knots, starts it, and follows it to its end. It is over
/// only when the robot is at rest and the can has closed, so that its report is final.
/// </summary>
internal sealed class PaintRun : IProcedure
{
    private const uint KnotsBeforeStart = 200;
    private const int MaxStarts = 3;

    // How long the carriage rests before the cables are checked again, to tell slip from a swing.
    private const uint RecheckMs = 1000;

    // A resumed run that strays within this many knots has made no headway.
    private const uint KnotsAtOnce = 100;

    private readonly Work work;
    private readonly RobotSpec robot;
    private readonly SpillEstimator spill;
    private readonly GeometryJudge geometry;
    private readonly uint canClosedAfterMs;
    private readonly ConditionTimer down = new();
    private readonly ConditionTimer resting = new();
    private bool isStopping;
    private bool isCanMounted;
    private bool hasPrepared;
    private bool hasBegun;
    private int starts;

    // Why control itself stopped the run; null if it was ordered to.
    private Advice? stopReason;

    // Both are null until the run's knots are all known, which for a resumed run is when its run-up arrives.
    private KnotStream? stream;
    private GeometryTrial? approach;

    // The progress when the cables first disagreed, and when the estimator confirmed that the position was lost.
    private uint? soundUntil;
    private uint? lostAt;

    public PaintRun(Work work, RobotSpec robot)
    {
        this.work = work;
        this.robot = robot;
        spill = new SpillEstimator(robot, work);
        geometry = new GeometryJudge(robot, work);
        canClosedAfterMs = (uint)(robot.Spray.CloseDelay * 1000) + 200;
        Follow(work);
    }

    public DevicesNeeded Needs => isStopping
        ? new DevicesNeeded()
        : new DevicesNeeded { Winches = !hasBegun && approach is { Needs.Winches: true }, Spray = UsesPaint };

    private bool UsesPaint => work is { DryRun: false, Leg.Can: not null };

    /// <summary>Makes the run stop. Nothing takes this back.</summary>
    public void RequestStop() => isStopping = true;

    /// <summary>Takes in the job queue's latest orders, which may end the run or bring its run-up.</summary>
    public void Follow(Work? ordered)
    {
        if (ordered?.Run != work.Run || ordered.Stop)
        {
            RequestStop();
        }
        else if (stream is null && (ordered.RunUp is not null || !ordered.NeedsRunUp))
        {
            stream = new KnotStream(ordered);
            approach = new GeometryTrial(robot, ordered, stream.Start);
        }
    }

    /// <summary>Returns the knots to send. Call it with every reading, even while a command is outstanding.</summary>
    public List<KnotBatch> Feed(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        if (telemetry.Run != work.Run)
            return [];
        spill.Observe(telemetry);

        // A run that is stopping still needs knots to brake along.
        var wantsKnots = hasBegun && snapshot.Reading.Epoch == work.Epoch && telemetry.RunEnd == RunEnd.None;
        return wantsKnots ? stream!.Take(telemetry) : [];
    }

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        var step = Advance(snapshot);
        var obstacle = geometry.Explain(step.Obstacle, snapshot.Pose);
        return step with { Obstacle = ExcessLoad.Explain(obstacle, robot, snapshot.Telemetry) };
    }

    /// <summary>What to tell the job queue once <see cref="Next"/> has said that the run is over.</summary>
    public WorkEnded Report(RobotSnapshot snapshot, Advice? obstacle)
    {
        var telemetry = snapshot.Telemetry;
        var ended = new WorkEnded { Run = work.Run, Interruption = obstacle };
        if (telemetry.Run == work.Run)
        {
            // What was painted while the estimator was still in doubt was within the firmware's tolerance. It is
            // reported as a spill, and is not painted again.
            uint UpTo(uint? knot) => Math.Max(work.From, Math.Min(telemetry.PaintedUntil, knot ?? uint.MaxValue));
            ended.PaintedUntil = UpTo(lostAt);
            ended.Spill = spill.Of(telemetry, UpTo(soundUntil), snapshot.Pose?.Misfit ?? 0);
        }
        else if (HasRebooted(telemetry) && (starts > 0 || !hasPrepared))
        {
            // The firmware has forgotten the run, which this or an earlier control actor may have started.
            ended.Spill = spill.OfForgotten();
        }

        ended.Spill?.Cause = obstacle?.Cause ?? Cause.Unspecified;
        return ended;
    }

    private static bool HasRebooted(Telemetry telemetry) =>
        telemetry.Run == 0 && !telemetry.Winch.Contains(WinchState.Armed);

    private ProcedureStep Advance(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        var isOurs = telemetry.Run == work.Run;
        if (snapshot.Reading.Epoch != work.Epoch)
            Abandon(Diagnosis.LinkLost);
        if (isOurs && !hasBegun && !isStopping)
            Abandon(Diagnosis.ActorFailed("The control actor restarted."));
        if (isOurs && telemetry.Mode == Mode.Running)
            CheckPose(snapshot);
        if (!isStopping && geometry.Objection(snapshot.Pose) is { } objection)
            Abandon(objection);

        if (isStopping || (isOurs && (telemetry.RunEnd != RunEnd.None || !telemetry.IsInControl)))
            return Conclude(snapshot);
        if (!hasBegun)
            return Prepare(snapshot);
        if (!isOurs || starts > MaxStarts)
            return ProcedureStep.Fail(Diagnosis.Stuck("start the run", telemetry));
        if (telemetry.Mode != Mode.Holding || telemetry.KnotsReceived < Math.Min(KnotsBeforeStart, stream!.Count)
            || (UsesPaint && !telemetry.SprayAlive))
            return ProcedureStep.Wait;
        starts++;
        return ProcedureStep.Send(new HostFrame { StartRun = new StartRun { Run = work.Run } });
    }

    private void Abandon(Advice reason)
    {
        isStopping = true;
        stopReason ??= reason;
    }

    private void CheckPose(RobotSnapshot snapshot)
    {
        geometry.Observe(snapshot.Pose);
        if (snapshot.IsEstimatorDown)
            Abandon(Diagnosis.ActorFailed("The estimator stopped checking the cables."));
        if (!snapshot.IsLost || soundUntil is not null)
            return;
        isStopping = true;
        stopReason = Diagnosis.Lost(snapshot.Pose!);
        soundUntil = snapshot.Pose!.SoundUntil;
        lostAt = snapshot.Telemetry.PaintedUntil;
    }

    private ProcedureStep Prepare(RobotSnapshot snapshot)
    {
        hasPrepared = true;
        if (snapshot.Reading.Simulated && UsesPaint && !isCanMounted)
        {
            isCanMounted = true;
            return ProcedureStep.Send(new HostFrame { Simulator = new SimulatorRequest { MountCan = work.Leg.Can } });
        }

        // Nothing moves until the run-up has arrived.
        var step = approach?.Next(snapshot) ?? ProcedureStep.Wait;
        if (step is not { IsOver: true, Obstacle: null })
            return step;
        hasBegun = true;
        return ProcedureStep.Send(new HostFrame { BeginRun = stream!.Begin });
    }

    private ProcedureStep Conclude(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        var end = telemetry.Run == work.Run ? telemetry.RunEnd : RunEnd.None;
        if (telemetry.IsUnderWay)
            return telemetry.Mode == Mode.Stopping || end != RunEnd.None ? ProcedureStep.Wait : ProcedureStep.Stop;

        // A robot that was already down before this run began is no fault of this run.
        if (telemetry.IsDown && (telemetry.Run == work.Run || snapshot.Reading.Epoch != work.Epoch))
        {
            return down.Lasted(canClosedAfterMs, true, snapshot.Reading)
                ? ProcedureStep.Fail(CauseOfHalt(telemetry, end))
                : ProcedureStep.Wait;
        }

        // Cables that have slipped still disagree at rest. If they agree again, the carriage had only swung.
        if (soundUntil is not null || end == RunEnd.Strayed)
        {
            return resting.Lasted(RecheckMs, true, snapshot.Reading)
                ? ProcedureStep.Fail(CauseOfStray(snapshot))
                : ProcedureStep.Wait;
        }

        var reason = end switch
        {
            RunEnd.Completed => null,
            RunEnd.LinkLost => stopReason ?? Diagnosis.LinkLost,
            RunEnd.SprayLost => stopReason ?? Diagnosis.SprayLost,
            RunEnd.Starved => stopReason ?? Diagnosis.Of(
                Cause.Link, "The robot ran out of knots.", "Check the link and this computer's load, then resume."),
            _ => stopReason,
        };
        return reason is null ? ProcedureStep.Done : ProcedureStep.Fail(reason);
    }

    // A slip too small for the check at rest still stops every run at the same place, and only homing cures that.
    private Advice CauseOfStray(RobotSnapshot snapshot)
    {
        if (snapshot.IsSuspect)
            return Diagnosis.Lost(snapshot.Pose!);
        var isAtOnce = work.NeedsRunUp && snapshot.Telemetry.PaintedUntil < work.From + KnotsAtOnce;
        return isAtOnce ? Diagnosis.StrayedOnResuming : Diagnosis.Swung;
    }

    private Advice CauseOfHalt(Telemetry telemetry, RunEnd end)
    {
        if (end == RunEnd.EmergencyStop || telemetry.Mode == Mode.EmergencyStop)
            return Diagnosis.EmergencyStop;
        return soundUntil is null ? Diagnosis.OfHalt(telemetry) : stopReason!;
    }
}
