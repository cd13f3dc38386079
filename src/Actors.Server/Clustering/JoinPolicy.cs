using GtgActors.Files;
using GtgActors.Murals.Space;
using Stage = GtgActors.Protos.NodeState.Types.Stage;

namespace GtgActors.Server.Clustering;

/// <summary>
/// Decides which node to join, from the seed nodes' answers. Akka's first seed node would found a cluster whenever it
/// hears no other, and so a second one after every partition. Here most of the seed nodes must agree to found one.
/// </summary>
internal static class JoinPolicy
{
    /// <summary>The node to join, which is this one if it should found the cluster; or else why it waits.</summary>
    /// <param name="answers">The state of each other seed node or member that answered.</param>
    /// <exception cref="InputException">A working cluster has another wall, or other settings.</exception>
    public static (NodeAddress? Target, string Why) Decide(
        NodeSetup node, IReadOnlyDictionary<NodeAddress, NodeState> answers)
    {
        var own = node.StateAt(Stage.Outside);
        var agreeing = new List<NodeAddress>();
        var why = "";
        foreach (var (seed, state) in answers)
        {
            if (Difference(own, state) is not { } difference)
                agreeing.Add(seed);
            else if (state.Stage == Stage.Member)
                throw new InputException($"This node cannot join the cluster of {seed}: {difference}");
            else
                why = $"It cannot form one with {seed}: {difference}";
        }

        if (agreeing.MaxBy(seed => answers[seed].Stage) is { } furthest && answers[furthest].Stage != Stage.Outside)
        {
            // Joining with one member out of reach would make the split-brain resolver remove that healthy member too.
            return MembersOf(answers[furthest]).FirstOrDefault(at => at != node.Address && !answers.ContainsKey(at))
                is { } unreached
                ? (null, $"The member {unreached} does not answer it. Check that each of the two can reach the other.")
                : (furthest, "");
        }

        var ready = node.Seeds.Where(seed => seed == node.Address || agreeing.Contains(seed)).ToList();
        if (ready.Count >= node.Quorum)
        {
            var founder = ready.MinBy(seed => $"{seed}", StringComparer.Ordinal);
            return founder == node.Address ? (founder, "") : (null, $"It waits for {founder} to found it.");
        }

        var silent = node.Seeds.Where(seed => seed != node.Address && !answers.ContainsKey(seed));
        return (null, why.Length > 0 ? why
            : $"That takes {node.Quorum} of the seed nodes, and there is no answer from {string.Join(", ", silent)}. "
                + "Check that they run and can be reached, and whether their logs refuse this node's certificate.");
    }

    public static IEnumerable<NodeAddress> MembersOf(NodeState state) =>
        state.Members.Select(NodeAddress.Parse).OfType<NodeAddress>();

    private static string? Difference(NodeState ours, NodeState theirs)
    {
        if (FrameComparison.Difference(ours.Wall, theirs.Wall) is { } difference)
            return $"the walls differ in {difference}. Give every node the same wall file and robot settings.";
        if (ours.Lease != theirs.Lease)
            return $"murals.lease is {ours.Lease} s here and {theirs.Lease} s there. Make them the same.";
        return ours.SeedNodes.Equals(theirs.SeedNodes)
            ? null
            : $"its cluster.seed-nodes are {string.Join(", ", theirs.SeedNodes)}. Give every node the same list.";
    }
}
