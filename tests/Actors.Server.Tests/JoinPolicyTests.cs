using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Walls;
using GtgActors.Server.Clustering;
using Stage = GtgActors.Protos.NodeState.Types.Stage;

namespace GtgActors.Server.Tests;

public sealed class JoinPolicyTests
{
    private const string Seeds = """cluster.seed-nodes = ["127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:3"]""";

    private static readonly WallLayout Wall = FleetRow.Of(2, SettingsFile.Defaults).Wall;

    [Theory]
    [InlineData(1, "", null)]
    [InlineData(1, "3:Outside", 1)]
    [InlineData(2, "3:Outside", 2)]
    [InlineData(2, "1:Outside 3:Outside", null)]
    [InlineData(1, "2:Outside 3:Joining", 3)]
    [InlineData(1, "2:Joining 3:Member", 3)]
    [InlineData(4, "1:Outside 2:Outside 3:Outside", null)]
    [InlineData(4, "2:Member", 2)]
    public void A_node_joins_what_there_is_and_founds_a_cluster_only_with_most_seed_nodes(
        int port, string heard, int? target)
    {
        var node = Node($"cluster.port = {port}");
        var answers = heard.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(each => each.Split(':'))
            .ToDictionary(
                each => NodeAddress.Parse($"127.0.0.1:{each[0]}")!,
                each => node.StateAt(Enum.Parse<Stage>(each[1])));

        Assert.Equal(target, JoinPolicy.Decide(node, answers).Target?.Port);
    }

    [Fact]
    public void A_node_stays_out_until_every_reachable_member_answers_it()
    {
        var node = Node("cluster.port = 1");
        var member = node.StateAt(Stage.Member);
        member.Members.Add(["127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:9"]);
        var answers = new Dictionary<NodeAddress, NodeState> { [node.Seeds[1]] = member };

        Assert.Contains("127.0.0.1:9 does not answer", JoinPolicy.Decide(node, answers).Why, StringComparison.Ordinal);
        answers[NodeAddress.Parse("127.0.0.1:9")!] = member;
        Assert.NotNull(JoinPolicy.Decide(node, answers).Target);
    }

    [Theory]
    [InlineData("moved", "the frame or the cans of robot-2")]
    [InlineData("cans", "the frame or the cans of robot-2")]
    [InlineData("clearance", "the clearance")]
    [InlineData("lease", "murals.lease is 3 s here and 9 s there")]
    [InlineData("seeds", "its cluster.seed-nodes are")]
    public void Nodes_that_disagree_form_no_cluster_and_a_newcomer_is_refused(string change, string message)
    {
        var node = Node("cluster.port = 1");
        var theirs = node.StateAt(Stage.Outside).Clone();
        theirs.Wall.Frames[1].Origin.X += change == "moved" ? 0.001 : 0;
        theirs.Wall.Frames[1].Cans.Add(change == "cans" ? [0xff0000u] : []);
        theirs.Wall.Clearance += change == "clearance" ? 0.01 : 0;
        theirs.Lease += change == "lease" ? 6 : 0;
        theirs.SeedNodes.Add(change == "seeds" ? ["127.0.0.1:4"] : []);
        var answers = new Dictionary<NodeAddress, NodeState> { [node.Seeds[1]] = theirs };

        var (target, why) = JoinPolicy.Decide(node, answers);
        theirs.Stage = Stage.Member;

        Assert.Null(target);
        Assert.Contains(message, why, StringComparison.Ordinal);
        var refusal = Assert.Throws<InputException>(() => JoinPolicy.Decide(node, answers));
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cluster { host = \"0.0.0.0\", public-host = localhost }", "beyond loopback, to 0.0.0.0:8660")]
    [InlineData("cluster.public-host = left.example", "beyond loopback, to left.example:8660")]
    [InlineData("cluster.seed-nodes = \"[2001:db8::1]:8660\"", "beyond loopback, to [2001:db8::1]:8660")]
    [InlineData("cluster.host = \"0.0.0.0\"", "Set cluster.public-host")]
    [InlineData("cluster.host = \"left:8660\"", "with no port")]
    [InlineData("cluster.seed-nodes = [left]", "cluster.seed-nodes has 'left'")]
    [InlineData("cluster.tls.certificate = node.crt", "needs a certificate, its key and the authority")]
    [InlineData("cluster.roles = [coordinator]", "cluster.roles lacks robot")]
    [InlineData("cluster.roles = [robot, coordinator]", "names no host of PostgreSQL")]
    [InlineData(
        "cluster { roles = [robot, coordinator], database.connection = \"Host=db;Password=top;secret=1\" }",
        "is no connection string")]
    public void Settings_that_would_make_an_open_or_a_broken_cluster_are_refused(string settings, string message)
    {
        var error = Assert.Throws<InputException>(() => Node(settings));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error.ToString(), StringComparison.Ordinal);
    }

    private static NodeSetup Node(string settings) => new(
        SettingsFile.Load([InputFile.FromText("node.conf", $"{Seeds}\ncluster.roles = [robot]\n{settings}")]),
        Wall,
        "robot-1");
}
