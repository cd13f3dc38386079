using System.Numerics;
using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>
/// Three real nodes paint a line along the wall for each disaster. The simulator outlives them all, and its
/// record of the true paint is the judge.
/// </summary>
public sealed class FailoverTests(ITestOutputHelper output) : IDisposable
{
    private const double PaintSpeed = 0.1;
    private const double SimSpeed = 2;
    private const double Lease = 2;

    private static readonly string[] Row = ["--robots", "3"];

    // A long stroke for each outer robot, and a short one across a seam for the middle one, which must take turns.
    private static readonly (double From, double To)[] Dashes = [(-3.2, -0.8), (1.2, 3.2)];

    // Slow strokes give a disaster time to strike in one. A starved host is no fault of the robot's.
    private static readonly string Settings = $$"""
        planning.timing { outline-speed = {{PaintSpeed}}, edge-speed = {{PaintSpeed}} }
        murals { lease = {{Lease}}s, take-over-after = 1h }
        runtime { restart.max-restarts = 100, resume.max-setbacks = 100 }
        """;

    private readonly TestCluster cluster = new(output);
    private readonly Site wall = new();
    private readonly List<Line> lines = [];

    private ImmutableArray<Node> Nodes => cluster.Nodes;

    /// <summary>The middle robot's node, which never coordinates and comes to no harm.</summary>
    private Node Witness => Nodes[1];

    [PostgresFact]
    public async Task Killed_and_cut_off_nodes_leave_a_whole_wall_with_no_collision_and_nothing_painted_twice()
    {
        await StartAsync();

        await PaintAsync("kill -9 of the coordinator's node", isCoordinator: true, KillAsync);
        await PaintAsync("kill -9 of a robot's node", isCoordinator: false, KillAsync);
        await PaintAsync("a robot's node cut off", isCoordinator: false, CutOffAsync);
        await PaintAsync("the coordinator's node cut off", isCoordinator: true, CutOffAsync);

        var strokes = await wall.TrueStrokesAsync();
        var report = JsonNode.Parse(await File.ReadAllTextAsync(wall.Folder.PathOf("wall/collisions.json")))!;
        output.WriteLine($"{report}");
        Assert.Equal(0, (int)report["collisions"]!);
        Assert.All(strokes, stroke => Assert.Contains(lines, line => stroke.All(line.Passes)));
        Assert.All(lines, line => Judge(line, [.. strokes.Where(stroke => line.Passes(stroke[0]))]));
        Assert.All(
            await cluster.Database.QueryAsync("SELECT DISTINCT manifest FROM journal"),
            manifest => Assert.StartsWith("gtg.Mural", manifest, StringComparison.Ordinal));
    }

    public void Dispose()
    {
        cluster.Dispose();
        wall.Dispose();
    }

    private void Judge(Line line, List<IReadOnlyList<Vector2>> strokes)
    {
        var spans = strokes.Select(stroke => (From: stroke.Min(at => at.X), To: stroke.Max(at => at.X)))
            .Order().ToList();
        output.WriteLine($"{line.Disaster}: {string.Join(", ", spans)}");

        // Each stroke begins where the one before it ends, give or take the can's jitter.
        foreach (var dash in Dashes)
        {
            var reached = dash.From;
            foreach (var (from, to) in spans.Where(span => Math.Sign(span.From) == Math.Sign(dash.From)))
            {
                Assert.InRange(reached - from, -0.01, 0.05);
                reached = to;
            }

            Assert.Equal(dash.To, reached, 0.01);
        }

        Assert.True(strokes.Count > line.Strokes || !line.MustBreak, "The disaster broke no stroke.");
    }

    private async Task StartAsync()
    {
        await Task.WhenAll(
            cluster.PrepareAsync("robot-1", "robot-2", "robot-3"),
            wall.StartSimAsync([.. Row, "--speed", $"{SimSpeed}"]));
        foreach (var node in Nodes)
        {
            var config = cluster.Config(node, Settings + (node == Witness ? "\ncluster.roles = [robot]" : ""));
            node.Arguments = [.. Row, "--name", node.Name, .. await wall.LinkToAsync(node.Name), .. config];
        }

        await Task.WhenAll(Nodes.Select(node => node.StartAsync()));
    }

