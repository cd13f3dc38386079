using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Murals.Space;

namespace GtgActors.Murals.Robots;

/// <summary>
/// What a robot's agent knows and decides, with time as an input. None of it is stored: after a restart, the
/// coordinator and the robot's job queue say it all again.
/// </summary>
/// <param name="started">This life of the host, and when the agent started in it.</param>
internal sealed class AgentState(Frame frame, RobotSpec spec, Stamp started)
{
    private bool hasHadOrders;
    private bool isEmergencyStopLatched;

    // The job queue has the current permit and no open run, so no earlier lease can still be moving the robot.
    private bool isQueueAtRest;

    // Until this time the coordinator has promised that no neighbour moves.
    private long manualOperationsAllowedUntilMs;

    // An e-stop is reported until the fleet has stopped, since the coordinator may be out of reach until after a reset.
    private long? emergencyStopAtMs;

    // Why the robot gave up a step. It takes no other until the mural has been paused.
    private Advice? failure;

    public RobotObserver Robot { get; } = new(frame, spec);

    /// <summary>The latest lease. It is kept after it ends, so that reports go on saying how it ended.</summary>
    public HeldLease? Lease { get; private set; }

    /// <summary>How many jogs, homings and the like are under way.</summary>
    public int ManualOperations { get; set; }

    /// <summary>The agent has seen no mural to paint, so any later one was submitted after the host started.</summary>
    public bool HasOperatorConsent { get; private set; }

    /// <summary>The lease's job, once it is planned and the robot's queue is empty.</summary>
    public StepJob? JobToAdd => Lease is { NeedsJob: true } && Robot.Head?.Job is null ? Lease.Job : null;

    /// <summary>The request that takes a job out of the robot's queue, if it will never move the robot again.</summary>
    public WithdrawJob? Withdrawal
    {
        get
        {
            if (Robot.Head?.Job is not { Leased: true, Stopping: false } head || head.RequestId == Lease?.RequestId)
                return Lease?.Withdrawal;

            // Until the coordinator has answered, a job from before a restart may belong to the current lease.
            return hasHadOrders ? new WithdrawJob { Id = head.Id, EvenIfPaused = true } : null;
        }
    }

    public bool IsAnswerToOwnReport(RobotOrders orders) =>
        orders.Stamp.Boot == started.Boot && orders.Stamp.SentMs >= started.SentMs;

    /// <summary>Returns true if the lease's step must be planned from these orders.</summary>
    public bool Obey(RobotOrders orders)
    {
        if (orders.Mural != Lease?.Mural || orders.Lease?.Token > Lease.Token)
            Lease = orders.Lease is null ? null : new HeldLease(orders);
        hasHadOrders = true;
        HasOperatorConsent |= orders.Mural.Length == 0;
        manualOperationsAllowedUntilMs = orders.Stamp.SentMs + (long)(orders.StillS * 1000);
        if (orders.StillS > 0)
        {
            failure = null;
            if (orders.Stamp.SentMs >= emergencyStopAtMs)
                emergencyStopAtMs = null;
        }

        if (orders.Frame is { } expected && !FrameComparison.Agree(expected, frame, orders.Allowance))
            GiveUp("Its frame or its cans are not as the mural has them.");
        if (Lease is null || orders.Lease?.Token != Lease.Token)
            return false;
        Lease.Renew(orders);
        HaltIfOutsideLease();
        return Lease.TryBeginPlanning(orders);
    }

    /// <summary>
    /// Returns true if this halted the lease. The way back into its area may lead through a neighbour, and so needs a
    /// new lease.
    /// </summary>
    public bool HaltIfOutsideLease()
    {
        if (Lease is not { IsHalting: false } || Robot.Position is not { } position || !Lease.IsOutside(position))
            return false;
        Lease.Halt();
        return true;
    }

    /// <summary>Returns true if the e-stop has just been pressed, which halts the lease.</summary>
    public bool NoteEmergencyStop(bool isLatched, long nowMs)
    {
        var isNew = isLatched && !isEmergencyStopLatched;
        isEmergencyStopLatched = isLatched;
        if (!isNew)
            return false;
        emergencyStopAtMs = nowMs;
        Lease?.Halt();
        return true;
    }

    public void Note(PermittedJob news)
    {
        isQueueAtRest = !news.Running && news.Permit.RequestId == (Lease?.RequestId ?? "");
        Lease?.Note(news, Robot.IsAtRest);
    }

    public void GiveUp(string reason)
    {
        failure = Diagnosis.Of(
            Cause.Plan, $"It cannot do its part. {reason}", "Mend that, then pause and resume the mural.");
        Lease?.Halt();
    }

    /// <summary>Null if an operator's request may go to the robot.</summary>
    public Refused? RefusalOf(IMessage request, long nowMs) => request switch
    {
        SubmitJobRequest or AddJob =>
            Refused.NotNow("This robot shares its wall. Submit a mural instead: 'gtg fleet submit'."),
        _ when Requests.IsManualOperation(request) && nowMs >= manualOperationsAllowedUntilMs => Refused.NotNow(
            "Its neighbours may be moving. Pause the mural first, and see that the coordinator is in reach."),
        _ => null,
    };

    public RobotReport Report(string node, long nowMs)
    {
        var isWorking = Lease?.Stage == LeaseStage.Working;
        var report = new RobotReport
        {
            Stamp = new Stamp { Boot = started.Boot, SentMs = nowMs },
            Robot = Robot.Describe(node),
            Mural = Lease?.Mural ?? "",
            Token = Lease?.Token ?? 0,
            Stage = Lease?.Stage ?? LeaseStage.Unspecified,
            Progress = Lease?.Progress(),
            Spills = { Lease?.Spills.Select(Robot.ToWallCoordinates) ?? [] },
            Astray = Robot.IsLost || ManualOperations > 0 || (!isWorking && Robot.Telemetry is { IsUnderWay: true }),
            NeedsTask = Lease is not { HasBegunPlanning: true },
            WasStopped = emergencyStopAtMs is not null,
        };
        report.Robot.Advice ??= failure;
        report.Robot.Position = isWorking || isQueueAtRest ? Robot.Position?.ToVec2() : null;
        return report;
    }
}
