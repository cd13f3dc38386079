using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Xunit.Abstractions;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>Who is let into a cluster of real nodes, and what one node can then do for another.</summary>
public sealed class JoiningTests(ITestOutputHelper output) : IDisposable
{
    private static readonly string[] Row = ["--robots", "2"];

    private readonly TestCluster cluster = new(output);
    private readonly Site wall = new();

    private Node Desk => cluster.Nodes[0];

    private Node First => cluster.Nodes[1];

    private Node Second => cluster.Nodes[2];

    [PostgresFact]
    public async Task Only_a_node_with_the_fleets_certificate_its_wall_and_a_robot_of_its_own_can_join()
    {
        await Task.WhenAll(cluster.PrepareAsync("desk", "robot-1", "robot-2"), wall.StartSimAsync(Row));

        await AssertAStrangerStaysOutAsync();
        await Second.KillAsync();
        Second.Arguments = await RobotAsync(Second, "robot-2");
        await Second.StartAsync();
        await Desk.FleetAsync(fleet => !fleet.Robots.Any(robot => robot.Lost), "the right certificate to join");

        await AssertARobotIsReachedFromAnotherNodeAsync();
        await AssertMuralsWaitForTheDatabaseAsync();
        await AssertMisfitsAreToldWhyAsync();
    }

    [LinuxFact]
    public async Task A_node_whose_port_is_taken_says_so()
    {
        var port = Site.FreePorts();
        using var holder = new TcpListener(IPAddress.Loopback, port);
        holder.Start();
        var config = wall.Folder.Write(
            "node.conf", $"cluster {{ port = {port}, seed-nodes = \"127.0.0.1:{port}\", roles = [] }}");

        var node = wall.Launch([], [.. Row, "--config", config]);

        Assert.Equal(1, await node.ExitAsync());
        Assert.StartsWith($"error: Cannot listen for other nodes on 127.0.0.1:{port}", node.Error);
    }

    public void Dispose()
    {
        cluster.Dispose();
        wall.Dispose();
    }

    private static async Task ReadUntilAsync<T>(AsyncServerStreamingCall<T> call, Func<T, bool> condition)
    {
        do
            Assert.True(await call.ResponseStream.MoveNext(CancellationToken.None));
        while (!condition(call.ResponseStream.Current));
    }

    private async Task<string[]> RobotAsync(Node node, string name, string more = "") =>
        [.. Row, "--name", name, .. await wall.LinkToAsync(name), .. cluster.Config(node, more)];

    // The stranger trusts the fleet, so only the fleet's own check can keep it out. It is a seed node, so the others
    // call it too, and must outlast those failed handshakes.
    private async Task AssertAStrangerStaysOutAsync()
    {
        await cluster.CertifyAsync("other");
        string Authority(string name) => File.ReadAllText(cluster.Folder.PathOf($"{name}/authority.crt"));
        var both = cluster.Folder.Write("both.crt", Authority("fleet") + Authority("other"));
        Second.Arguments = await RobotAsync(
            Second, "robot-2", $"{cluster.Identity("other")}\ncluster.tls.authority = \"{both}\"");
        Desk.Arguments = [.. Row, .. cluster.Config(Desk, "cluster.roles = [coordinator]")];
        First.Arguments = await RobotAsync(First, "robot-1", "cluster.roles = [robot]");
        await Task.WhenAll(cluster.Nodes.Select(node => node.StartAsync()));

        foreach (var node in new[] { Desk, First })
            await node.LoggedAsync("the fleet's authority did not sign it");
        var fleet = await First.FleetAsync(now => !now.Robots[0].Lost, "the two others to form a cluster");
        await Second.LoggedAsync("there is no answer from");
        Assert.Equal(Desk.Address, fleet.Coordinator);
        Assert.Equal("", fleet.Robots[1].Node);
        var asked = await Second.Site.RunAsync("fleet", "status");
        Assert.Contains("in no cluster", asked.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(Second.Address + " (", Desk.Log, StringComparison.Ordinal);
    }

    private async Task AssertARobotIsReachedFromAnotherNodeAsync()
    {
        CallOptions Aimed() => new([new("gtg-robot", "robot-2")], DateTime.UtcNow + Wait.Patience);
        using var events = Desk.Site.Api.Robot.StreamEvents(new(), Aimed());
        using var samples = Desk.Site.Api.Robot.StreamTelemetry(new(), Aimed());

        await Wait.ForAsync(
            () => Desk.Site.RunAsync("robot", "estop", "--on", "robot-2"), run => run.Status == 0, "the e-stop");

        await ReadUntilAsync(samples, sample => sample.Mode == "emergency_stop");
        await ReadUntilAsync(events, happened => happened.Text.Contains("stop"));
        Assert.False((await First.Site.RobotAsync(_ => true)).EmergencyStop);
        await Wait.ForAsync(() => Second.Site.RunAsync("fleet", "estop"), run => run.Status == 0, "the fleet's e-stop");
        Assert.True((await First.Site.RobotAsync(_ => true)).EmergencyStop);
    }

    // The robots are e-stopped, so the mural is only stored.
    private async Task AssertMuralsWaitForTheDatabaseAsync()
    {
        var request = new SubmitMuralRequest { Input = Lines.At(0, (-2, 2)), RequestId = "once" };
        cluster.Database.Crash();
        await Desk.LoggedAsync("does not answer");
        var submitted = First.UntilAsync(murals => murals.SubmitMuralAsync(request), _ => true, "the mural");
        await Desk.LoggedAsync("The murals' journal cannot be");
        Assert.False(submitted.IsCompleted);

        await cluster.Database.StartAsync();

        var id = (await submitted).Id;
        var listed = await Second.UntilAsync(murals => murals.ListMuralsAsync(new()), _ => true, "the list");
        Assert.Equal(id, Assert.Single(listed.Murals).Id);
    }

    private async Task AssertMisfitsAreToldWhyAsync()
    {
        var (twin, lost, guest) = (cluster.Add("twin"), cluster.Add("lost"), cluster.Add("guest"));
        var nowhere = $"tcp://127.0.0.1:{Site.FreePorts()}";
        var password = $"cluster.database.password-file = \"{cluster.Folder.Write("guess", "a-wrong-guess")}\"";
        (Node Node, string[] Arguments, string Message)[] misfits =
        [
            (twin, [.. Row, "--name", "robot-1", "--link", nowhere, .. cluster.Config(twin)],
                $"The robot robot-1 is already run by the node {First.Address}."),
            (lost, ["--robots", "3", .. cluster.Config(lost, "cluster.roles = [coordinator]")],
                "the walls differ in their robots, which there are robot-1, robot-2."),
            (guest, [.. Row, .. cluster.Config(guest, $"cluster.roles = [coordinator]\n{password}")],
                "turns this node away: password authentication failed"),
        ];
        foreach (var (node, arguments, message) in misfits)
        {
            var process = node.Site.Launch([], arguments);
            Assert.Equal(2, await process.ExitAsync());
            Assert.Contains(message, process.Error, StringComparison.Ordinal);
            Assert.DoesNotContain("a-wrong-guess", process.Error, StringComparison.Ordinal);
        }

        Assert.DoesNotContain("se;cret", Desk.Log, StringComparison.Ordinal);
    }
}
