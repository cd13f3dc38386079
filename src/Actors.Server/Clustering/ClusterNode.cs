using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Murals.Dividing;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Clustering;

/// <summary>
/// This process as a member of a cluster. The cluster has an actor system of its own, which is made anew whenever the
/// node is put out. The robot's actors are not in it, so they go on, and record where the robot stopped.
/// </summary>
internal sealed class ClusterNode(NodeSetup setup) : IAsyncDisposable
{
    private static readonly TimeSpan QueryPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PlanPatience = TimeSpan.FromSeconds(60);

    private readonly DeduplicatedWarning exclusion = new();
    private readonly CancellationTokenSource leaving = new();
    private volatile ClusterSession? session;
    private LocalRobot? robot;

    public string Name => $"{setup.Address}";

    /// <summary>Runs until disposal. It ends sooner only by throwing the reason why this node must not join.</summary>
    public Task Membership { get; private set; } = Task.CompletedTask;

    /// <summary>Why this node can do nothing for a mural now; null when it knows of no reason.</summary>
    public string? Trouble => Member is null ? WhyOutside : setup.Journal?.Trouble;

    private ClusterSession? Member => session is { IsMember: true } member ? member : null;

    private string WhyOutside => exclusion.Text ?? "This node is still joining the cluster.";

    /// <summary>Checks the database, opens the port, and begins to look for the cluster.</summary>
    /// <param name="robot">This node's, if it has one.</param>
    public async Task StartAsync(LocalRobot? robot, CancellationToken cancellation)
    {
        await (setup.Journal?.CheckAsync(cancellation) ?? Task.CompletedTask);
        this.robot = robot;
        session = new ClusterSession(setup, AnswerAsync);
        _ = setup.Journal?.WatchAsync(leaving.Token);
        Membership = KeepJoiningAsync(leaving.Token);
    }

    /// <summary>Stands in for the queue of murals in the robot's own actor system.</summary>
    public Props RelayProps() => Props.Create(() => new QueueStandIn(this));

    public async Task<object?> AskQueueAsync(IMessage request, CancellationToken cancellation)
    {
        if (Member is not { } member)
            return Refused.Unavailable(WhyOutside);
        if (member.IsCutOff)
            return Refused.Unavailable("This node is cut off from most of the seed nodes. Ask another, or mend that.");
        if (!member.HasCoordinator)
            return Refused.Unavailable("No node in the cluster has the role coordinator. Start one that has.");
        var patience = request switch
        {
            AddMural add => QueryPatience + (PlanPatience * add.CalculateSize() / Divider.MaxPlanBytes),
            GetMuralPlanRequest => PlanPatience,
            _ => QueryPatience,
        };
        var answer = await member.Queue.TryAsk(request, patience, cancellation);

        // The queue answers from memory, so it does not itself say that its database is down.
        if (answer is FleetStatus { Mural: not null } fleet && setup.Journal?.Trouble is { } outage)
            return new FleetStatus(fleet) { Mural = { Warnings = { outage } } };
        return answer ?? Refused.Unavailable(
            Trouble ?? "The coordinator does not answer. If its node has died, another takes over within about "
                + $"{setup.Resolution.TotalSeconds + 4:0} s. If not, see whether that node reaches the database.");
    }

    public async Task<object?> AskRobotAsync(string name, IMessage request, CancellationToken cancellation)
    {
        if (Member is not { } member)
            return Refused.Unavailable(WhyOutside);
        if (member.NodeOf(name) is not { } node)
            return Refused.Unavailable($"No node in the cluster runs {name}. Start 'gtg serve --name {name}'.");

        // An e-stop is sent even to a node that counts as unreachable.
        var patience = Requests.IsManualOperation(request) ? Requests.PatienceFor(request) : QueryPatience;
        var answer = member.Reaches(node) || request is EmergencyStopRequest
            ? await member.EndpointOf(node.Address).TryAsk(request, patience, cancellation)
            : null;
        return answer ?? Refused.Unavailable(
            $"The node of {name}, {NodeAddress.Of(node.Address)}, does not answer. Check its computer and network.");
    }

    public async ValueTask DisposeAsync()
    {
        await leaving.CancelAsync();
        await Membership.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        leaving.Dispose();
    }

    private async Task<object?> AnswerAsync(IMessage request, CancellationToken cancellation) =>
        robot is null || Member is null
            ? Refused.Unavailable(WhyOutside)
            : await robot.AnswerAsync(request, cancellation) ?? Refused.Unavailable("The robot did not answer.");

    private async Task KeepJoiningAsync(CancellationToken cancellation)
    {
        for (; ; session = await OpenSessionAsync(cancellation))
        {
            await using var current = session!;
            exclusion.Raise(await RunSessionAsync(current, cancellation));
        }
    }

    // The previous session may still hold the port, or the network that has the address may be down.
    private async Task<ClusterSession> OpenSessionAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(QueryPatience, cancellation))
        {
            try
            {
                return new ClusterSession(setup, AnswerAsync);
            }
            catch (ServiceException error)
            {
                exclusion.Raise(error.Message);
            }
        }
    }

    /// <summary>Joins the cluster and stays in it. Returns why the session is over.</summary>
    private async Task<string> RunSessionAsync(ClusterSession current, CancellationToken cancellation)
    {
        if (!await current.JoinAsync(why => exclusion.Raise($"This node is in no cluster yet. {why}"), cancellation))
            return "This node was not let into the cluster, and tries again. Check that every node can reach it.";
        exclusion.Withdraw();
        return $"This node is out of the cluster, and will join again. {await current.StayAsync(cancellation)}";
    }

    private sealed class QueueStandIn : ReceiveActor
    {
        // A report that cannot be sent is dropped, and so the robot's lease runs out. A node that is cut off sends
        // none, since an old coordinator on its side of the partition could answer and keep the robot going.
        public QueueStandIn(ClusterNode node) => Receive<RobotReport>(report =>
        {
            if (node.Member is { IsCutOff: false } member)
                member.ReportRelay.Forward(report);
        });
    }
}