    private async Task PaintAsync(string name, bool isCoordinator, Func<Disaster, Task> strike)
    {
        var fleet = await Witness.FleetAsync(now => !now.Robots.Any(robot => robot.Lost), "all three robots");
        var victim = Nodes.First(node => node != Witness && node.Address == fleet.Coordinator == isCoordinator);
        var line = new Line(name, 0.45 - (0.3 * lines.Count));
        var id = (await Witness.UntilAsync(murals => murals.SubmitMuralAsync(line.Request), _ => true, name)).Id;
        var plan = await Witness.UntilAsync(murals => murals.GetMuralPlanAsync(new() { Id = id }), _ => true, "a plan");
        lines.Add(line with { Strokes = plan.Tasks.Sum(task => task.Strokes.Count) });

        await victim.Site.RobotAsync(now => now is { SprayOpen: true, Job.Progress: > 0.1 });
        output.WriteLine($"{DateTime.Now:HH:mm:ss.fff} {name}: {victim.Name}");
        fleet = await Witness.FleetAsync(_ => true, "the coordinator");
        await strike(new Disaster(id, victim, fleet.Coordinator == victim.Address));

        await victim.MuralAsync(id, mural => mural.State == JobState.Completed, $"the end after {name}");
    }

    private async Task KillAsync(Disaster disaster)
    {
        await disaster.Victim.KillAsync();
        await OthersGoOnAsync(disaster);
        await disaster.Victim.StartAsync();
    }

    private async Task CutOffAsync(Disaster disaster)
    {
        var victim = disaster.Victim;
        cluster.Network.CutOff(victim.Site.Service.Id, victim.Port);
        var atTheCut = await victim.Site.RobotAsync(_ => true);
        var atRest = await victim.Site.RobotAsync(robot => robot is { SprayOpen: false, Mode: "holding" });
        await OthersGoOnAsync(disaster);
        await victim.LoggedAsync("This node is out of the cluster");
        var later = await victim.Site.RobotAsync(_ => true);
        cluster.Network.Heal();

        // In distance, which load cannot lengthen by more than the firmware's time-out and the can's delay, three
        // simulated seconds in all. A coordinator renews its own robot's lease until it finds that it is cut off,
        // and on a busy machine the stroke may end first.
        var travelled = Math.Abs(atRest.Position.X - atTheCut.Position.X);
        output.WriteLine($"It went on for {travelled:F3} m.");
        if (disaster.HitsCoordinator)
            lines[^1] = lines[^1] with { MustBreak = false };
        else
            Assert.InRange(travelled, 0, PaintSpeed * ((Lease * SimSpeed) + 3));
        Assert.Equal(atRest.Position.X, later.Position.X, 0.005);
    }

    /// <summary>Waits until the victim is missed, and the robot at the other end paints on, or is done.</summary>
    private async Task OthersGoOnAsync(Disaster disaster)
    {
        var (id, victim, _) = disaster;
        var number = Nodes.IndexOf(victim);
        await Witness.FleetAsync(
            fleet => fleet.Coordinator != victim.Address && fleet.Robots[number].Lost, "the victim to be missed");
        double Painted(Mural mural) =>
            mural.Tasks.Where(task => task.Robot == 2 - number).Average(task => task.Painted);
        var before = Painted(await Witness.MuralAsync(id, _ => true, "the mural"));
        await Witness.MuralAsync(
            id,
            now => Painted(now) >= Math.Min(1, before + 0.15) && now.Waiting.Any(part => part.Robot == victim.Name),
            "the others to go on");
    }

    private sealed record Disaster(string Mural, Node Victim, bool HitsCoordinator);

    /// <param name="Strokes">As planned.</param>
    private sealed record Line(string Disaster, double Y, int Strokes = 0, bool MustBreak = true)
    {
        public SubmitMuralRequest Request => new() { Input = Lines.At(Y, Dashes), RequestId = Disaster };

        public bool Passes(Vector2 point) => Math.Abs(point.Y - Y) < 0.025;
    }
}
