using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using GtgActors.Files;
using GtgActors.Motion;
using GtgActors.Murals.Coordination;
using GtgActors.Planning.Geometry;
using GtgActors.Server.Robots;
using Stage = GtgActors.Protos.NodeState.Types.Stage;

namespace GtgActors.Server.Clustering;

/// <summary>A node's actor system for one stay in the cluster. Akka never lets a removed system back in.</summary>
internal sealed class ClusterSession : IAsyncDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan QueryPatience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(5);

    private readonly NodeSetup node;
    private readonly ActorSystem system;
    private readonly Cluster cluster;
    private readonly TaskCompletionSource<Akka.Done> leaving = new();
    private volatile Stage stage = Stage.Outside;

    /// <param name="robot">Answers for this node's robot.</param>
    /// <exception cref="ServiceException">The port cannot be opened.</exception>
    public ClusterSession(NodeSetup node, Asker robot)
    {
        this.node = node;
        system = Listen(node);
        cluster = Cluster.Get(system);

        // Akka begins its shutdown when any outgoing TLS handshake fails. One peer that died in mid-handshake, or came
        // back with a bad certificate, would then take every healthy node down with it. So this task holds the
        // shutdown back until this node means to leave.
        CoordinatedShutdown.Get(system)
            .AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "stay", () => leaving.Task);

        Func<NodeState> state = State;
        system.ActorOf(Props.Create(() => new NodeEndpointActor(state, robot)), NodeEndpointActor.Name);
        if (node.Journal is not null)
        {
            var queue = MuralQueueActor.PropsFor(new MuralSetup(node.Settings, node.Wall, $"{node.Address}"));
            var manager = ClusterSingletonManagerSettings.Create(system);
            system.ActorOf(ClusterSingletonManager.Props(queue, PoisonPill.Instance, manager), MuralQueueActor.Name);
        }

        var proxy = ClusterSingletonProxySettings.Create(system);
        Queue = system.ActorOf(ClusterSingletonProxy.Props($"/user/{MuralQueueActor.Name}", proxy), "queue");
        ReportRelay = system.ActorOf(Props.Create(() => new ReportRelayActor(Queue)), "reports");
    }

    /// <summary>The queue of murals, on whichever node has it.</summary>
    public IActorRef Queue { get; }

    public IActorRef ReportRelay { get; }

    public bool IsMember => stage == Stage.Member;

    /// <summary>Whether too few seed nodes are in reach. The others may then start their own coordinator.</summary>
    public bool IsCutOff => SeedMembers.Count(Reaches) < node.Quorum;

    public bool HasCoordinator => cluster.State.Members.Any(member => member.HasRole(NodeSetup.CoordinatorRole));

    private IEnumerable<Member> SeedMembers =>
        cluster.State.Members.Where(member => member.HasRole(NodeSetup.SeedRole));

    private bool IsOutside => !cluster.IsTerminated && cluster.State.Members.IsEmpty;

    private bool IsUp => !cluster.IsTerminated && cluster.SelfMember.Status == MemberStatus.Up;

    /// <summary>Finds or founds the cluster, and returns whether it became a member in good time.</summary>
    /// <param name="waiting">Is told why there is no cluster to join yet.</param>
    /// <exception cref="InputException">This node does not belong in that cluster.</exception>
    public async Task<bool> JoinAsync(Action<string> waiting, CancellationToken cancellation)
    {
        for (var answers = new Dictionary<NodeAddress, NodeState>(); IsOutside;)
        {
            answers = await AskAsync(node.Seeds.Union(answers.Values.SelectMany(JoinPolicy.MembersOf)), cancellation);
            var (target, why) = JoinPolicy.Decide(node, answers);
            if (target is null)
                waiting(why);
            else if (IsOutside)
                cluster.Join(AddressOf(target));
            await Task.Delay(2 * PollInterval, cancellation);
        }

        // Were this stage announced any earlier, two nodes could each wait to join the other.
        stage = Stage.Joining;

        // Akka admits no new member until it has removed any dead one, so the deadline allows for that.
        var deadline = system.Scheduler.MonotonicClock + (2 * node.Resolution) + LeavePatience;
        for (; !IsUp; await Task.Delay(PollInterval, cancellation))
        {
            if (cluster.IsTerminated || system.Scheduler.MonotonicClock > deadline)
                return false;
        }

        if (node.Robot is { } robot && NodeOf(robot) is { } holder && holder.Address != cluster.SelfAddress)
            throw new InputException(
                $"The robot {robot} is already run by the node {NodeAddress.Of(holder.Address)}. "
                + "Give this one another --name, or stop that one first.");
        stage = Stage.Member;
        return true;
    }

    /// <summary>Returns when this node is a member no longer, with the reason.</summary>
    public async Task<string> StayAsync(CancellationToken cancellation)
    {
        for (; IsUp; await Task.Delay(PollInterval, cancellation))
        {
            // The absent seed nodes could otherwise found a second cluster.
            if (SeedMembers.Count() < node.Quorum)
                return "Too few of the seed nodes are left.";
        }

        return "The split-brain resolver has put it out.";
    }

    /// <summary>The oldest member that claims the robot.</summary>
    public Member? NodeOf(string robot) => cluster.State.Members
        .Where(member => member.HasRole(NodeSetup.RoleOf(robot)) && member.Status == MemberStatus.Up)
        .Aggregate((Member?)null, (oldest, next) => oldest?.IsOlderThan(next) == true ? oldest : next);

    public bool Reaches(Member member) => !cluster.State.Unreachable.Contains(member);

    public ICanTell EndpointOf(Address address) =>
        system.ActorSelection(new RootActorPath(address) / "user" / NodeEndpointActor.Name);

    /// <summary>Leaves in good order if it can, which hands the queue of murals to the next node.</summary>
    public async ValueTask DisposeAsync()
    {
        stage = Stage.Outside;
        if (IsUp)
        {
            leaving.SetResult(Akka.Done.Instance);
            Task left = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ClusterLeavingReason.Instance);
            await left.WaitAsync(LeavePatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await system.Terminate().WaitAsync(LeavePatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static ActorSystem Listen(NodeSetup node)
    {
        try
        {
            return ActorSystem.Create("fleet", node.ForAkka());
        }
        catch (Exception error) when (SocketErrorIn(error) is { } cause)
        {
            var cluster = node.Settings.Cluster;
            throw new ServiceException(
                $"Cannot listen for other nodes on {cluster.Host}:{cluster.Port}: {cause.Message}. "
                + "Check cluster.host and cluster.port.",
                error);
        }
    }

    private static SocketException? SocketErrorIn(Exception? error) =>
        error is null ? null : error as SocketException ?? SocketErrorIn(error.InnerException);

    private Address AddressOf(NodeAddress other) => cluster.SelfAddress.WithHost(other.Host).WithPort(other.Port);

    private NodeState State()
    {
        var state = node.StateAt(stage);
        state.Members.Add(cluster.State.Members
            .Where(member => member.Status is MemberStatus.Joining or MemberStatus.Up && Reaches(member))
            .Select(member => $"{NodeAddress.Of(member.Address)}"));
        return state;
    }

    private async Task<Dictionary<NodeAddress, NodeState>> AskAsync(
        IEnumerable<NodeAddress> nodes, CancellationToken cancellation)
    {
        var answers = new Dictionary<NodeAddress, NodeState>();
        var asked = nodes.Where(other => other != node.Address).ToDictionary(
            other => other,
            other => EndpointOf(AddressOf(other)).TryAsk(new NodeQuery(), QueryPatience, cancellation));
        foreach (var (other, answer) in asked)
        {
            if (await answer is NodeState state)
                answers[other] = state;
        }

        return answers;
    }
}
