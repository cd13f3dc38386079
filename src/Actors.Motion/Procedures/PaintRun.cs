using GtgActors.Devices;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// One run: approach its first knot, stream it, start it, and see it to its end. It is over only when the robot is at
/// rest and no paint is on its way, so that what it then reports is final.
/// </summary>
internal sealed class PaintRun : IProcedure
{
    private const uint KnotsBeforeStart = 200;
    private const uint SecondLookMs = 1000;
    private const int MaxStarts = 3;

    private readonly Work work;
    private readonly KnotStream? stream;
    private readonly Approach? approach;
    private readonly SpillWatch spill;
    private readonly uint aftermathMs;
    private readonly ConditionTimer down = new();
    private readonly ConditionTimer resting = new();
    private bool isStopping;
    private bool isCanMounted;
    private bool hasPrepared;
    private bool hasBegun;
    private int starts;
    private Advice? ownReason;

    // Knots at which the cables were first doubted, and at which the doubt became a verdict.
    private uint? soundUntil;
    private uint? lostAt;

    public PaintRun(Work work, RobotSettings settings)
    {
        this.work = work;
        spill = new SpillWatch(settings.Robot, work);
        aftermathMs = (uint)(settings.Robot.Spray.CloseDelay * 1000) + 200;
        isStopping = work.Stop;
        stream = work.Stop ? null : new KnotStream(work, settings);
        approach = stream is null ? null : new Approach(stream.Start);
    }

    public uint Run => work.Run;

    public DevicesNeeded Needs => isStopping
        ? new DevicesNeeded()
        : new DevicesNeeded { Winches = !hasBegun && approach!.Needs.Winches, Spray = UsesPaint };

    private bool UsesPaint => work is { DryRun: false, Leg.Can: not null };

    public void RequestStop() => isStopping = true;

    /// <summary>Called with every reading, whatever command is outstanding.</summary>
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
        var telemetry = snapshot.Telemetry;
        var isOurs = telemetry.Run == work.Run;
        if (snapshot.Reading.Epoch != work.Epoch)
            Abandon(Diagnosis.LinkLost);
        if (isOurs && !hasBegun && !isStopping)
            Abandon(Diagnosis.ActorFailed("The control actor restarted."));
        if (isOurs && telemetry.Mode == Mode.Running)
            CheckPose(snapshot);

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

    /// <summary>What to tell the job queue once <see cref="Next"/> has said that the run is over.</summary>
    public WorkEnded Report(RobotSnapshot snapshot, Advice? obstacle)
    {
        var (telemetry, ended) = (snapshot.Telemetry, new WorkEnded { Run = work.Run, Interruption = obstacle });
        if (telemetry.Run == work.Run)
        {
            // Paint from before the verdict was within the firmware's tolerance. It is reported, and not painted twice.
            uint UpTo(uint? knot) => Math.Max(work.From, Math.Min(telemetry.PaintedUntil, knot ?? uint.MaxValue));
            ended.PaintedUntil = UpTo(lostAt);
            ended.Spill = spill.Of(telemetry, UpTo(soundUntil), snapshot.Pose?.Misfit ?? 0);
        }
        else if (HasRebooted(telemetry) && (starts > 0 || !hasPrepared))
        {
            ended.Spill = spill.OfForgotten();
        }

        ended.Spill?.Cause = obstacle?.Cause ?? Cause.Unspecified;
        return ended;
    }

    private static bool HasRebooted(Telemetry telemetry) =>
        telemetry.Run == 0 && !telemetry.Winch.Contains(WinchState.Armed);

    private void Abandon(Advice reason) => (isStopping, ownReason) = (true, ownReason ?? reason);

    private void CheckPose(RobotSnapshot snapshot)
    {
        if (snapshot.IsEstimatorDown)
            Abandon(Diagnosis.ActorFailed("The estimator stopped checking the cables."));
        if (!snapshot.IsLost || soundUntil is not null)
            return;
        (isStopping, ownReason) = (true, Diagnosis.Lost(snapshot.Pose!));
        (soundUntil, lostAt) = (snapshot.Pose!.SoundUntil, snapshot.Telemetry.PaintedUntil);
    }

    private ProcedureStep Prepare(RobotSnapshot snapshot)
    {
        hasPrepared = true;
        if (snapshot.Reading.Simulated && UsesPaint && !isCanMounted)
        {
            isCanMounted = true;
            return ProcedureStep.Send(new HostFrame { Simulator = new SimulatorRequest { MountCan = work.Leg.Can } });
        }

        var step = approach!.Next(snapshot);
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

        // A robot that was down before this run touched it has no news to give.
        var isDown = telemetry.Mode is Mode.Idle or Mode.Halted or Mode.EmergencyStop;
        var isNews = isDown && (telemetry.Run == work.Run || snapshot.Reading.Epoch != work.Epoch);
        if (isNews)
            return down.Lasted(aftermathMs, true, snapshot.Reading) ? ProcedureStep.Fail(Halt(telemetry, end)) : ProcedureStep.Wait;

        // Slip stays when the robot stops. Cables that agree again were only thrown about.
        if (soundUntil is not null || end == RunEnd.Strayed)
        {
            return resting.Lasted(SecondLookMs, true, snapshot.Reading)
                ? ProcedureStep.Fail(snapshot.IsSuspect ? Diagnosis.Lost(snapshot.Pose!) : Diagnosis.Swung)
                : ProcedureStep.Wait;
        }

        var reason = end switch
        {
            RunEnd.Completed => null,
            RunEnd.LinkLost => ownReason ?? Diagnosis.LinkLost,
            RunEnd.SprayLost => ownReason ?? Diagnosis.SprayLost,
            RunEnd.Starved => ownReason ?? Diagnosis.Of(
                Cause.Link, "The robot ran out of knots.", "Check the link and this computer's load, then resume."),
            _ => ownReason,
        };
        return reason is null ? ProcedureStep.Done : ProcedureStep.Fail(reason);
    }

    private Advice Halt(Telemetry telemetry, RunEnd end)
    {
        if (end == RunEnd.EmergencyStop || telemetry.Mode == Mode.EmergencyStop)
            return Diagnosis.EmergencyStop;
        return soundUntil is null ? Diagnosis.OfHalt(telemetry) : ownReason!;
    }
}
