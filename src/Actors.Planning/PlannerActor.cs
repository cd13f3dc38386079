using Akka.Actor;
using Akka.Event;
using Google.Protobuf;
using GtgActors.Files;

namespace GtgActors.Planning;

/// <summary>Makes a plan, reporting its progress from 0 to 1.</summary>
internal delegate Plan PlanFunction(PlanRequest request, Action<double>? progress, CancellationToken cancellation);

/// <summary>
/// Gives each request a worker of its own on the planners' dispatcher, whose threads bound how many plan at once. A
/// worker that fails is replaced after a delay; bad input is an answer, and not a failure.
/// </summary>
internal sealed class PlannerActor : ReceiveActor
{
    public const string Name = "planner";

    private const string Dispatcher = "gtg.planner-dispatcher";
    private const int MaxTries = 3;
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(200);

    private readonly PlanFunction plan;
    private readonly Dictionary<string, Order> orders = [];

    public PlannerActor(PlanFunction plan)
    {
        this.plan = plan;
        Receive<MakePlan>(Accept);
        Receive<CancelPlan>(cancel => Close(cancel.Id, null));
        Receive<PlanProgress>(progress => orders.GetValueOrDefault(progress.Id)?.Requester.Tell(progress));
        Receive<PlanMade>(made => Close(made.Id, made));
        Receive<PlanRefused>(refused => Close(refused.Id, refused));
        Receive<Terminated>(ended => Replace(ended.ActorRef));
    }

    public static Props PropsFor(PlanFunction plan) => Props.Create(() => new PlannerActor(plan));

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    protected override void PostStop()
    {
        foreach (var id in orders.Keys.ToList())
            Close(id, new PlanRefused { Id = id, Reason = "The planner was stopped." });
    }

    private void Accept(MakePlan request)
    {
        if (orders.TryGetValue(request.Id, out var known))
            orders[request.Id] = known with { Requester = Sender };
        else
            Hire(new Order(request, Sender, new CancellationTokenSource(), ActorRefs.Nobody, 0));
    }

    private void Hire(Order order)
    {
        var (function, token) = (plan, order.Cancellation.Token);
        var worker = Context.Watch(
            Context.ActorOf(Props.Create(() => new Worker(function, token)).WithDispatcher(Dispatcher)));
        orders[order.Request.Id] = order with { Worker = worker, Tries = order.Tries + 1 };
        if (order.Tries == 0)
            worker.Tell(order.Request);
        else
            Context.System.Scheduler.ScheduleTellOnce(
                FirstDelay * (1 << (order.Tries - 1)), worker, order.Request, Self);
    }

    private void Replace(IActorRef worker)
    {
        if (orders.Values.FirstOrDefault(each => each.Worker.Equals(worker)) is not { Request.Id: var id } order)
            return;
        Context.GetLogger().Warning("planner [{Job}] Failed on try {Try}.", id, order.Tries);
        if (order.Tries < MaxTries)
            Hire(order);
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

    private sealed record Order(
        MakePlan Request, IActorRef Requester, CancellationTokenSource Cancellation, IActorRef Worker, int Tries);

    private sealed class Worker(PlanFunction plan, CancellationToken cancellation) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            var (order, planner) = ((MakePlan)message, Context.Parent);
            try
            {
                void Progress(double share) =>
                    planner.Tell(new PlanProgress { Id = order.Id, Share = share }, ActorRefs.NoSender);
                planner.Tell(new PlanMade { Id = order.Id, Plan = plan(order.Request, Progress, cancellation) });
            }
            catch (InputException error)
            {
                planner.Tell(new PlanRefused { Id = order.Id, Reason = error.Message, BadInput = true });
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                Context.Stop(Self);
            }
        }
    }
}
