using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Murals.Space;

namespace GtgActors.Murals.Robots;

/// <param name="Robot">Set up to be in a fleet.</param>
/// <param name="Queue">The queue of murals, wherever it is.</param>
internal sealed record AgentSetup(Frame Frame, string Node, RobotClient Robot, IActorRef Queue);

/// <summary>
/// One robot's member of the fleet. It reports to the coordinator, turns each lease into a job and a permit that runs
/// out, and is the door for an operator's requests. It stores nothing: the coordinator and the job queue know it all.
/// </summary>
internal sealed class AgentActor : BusActor, IWithTimers
{
    public const string Name = "agent";

    public static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly AgentSetup setup;
    private readonly RobotObserver robot;
    private readonly IActorRef planner;
    private readonly long startedMs = NowMs;
    private HeldLease? heldLease;
    private StepJob? job;
    private bool isPlanning;
    private bool isSettled;
    private bool isBriefed;
    private bool hasConsent;
    private long stillUntilMs;
    private bool isLatched;
    private long? stoppedAtMs;
    private int errands;
    private Advice? problem;

    public AgentActor(AgentSetup setup)
        : base(setup.Robot.Bus)
    {
        (this.setup, robot) = (setup, new RobotObserver(setup.Frame, setup.Robot.Setup.Settings.Robot));
        planner = Context.ActorOf(StepPlanner.PropsFor(setup.Frame, setup.Robot.Setup.Settings), "planner");
        Subscribe<Reading>(Read);
        Subscribe<LinkDown>(_ => robot.Telemetry = null);
        Subscribe<QueueHead>(head => robot.Hear(head: head));
        Subscribe<EmergencyStopLatch>(Note);
        Subscribe<PermittedJob>(Follow);
        Receive<RobotStatus>(Note);
        Receive<MuralTimer>(_ => Remind());
        Receive<RobotOrders>(Obey, orders => orders.Stamp.Boot == Boot && orders.Stamp.SentMs >= startedMs);
        Receive<PlanMade>(Adopt, made => made.Id == heldLease?.RequestId);
        Receive<PlanRefused>(refused => GiveUp(refused.Reason), refused => refused.Id == heldLease?.RequestId);
        Receive<Done>(_ => robot.NoteHoming());
        Receive<Terminated>(_ => errands--);

        // Whatever came of a request is seen in what the queue says next.
        Receive<IMessage>(_ => { }, answer => answer is Job or Refused or RobotOrders or PlanMade or PlanRefused);
        Receive<IMessage>(Admit);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static long NowMs => (long)Context.System.Scheduler.MonotonicClock.TotalMilliseconds;

    private ulong Boot => setup.Robot.Setup.Boot;

    private IActorRef Robot => setup.Robot.Actor;

    public static Props PropsFor(AgentSetup setup) => setup.Robot.Setup.IsInFleet
        ? Props.Create(() => new AgentActor(setup))
        : throw new ArgumentException("The robot's own jobs could move it without a lease.", nameof(setup));

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(MuralTimer), new MuralTimer(), TimeSpan.Zero, ReportInterval);

    private void Remind()
    {
        Robot.Tell(new GetStatusRequest());
        Permit();
        Report();
    }

    private void Permit() => Bus.Publish(heldLease?.Permit ?? new Permit());

    private void Note(RobotStatus status)
    {
        var isNews = !Equals(status.Advice, robot.Status.Advice);
        robot.Hear(status);
        if (isNews)
            Report();
    }

    // The coordinator may be out of reach until after the reset, and must hear of the stop all the same.
    private void Note(EmergencyStopLatch latch)
    {
        if (latch.Latched && !isLatched)
        {
            stoppedAtMs = NowMs;
            Halt();
            Report();
        }

        isLatched = latch.Latched;
    }

    private void Read(Reading reading)
    {
        robot.Telemetry = reading.Telemetry;
        if (heldLease is { IsHalting: false } && robot.Position is { } position && heldLease.IsOutside(position))
            Halt();
    }

    private void Halt()
    {
        heldLease?.Halt();
        Permit();
    }

    private void Obey(RobotOrders orders)
    {
        var isNewer = orders.Mural != heldLease?.Mural || orders.Lease?.Token > heldLease.Lease.Token;
        if (isNewer)
            (heldLease, job, isPlanning) = (orders.Lease is null ? null : new HeldLease(orders), null, false);
        (isBriefed, hasConsent) = (true, hasConsent || orders.Mural.Length == 0);
        stillUntilMs = orders.Stamp.SentMs + (long)(orders.StillS * 1000);
        if (orders.StillS > 0)
            (problem, stoppedAtMs) = (null, orders.Stamp.SentMs >= stoppedAtMs ? null : stoppedAtMs);
        if (orders.Frame is { } frame && !FrameComparison.Agree(frame, setup.Frame, orders.Allowance))
            GiveUp("Its frame or its cans are not as the mural has them.");
        if (heldLease is not null && orders.Lease?.Token == heldLease.Lease.Token)
            Renew(heldLease, orders);
        Permit();
    }

