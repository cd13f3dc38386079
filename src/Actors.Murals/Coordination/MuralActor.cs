using Akka.Actor;
using Akka.Event;
using Google.Protobuf;

namespace GtgActors.Murals.Coordination;

/// <summary>One mural's persistent coordinator. No robot hears of a lease before the journal holds it.</summary>
internal sealed class MuralActor : JournalledActor
{
    private readonly IActorRef queue;
    private readonly Dictionary<int, IActorRef> agents = [];
    private readonly SortedSet<int> awaitingOrders = [];
    private MuralLedger? replayed;
    private Coordinator? coordinator;

    // The queue sends reports and MuralTurn only to its first mural, so the first of either sets this.
    private bool isFirstInQueue;

    public MuralActor(string id, MuralSetup setup, IActorRef queue)
        : base($"mural-{id}", setup)
    {
        this.queue = queue;
        var entries = 0L;
        Recover<MuralEntry>(entry => replayed = ++entries == LastSequenceNr
            ? MuralLedger.Apply(replayed, entry)
            : throw new InvalidDataException($"Entry {entries} of mural {id} is missing."));
        Command<AddMural>(Add, _ => coordinator is null);
        Command<IMessage>(Handle, _ => coordinator is not null);
    }

    private Coordinator Coordinator => coordinator!;

    /// <param name="queue">The queue of murals, which is sent this mural's news.</param>
    public static Props PropsFor(string id, MuralSetup setup, IActorRef queue) =>
        Supervised(Props.Create(() => new MuralActor(id, setup, queue)), "coordinator", setup);

    protected override void Start() => coordinator = replayed is null ? null : NewTerm(replayed);

    private Coordinator NewTerm(MuralLedger ledger) => new(ledger, Setup.Settings, Setup.Wall, Now);

    private void Add(AddMural add)
    {
        Requester = Sender;
        Persist(new MuralEntry { FormatVersion = MuralLedger.FormatVersion, Added = add }, entry =>
        {
            // The queue answers the submitter, once it has heard the news and stored the mural too.
            Requester = null;
            coordinator = NewTerm(MuralLedger.Apply(null, entry));
            TellNews();
        });
    }

    private void Handle(IMessage message)
    {
        switch (message)
        {
            case RobotReport or MuralTurn when !isFirstInQueue:
                // A new term counts each robot's silence from now. Its entry fences off any older coordinator that
                // lives on somewhere, whose next write will fail.
                isFirstInQueue = true;
                coordinator = NewTerm(Coordinator.Ledger);
                Store(new MuralEntry { TermBegun = new TermBegun() });
                break;
            case MuralTurn:
                break;
            case RetireRobotRequest or RewindMuralRequest when !isFirstInQueue:
                Sender.Tell(Refused.NotNow("That mural is not being painted."));
                break;
            case RobotReport report:
                Hear(report);
                break;
            case MuralTimer when isFirstInQueue:
                Coordinator.Tick(Now);
                Proceed(then: TellNews);
                break;
            case MuralTimer:
                TellNews();
                break;
            case GetMuralPlanRequest:
                Sender.Tell(PlanWithSplits());
                break;
            default:
                Answer(MuralRules.Decide(Coordinator, message, Setup.Settings));
                break;
        }
    }

    private void Hear(RobotReport report)
    {
        if (Coordinator.NumberOf(report.Robot.Name) is not { } robot)
            return;
        agents[robot] = Sender;
        awaitingOrders.Add(robot);
        Coordinator.Hear(robot, report, Now);
        Proceed();
    }

    private void Answer(IMessage? decision)
    {
        void Reply()
        {
            var mural = MuralView.Of(Coordinator, isFirstInQueue);
            mural.Tasks.AddRange(MuralView.TasksOf(Coordinator.Leases));
            Requester.Tell(decision as Refused ?? (IMessage)mural);
            Requester = null;
        }

        Requester = Sender;
        if (decision is MuralEntry entry)
            Store(entry, Reply);
        else
            Reply();
    }

    /// <summary>Stores every entry that is due, one after another, and only then sends robots their orders.</summary>
    private void Proceed(Action? then = null)
    {
        if (isFirstInQueue && Coordinator.NextEntry() is { } entry)
        {
            Store(entry, then);
            return;
        }

        foreach (var robot in awaitingOrders.Where(agents.ContainsKey))
            agents[robot].Tell(Coordinator.OrdersFor(robot));
        awaitingOrders.Clear();
        then?.Invoke();
    }

    private void Store(MuralEntry entry, Action? then = null)
    {
        entry.FormatVersion = MuralLedger.FormatVersion;
        Persist(entry, _ =>
        {
            if (MuralJournalText.Describe(entry, Coordinator.Ledger) is { } sentence)
                Log.Info("mural [{Mural:l}] {Text:l}", Coordinator.Ledger.Added.Id, sentence);
            Coordinator.Apply(entry);
            if (entry.Granted is not null || entry.HasRevoked)
                awaitingOrders.Add((int)(entry.Granted?.Robot ?? entry.Revoked));
            Proceed(then);
        });
    }

    private MuralPlan PlanWithSplits()
    {
        var plan = Coordinator.Ledger.Added.Plan.Clone();
        plan.Tasks.AddRange(Coordinator.Ledger.Tasks.Skip(plan.Tasks.Count).Select(task => task.Task));
        return plan;
    }

    private void TellNews() => queue.Tell(new MuralNews
    {
        Mural = MuralView.Of(Coordinator, isFirstInQueue),
        Robots =
        {
            Coordinator.Ledger.Robots.Zip(Coordinator.Leases.Geometry.Wall.Frames, (robot, frame) => new FleetRobot
            {
                Name = frame.Name,
                Retired = robot.IsRetired,
                Lease = { robot.LeasedCorners },
            }),
        },
    });
}
