using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Google.Protobuf;
using GtgActors.Planning.Optimization;

namespace GtgActors.Planning;

/// <summary>Makes a plan, reporting its progress from 0 to 1.</summary>
public delegate Plan PlanFunction(PlanRequest request, Action<double>? progress, CancellationToken cancellation);

/// <summary>
/// Makes plans and run-ups. Each request gets a worker of its own, on a dispatcher whose threads bound how many work at
/// once. A worker that fails is replaced after a delay. Bad input is no failure, and is refused at once.
/// </summary>
public sealed class PlannerActor : ReceiveActor
{
    public const string Name = "planner";

    private const string PlanDispatcher = "gtg.planner-dispatcher";
    private const string RunUpDispatcher = "gtg.run-up-dispatcher";
    private const int MaxTries = 3;
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(200);

    private readonly PlanFunction plan;
    private readonly Dictionary<string, Order> orders = [];

    public PlannerActor(PlanFunction plan)
    {
        this.plan = plan;
        Receive<MakePlan>(request => Accept(request.Id, request));
        Receive<MakeRunUp>(request => Accept(request.Id, request));
        Receive<CancelPlan>(cancel => Close(cancel.Id, null));
        Receive<PlanProgress>(progress => orders.GetValueOrDefault(progress.Id)?.Requester.Tell(progress));
        Receive<PlanMade>(made => Close(made.Id, made));
        Receive<RunUpMade>(made => Close(made.Id, made));
        Receive<PlanRefused>(refused => Close(refused.Id, refused));
        Receive<Terminated>(ended => ReplaceWorker(ended.ActorRef));
    }

    public static Props PropsFor(PlanFunction plan) => Props.Create(() => new PlannerActor(plan));

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    // A robot waits for its run-up, and plans can take minutes. So run-ups have threads of their own, which are set up
    // like those of plans: a pool in the service, and the one thread of a simulation in lockstep.
    protected override void PreStart()
    {
        var dispatchers = Context.System.Dispatchers;
        if (dispatchers.HasDispatcher(RunUpDispatcher))
            return;
        var like = dispatchers.Lookup(PlanDispatcher).Configurator;
        dispatchers.RegisterConfigurator(RunUpDispatcher, new DispatcherConfigurator(like.Config, like.Prerequisites));
    }

    // A run-up is not refused, which would pause its job: the job queue asks again, and the restarted planner answers.
    protected override void PostStop()
    {
        foreach (var order in orders.Values.ToList())
        {
            var refusal = new PlanRefused { Id = order.Id, Reason = "The planner was stopped." };
            Close(order.Id, order.Request is MakePlan ? refusal : null);
        }
    }

    private void Accept(string id, IMessage request)
    {
        if (orders.TryGetValue(id, out var known))
            orders[id] = known with { Requester = Sender };
        else
            StartWorker(new Order(id, request, Sender, new CancellationTokenSource()));
    }

    private void StartWorker(Order order)
    {
        var props = Props.Create(() => new Worker(plan, order.Id, order.Cancellation.Token))
            .WithDispatcher(order.Request is MakePlan ? PlanDispatcher : RunUpDispatcher);
        var worker = Context.Watch(Context.ActorOf(props));
        orders[order.Id] = order with { Worker = worker, Tries = order.Tries + 1 };
        if (order.Tries == 0)
            worker.Tell(order.Request);
        else
            Context.System.Scheduler.ScheduleTellOnce(
                FirstDelay * (1 << (order.Tries - 1)), worker, order.Request, Self);
    }

    private void ReplaceWorker(IActorRef worker)
    {
        if (orders.Values.FirstOrDefault(each => worker.Equals(each.Worker)) is not { Id: var id } order)
            return;
        Context.GetLogger().Warning("planner [{Job}] Failed on try {Try}.", id, order.Tries);
        if (order.Tries < MaxTries)
            StartWorker(order);
        else
            Close(id, new PlanRefused { Id = id, Reason = $"The planner failed {MaxTries} times on this input." });
    }

    private void Close(string id, IMessage? answer)
    {
        if (!orders.Remove(id, out var order))
            return;
        order.Cancellation.Cancel();
        Context.Stop(order.Worker);
        if (answer is not null)
            order.Requester.Tell(answer);
    }

    /// <summary>A <see cref="MakePlan"/> or a <see cref="MakeRunUp"/> that has yet to be answered.</summary>
    private sealed record Order(string Id, IMessage Request, IActorRef Requester, CancellationTokenSource Cancellation)
    {
        public IActorRef Worker { get; init; } = ActorRefs.Nobody;

        public int Tries { get; init; }
    }

    private sealed class Worker(PlanFunction plan, string id, CancellationToken cancellation) : UntypedActor
    {
        private readonly IActorRef planner = Context.Parent;

        protected override void OnReceive(object message)
        {
            try
            {
                planner.Tell(message is MakeRunUp runUp ? Make(runUp) : Make((MakePlan)message));
            }
            catch (InputException error)
            {
                planner.Tell(new PlanRefused { Id = id, Reason = error.Message, BadInput = true });
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                Context.Stop(Self);
            }
        }

        private PlanMade Make(MakePlan order)
        {
            void Progress(double share) =>
                planner.Tell(new PlanProgress { Id = id, Share = share }, ActorRefs.NoSender);
            return new PlanMade { Id = id, Plan = plan(order.Request, Progress, cancellation) };
        }

        private RunUpMade Make(MakeRunUp order)
        {
            var (knots, marks, join) = RunUp.To(order.Leg, (int)order.Knot, order.Settings, order.Recipe);
            return new RunUpMade { Id = id, RunUp = new() { Knots = knots, Marks = { marks }, Join = join } };
        }
    }
}
