using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;

namespace GtgActors.Murals.Robots;

/// <param name="Node">The name of the robot's computer, as operators see it.</param>
/// <param name="Robot">A robot that is set up to be in a fleet.</param>
/// <param name="Queue">The queue of murals, or an actor that relays to it.</param>
public sealed record AgentSetup(Frame Frame, string Node, RobotClient Robot, IActorRef Queue);

/// <summary>
/// Joins one robot to its fleet. It reports to the coordinator, turns each lease into a job and a permit that expires,
/// and passes an operator's requests on to the robot. <see cref="AgentState"/> makes the decisions.
/// </summary>
public sealed class AgentActor : BusActor, IWithTimers
{
    public const string Name = "agent";

    public static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly AgentSetup setup;
    private readonly AgentState state;
    private readonly IActorRef planner;

    public AgentActor(AgentSetup setup)
        : base(setup.Robot.Bus)
    {
        this.setup = setup;
        var robot = setup.Robot.Setup;
        state = new AgentState(setup.Frame, robot.Settings.Robot, new Stamp { Boot = robot.Boot, SentMs = NowMs });
        planner = Context.ActorOf(StepPlanner.PropsFor(setup.Frame, robot.Settings), "planner");
        Subscribe<Reading>(OnReading);
        Subscribe<LinkDown>(_ => state.Robot.Telemetry = null);
        Subscribe<QueueHead>(head => state.Robot.Note(head: head));
        Subscribe<EmergencyStopLatch>(OnLatch);
        Subscribe<PermittedJob>(OnJobNews);
        Receive<RobotStatus>(OnStatus);
        Receive<MuralTimer>(_ => OnTimer());
        Receive<RobotOrders>(OnOrders, state.IsAnswerToOwnReport);
        Receive<PlanMade>(OnPlan, made => made.Id == state.Lease?.RequestId);
        Receive<PlanRefused>(refused => GiveUp(refused.Reason), refused => refused.Id == state.Lease?.RequestId);

        // These two come from the relays of manual operations.
        Receive<Done>(_ => state.Robot.NoteHomed());
        Receive<Terminated>(_ => state.ManualOperations--);

        // Stale orders and plans are dropped. So are the job queue's answers, since its next news shows the outcome.
        Receive<IMessage>(_ => { }, answer => answer is Job or Refused or RobotOrders or PlanMade or PlanRefused);
        Receive<IMessage>(OnOperatorRequest);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static long NowMs => (long)Context.System.Scheduler.MonotonicClock.TotalMilliseconds;

    private IActorRef Robot => setup.Robot.Actor;

    public static Props PropsFor(AgentSetup setup) => setup.Robot.Setup.IsInFleet
        ? Props.Create(() => new AgentActor(setup))
        : throw new ArgumentException("The robot's own jobs could move it without a lease.", nameof(setup));

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(MuralTimer), new MuralTimer(), TimeSpan.Zero, ReportInterval);

    private void OnTimer()
    {
        Robot.Tell(new GetStatusRequest());
        PublishPermit();
        SendReport();
    }

    private void OnStatus(RobotStatus status)
    {
        var hasNewAdvice = !Equals(status.Advice, state.Robot.Status.Advice);
        state.Robot.Note(status);
        if (hasNewAdvice)
            SendReport();
    }

    private void OnLatch(EmergencyStopLatch latch)
    {
        if (!state.NoteEmergencyStop(latch.Latched, NowMs))
            return;
        PublishPermit();
        SendReport();
    }

    private void OnReading(Reading reading)
    {
        state.Robot.Telemetry = reading.Telemetry;
        if (state.HaltIfOutsideLease())
            PublishPermit();
    }

    private void OnOrders(RobotOrders orders)
    {
        if (state.Obey(orders))
            planner.Tell(orders);
        PublishPermit();
    }

    private void OnPlan(PlanMade made)
    {
        state.Lease!.AcceptPlan(made.Plan);
        AddJobIfDue();
    }

    private void OnJobNews(PermittedJob news)
    {
        var stageBefore = state.Lease?.Stage;
        var wasHalting = state.Lease?.IsHalting;
        state.Note(news);
        state.Lease?.MeasurePlan(setup.Robot.Setup.Files);
        if (state.Lease?.IsHalting != wasHalting)
            PublishPermit();
        if (state.Lease?.Stage != stageBefore)
            SendReport();

        if (state.Withdrawal is { } withdrawal)
            Robot.Tell(withdrawal);
        else
            AddJobIfDue();
    }

    private void OnOperatorRequest(IMessage request)
    {
        if (state.RefusalOf(request, NowMs) is { } refusal)
        {
            Sender.Tell(refusal);
        }
        else if (Requests.IsManualOperation(request))
        {
            Context.Watch(Context.ActorOf(ManualOperationRelay.PropsFor(Robot, request, Sender)));
            state.ManualOperations++;
            SendReport();
        }
        else
        {
            Robot.Forward(request);
        }
    }

    private void AddJobIfDue()
    {
        try
        {
            if (state.JobToAdd is { } job)
                Robot.Tell(job.Prepare(setup.Robot, state.HasOperatorConsent));
        }
        catch (RefusedException refused)
        {
            GiveUp(refused.Message);
        }
    }

    private void GiveUp(string reason)
    {
        state.GiveUp(reason);
        PublishPermit();
    }

    private void PublishPermit() => Bus.Publish(state.Lease?.Permit ?? new Permit());

    private void SendReport() => setup.Queue.Tell(state.Report(setup.Node, NowMs));
}
