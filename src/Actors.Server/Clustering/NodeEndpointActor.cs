using Akka.Actor;
using Akka.Cluster;
using Google.Protobuf;
using GtgActors.Server.Robots;
using Serilog;

namespace GtgActors.Server.Clustering;

/// <summary>Answers other nodes: it gives this node's state, and passes requests to this node's robot.</summary>
internal sealed class NodeEndpointActor : ReceiveActor
{
    /// <summary>Other nodes address the actor by this name, so it must be the same in every release.</summary>
    public const string Name = "door";

    public NodeEndpointActor(Func<NodeState> state, Asker robot)
    {
        Receive<NodeQuery>(_ => Sender.Tell(state()));
        Receive<IMessage>(request => robot(request, CancellationToken.None).PipeTo(Sender));
        Receive<ClusterEvent.MemberUp>(news => Log.Information("{Node:l} is in the cluster.", Of(news.Member)));
        Receive<ClusterEvent.MemberRemoved>(news => Log.Information("{Node:l} is no member now.", Of(news.Member)));
        Receive<ClusterEvent.UnreachableMember>(news => Log.Warning("{Node:l} is unreachable.", Of(news.Member)));
        Receive<ClusterEvent.ReachableMember>(news => Log.Information("{Node:l} is reachable.", Of(news.Member)));
    }

    protected override void PreStart() => Cluster.Get(Context.System).Subscribe(
        Self, ClusterEvent.InitialStateAsEvents,
        typeof(ClusterEvent.MemberUp), typeof(ClusterEvent.MemberRemoved), typeof(ClusterEvent.IReachabilityEvent));

    private static string Of(Member member) =>
        $"{NodeAddress.Of(member.Address)} ({string.Join(", ", member.Roles.Order(StringComparer.Ordinal))})";
}