    private void Renew(HeldLease held, RobotOrders orders)
    {
        held.Renew(orders);
        if (robot.Position is { } position && held.IsOutside(position))
            held.Halt();
        if (isPlanning || (orders.Lease.HasPaint && orders.Task is null))
            return;
        (isPlanning, held.Orders) = (true, orders);
        planner.Tell(orders);
    }

    private void Adopt(PlanMade made)
    {
        job = new StepJob(heldLease!.Orders, made.Plan);
        AddJob();
    }

    private void GiveUp(string reason)
    {
        problem = Diagnosis.Of(
            Cause.Plan, $"It cannot do its part. {reason}", "Mend that, then pause and resume the mural.");
        Halt();
    }

    private void Follow(PermittedJob news)
    {
        var (stage, wasHalting) = (heldLease?.Stage, heldLease?.IsHalting);
        isSettled = !news.Running && news.Permit.RequestId == (heldLease?.RequestId ?? "");
        heldLease?.See(news, robot.IsAtRest);
        heldLease?.Measure(setup.Robot.Setup.Files);
        if (heldLease?.IsHalting != wasHalting)
            Permit();
        if (heldLease?.Stage != stage)
            Report();

        if (robot.Head?.Job is { Leased: true, Stopping: false } head && head.RequestId != heldLease?.RequestId)
            Tidy(head);
        else if (heldLease?.Withdrawal(isOwn: job?.IsAdded == true) is { } withdrawal)
            Robot.Tell(withdrawal);
        else
            AddJob();
    }

    // Until the coordinator has spoken, a job from before a restart may well be the current lease's.
    private void Tidy(Job stale)
    {
        if (isBriefed)
            Robot.Tell(new WithdrawJob { Id = stale.Id, EvenIfPaused = true });
    }

    private void AddJob()
    {
        if (heldLease is not { NeedsJob: true } || job is null || robot.Head?.Job is not null)
            return;
        try
        {
            Robot.Tell(job.Prepare(setup.Robot, hasConsent));
        }
        catch (RefusedException refused)
        {
            GiveUp(refused.Message);
        }
    }

    private void Report()
    {
        var isWorking = heldLease?.Stage == LeaseStage.Working;
        var report = new RobotReport
        {
            Stamp = new Stamp { Boot = Boot, SentMs = NowMs },
            Robot = robot.Describe(setup.Node),
            Mural = heldLease?.Mural ?? "",
            Token = heldLease?.Lease.Token ?? 0,
            Stage = heldLease?.Stage ?? LeaseStage.Unspecified,
            Astray = robot.IsLost || errands > 0 || (!isWorking && robot.Telemetry is { IsUnderWay: true }),
            NeedsTask = !isPlanning,
            WasStopped = stoppedAtMs is not null,
        };
        report.Robot.Advice ??= problem;
        report.Robot.Position = isWorking || isSettled ? robot.Position?.ToVec2() : null;
        if (heldLease?.Seen is { Job: { } seen, PaintedUntil: var knot } && heldLease.Lease.HasPaint)
        {
            var knots = (uint)Math.Round(seen.DurationS / Knots.Step) + 1;
            report.Progress = new TaskProgress { PaintedUntil = knot, Knots = knots };
            heldLease.Ruler?.AddShare(report.Progress);
            report.Spills.AddRange(seen.Spills.Select(robot.OnTheWall));
        }

        setup.Queue.Tell(report);
    }

    private void Admit(IMessage request)
    {
        var (target, requester) = (Robot, Sender);
        if (request is SubmitJobRequest or Protos.AddJob)
        {
            Refuse("This robot shares its wall. Submit a mural instead: 'gtg fleet submit'.");
        }
        else if (!Requests.IsManualOperation(request))
        {
            Robot.Forward(request);
        }
        else if (NowMs >= stillUntilMs)
        {
            Refuse("Its neighbours may be moving. Pause the mural first, and see that the coordinator is in reach.");
        }
        else
        {
            Context.Watch(Context.ActorOf(Props.Create(() => new ManualOperationRelay(target, request, requester))));
            errands++;
            Report();
        }
    }

    private void Refuse(string message) =>
        Sender.Tell(new Refused { Reason = Refused.Types.Reason.NotNow, Message = message });
}
