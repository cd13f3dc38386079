using Akka.Actor;
using Google.Protobuf;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The wall's one queue of murals, and the parent of their coordinators. Robots report here, and the mural whose turn
/// it is answers them. In a cluster it is the singleton.
/// </summary>
internal sealed class MuralQueueActor : JournalledActor
{
    public const string Name = "murals";

    // Each has its plan in memory.
    private const int MostUnfinished = 100;

    // How long the coordinator of a mural that is over, or was never accepted, outlives its last request.
    private static readonly TimeSpan Linger = TimeSpan.FromMinutes(1);

    private readonly OrderedDictionary<string, Mural> murals = [];
    private readonly Dictionary<string, (IActorRef Actor, TimeSpan AskedAt)> coordinators = [];
    private readonly Dictionary<string, IActorRef> submitters = [];
    private readonly FleetStatusTable board;
    private string? head;

    public MuralQueueActor(MuralSetup setup)
        : base(Name, setup)
    {
        board = new FleetStatusTable(setup);
        Recover<MuralQueueEntry>(Apply);
        Command<RobotReport>(Hear);
        Command<AddMural>(Add);
        Command<MuralNews>(Note);
        Command<MuralTimer>(_ => Tick());
        Command<ListMuralsRequest>(_ => Sender.Tell(new ListMuralsResponse { Murals = { murals.Values } }));
        Command<GetFleetRequest>(_ => Sender.Tell(board.Status(head is null ? null : murals[head], Now)));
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
        board.Hear(report, Now);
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
            Sender.Tell(MuralRules.Refuse(Reason.NotFound, $"There is no mural '{id}'. See 'gtg fleet list'."));
    }

    private Mural? Earlier(string id, string requestId) => murals.GetValueOrDefault(id)
        ?? murals.Values.FirstOrDefault(mural => requestId.Length > 0 && mural.RequestId == requestId);

    // The coordinator stores the plan first, so that the queue never names a mural that has none.
    private void Add(AddMural add)
    {
        if (Earlier(add.Id, add.RequestId) is { } earlier)
        {
            Sender.Tell(earlier);
        }
        else if (MuralPlanFormat.Problem(add.Plan) is { } problem)
        {
            Sender.Tell(MuralRules.Refuse(Reason.BadInput, problem));
        }
        else if (murals.Values.Count(mural => !mural.IsOver) + submitters.Count >= MostUnfinished)
        {
            Sender.Tell(MuralRules.Refuse(Reason.Limit, $"The queue is full, at {MostUnfinished} murals."));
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
            board.Note(news);
        if (submitters.Remove(mural.Id, out var submitter))
        {
            if (Earlier(mural.Id, mural.RequestId) is { } earlier)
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
            if (Now - askedAt < Linger || murals.GetValueOrDefault(id) is { IsOver: false })
                continue;
            Context.Stop(actor);
            coordinators.Remove(id);
            submitters.Remove(id);
        }
    }
}
