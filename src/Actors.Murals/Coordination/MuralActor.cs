using Akka.Actor;
using Akka.Event;
using Google.Protobuf;

namespace GtgActors.Murals.Coordination;

/// <summary>One mural's persistent coordinator. No robot hears of a lease before the journal holds it.</summary>
internal sealed class MuralActor : JournalledActor
{
    private readonly IActorRef queue;
    private readonly Dictionary<int, IActorRef> agents = [];
    private readonly SortedSet<int> owed = [];
    private MuralLedger? replayed;
    private Coordinator? coordinator;
    private bool hasItsTurn;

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

    /// <param name="queue">Is told the mural's news.</param>
    public static Props PropsFor(string id, MuralSetup setup, IActorRef queue) =>
        Supervised(Props.Create(() => new MuralActor(id, setup, queue)), "coordinator", setup);

    protected override void Start() => coordinator = replayed is null ? null : NewTerm(replayed);

    private Coordinator NewTerm(MuralLedger ledger) => new(ledger, Setup.Settings, Setup.Wall, Now);

    private void Add(AddMural add)
    {
        Requester = Sender;
        Persist(new MuralEntry { FormatVersion = MuralLedger.FormatVersion, Added = add }, entry =>
        {
            (coordinator, Requester) = (NewTerm(MuralLedger.Apply(null, entry)), null);
            TellNews();
        });
    }

    private void Handle(IMessage message)
    {
        switch (message)
        {
            case RobotReport or MuralTurn when !hasItsTurn:
                // Silence counts from now. And if an older coordinator lives on somewhere, its next write will fail.
                (hasItsTurn, coordinator) = (true, NewTerm(Coordinator.Ledger));
                Store(new MuralEntry { TermBegun = new TermBegun() });
                break;
            case MuralTurn:
                break;
            case RetireRobotRequest or RewindMuralRequest when !hasItsTurn:
                Sender.Tell(MuralRules.Refuse(Refused.Types.Reason.NotNow, "That mural is not being painted."));
                break;
            case RobotReport report:
                Hear(report);
                break;
            case MuralTimer when hasItsTurn:
                Coordinator.Tick(Now);
                Proceed(then: TellNews);
                break;
            case MuralTimer:
                TellNews();
                break;
            case GetMuralPlanRequest:
                Sender.Tell(PlanNow());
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
        owed.Add(robot);
        Coordinator.Hear(robot, report, Now);
        Proceed();
    }

    private void Answer(IMessage? decision)
    {
        void Reply()
        {
            var mural = MuralView.Of(Coordinator, hasItsTurn);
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

    private void Proceed(Action? then = null)
    {
        if (hasItsTurn && Coordinator.Next() is { } entry)
        {
            Store(entry, then);
            return;
        }

        foreach (var robot in owed.Where(agents.ContainsKey))
            agents[robot].Tell(Coordinator.OrdersFor(robot));
        owed.Clear();
        then?.Invoke();
    }

    private void Store(MuralEntry entry, Action? then = null)
    {
        entry.FormatVersion = MuralLedger.FormatVersion;
        Persist(entry, _ =>
        {
            if (MuralJournalText.Tell(entry, Coordinator.Ledger) is { } sentence)
                Log.Info("mural [{Mural:l}] {Text:l}", Coordinator.Ledger.Added.Id, sentence);
            Coordinator.Apply(entry);
            if (entry.Granted is not null || entry.HasRevoked)
                owed.Add((int)(entry.Granted?.Robot ?? entry.Revoked));
            Proceed(then);
        });
    }

    private MuralPlan PlanNow()
    {
        var plan = Coordinator.Ledger.Added.Plan.Clone();
        plan.Tasks.AddRange(Coordinator.Ledger.Tasks.Skip(plan.Tasks.Count).Select(task => task.Task));
        return plan;
    }

    private void TellNews() => queue.Tell(new MuralNews
    {
        Mural = MuralView.Of(Coordinator, hasItsTurn),
        Robots =
        {
            Coordinator.Ledger.Robots.Zip(Coordinator.Leases.Geometry.Wall.Frames, (robot, frame) => new FleetRobot
            {
                Name = frame.Name,
                Retired = robot.IsRetired,
                Lease = { robot.Leased?.Area.Corners.Select(GeometryConversions.ToVec2) ?? [] },
            }),
        },
    });
}
