using Akka.Actor;
using Google.Protobuf;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The wall's one queue of murals, and the parent of their coordinators. Robots report here, and the first unfinished
/// mural answers them. In a cluster this actor is the singleton.
/// </summary>
public sealed class MuralQueueActor : JournalledActor
{
    public const string Name = "murals";

    // Each unfinished mural keeps its plan in memory.
    private const int MostUnfinished = 100;

    // The coordinator of a mural that is over, or was never accepted, is stopped this long after its last request.
    private static readonly TimeSpan IdleLifetime = TimeSpan.FromMinutes(1);

    private readonly OrderedDictionary<string, Mural> murals = [];
    private readonly Dictionary<string, (IActorRef Actor, TimeSpan AskedAt)> coordinators = [];
    private readonly FleetStatusTable fleetStatus;

    // Who waits for the answer about each mural whose coordinator is still storing its plan.
    private readonly Dictionary<string, IActorRef> submitters = [];

    // The id of the first unfinished mural, which is the one being painted.
    private string? head;

    public MuralQueueActor(MuralSetup setup)
        : base(Name, setup)
    {
        fleetStatus = new FleetStatusTable(setup);
        Recover<MuralQueueEntry>(Apply);
        Command<RobotReport>(Hear);
        Command<AddMural>(Add);
        Command<MuralNews>(Note);
        Command<MuralTimer>(_ => Tick());
        Command<ListMuralsRequest>(_ => Sender.Tell(new ListMuralsResponse { Murals = { murals.Values } }));
        Command<GetFleetRequest>(_ => Sender.Tell(fleetStatus.Status(head is null ? null : murals[head], Now)));
        Command<GetMuralRequest>(request => Route(request.Id, request));
        Command<GetMuralPlanRequest>(request => Route(request.Id, request));
        Command<PauseMuralRequest>(request => Route(request.Id, request));
        Command<ResumeMuralRequest>(request => Route(request.Id, request));
        Command<CancelMuralRequest>(request => Route(request.Id, request));
        Command<RewindMuralRequest>(request => Route(request.Id, request));
        Command<RetireRobotRequest>(request => Route(request.Id, request));
    }

    public static Props PropsFor(MuralSetup setup) =>
        Supervised(Props.Create(() => new MuralQueueActor(setup)), "queue", setup);

    protected override void Start()
    {
        foreach (var mural in murals.Values.Where(mural => !mural.IsOver))
            CoordinatorOf(mural.Id);
    }

    private void Apply(MuralQueueEntry entry)
    {
        MuralLedger.CheckVersion(entry.FormatVersion);
        murals[entry.Mural.Id] = entry.Mural;
        if (head is null || head == entry.Mural.Id)
            head = murals.Values.FirstOrDefault(mural => !mural.IsOver)?.Id;
    }

    /// <summary>Starts the mural's coordinator if it is not running, and notes that it is in use.</summary>
    private IActorRef CoordinatorOf(string id)
    {
        var actor = coordinators.TryGetValue(id, out var known)
            ? known.Actor
            : Context.ActorOf(MuralActor.PropsFor(id, Setup, Self));
        coordinators[id] = (actor, Now);
        return actor;
    }

    private void Hear(RobotReport report)
    {
        fleetStatus.Hear(report, Now);
        if (head is null)
            Sender.Tell(new RobotOrders { Stamp = report.Stamp, StillS = Setup.Settings.Murals.Lease });
        else
            CoordinatorOf(head).Forward(report);
    }

    private void Route(string id, IMessage request)
    {
        if (murals.ContainsKey(id))
            CoordinatorOf(id).Forward(request);
        else
            Sender.Tell(Refused.NotFound($"There is no mural '{id}'. See 'gtg fleet list'."));
    }

    private Mural? FindSubmitted(string id, string requestId) => murals.GetValueOrDefault(id)
        ?? murals.Values.FirstOrDefault(mural => requestId.Length > 0 && mural.RequestId == requestId);

    // The coordinator stores the plan first, so that the queue never names a mural that has none.
    private void Add(AddMural add)
    {
        if (FindSubmitted(add.Id, add.RequestId) is { } earlier)
        {
            Sender.Tell(earlier);
        }
        else if (MuralPlanFormat.Problem(add.Plan) is { } problem)
        {
            Sender.Tell(Refused.BadInput(problem));
        }
        else if (murals.Values.Count(mural => !mural.IsOver) + submitters.Count >= MostUnfinished)
        {
            Sender.Tell(Refused.Limit($"The queue is full, at {MostUnfinished} murals."));
        }
        else
        {
            submitters[add.Id] = Sender;
            CoordinatorOf(add.Id).Forward(add);
        }
    }

    private void Note(MuralNews news)
    {
        var mural = news.Mural;
        if (mural.Id == head)
            fleetStatus.Note(news);
        if (submitters.Remove(mural.Id, out var submitter))
        {
            if (FindSubmitted(mural.Id, mural.RequestId) is { } earlier)
                submitter.Tell(earlier);
            else
                Store(mural, submitter);
        }
        else if (murals.GetValueOrDefault(mural.Id) is { IsOver: false })
        {
            if (mural.IsOver)
                Store(mural, null);
            else
                murals[mural.Id] = mural;
        }
    }

    private void Store(Mural mural, IActorRef? requester)
    {
        Requester = requester;
        Persist(new MuralQueueEntry { FormatVersion = MuralLedger.FormatVersion, Mural = mural }, entry =>
        {
            Apply(entry);
            Requester?.Tell(mural);
            Requester = null;
        });
    }

    private void Tick()
    {
        if (head is not null)
            CoordinatorOf(head).Tell(new MuralTurn());
        foreach (var (id, (actor, askedAt)) in coordinators.ToList())
        {
            if (Now - askedAt < IdleLifetime || murals.GetValueOrDefault(id) is { IsOver: false })
                continue;
            Context.Stop(actor);
            coordinators.Remove(id);
            submitters.Remove(id);
        }
    }
}
