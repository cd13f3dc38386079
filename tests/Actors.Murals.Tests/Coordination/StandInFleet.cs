using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;

namespace GtgActors.Murals.Tests.Coordination;

/// <summary>A coordinator and stand-in robots, with no actors. Each step checks that no two are too close.</summary>
internal sealed class StandInFleet
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly WallGeometry geometry;

    public StandInFleet(MuralPlan plan, Action<MuralSettings>? change = null)
    {
        change?.Invoke(Settings.Murals);
        Plan = plan;
        geometry = new WallGeometry(plan.Wall);
        Robots = [.. plan.Wall.Frames.Select(frame => new StandIn(frame))];
        Journal.Add(new MuralEntry { FormatVersion = 1, Added = new AddMural { Id = "m", Plan = plan } });
        Coordinator = Restart();
    }

    public Settings Settings { get; } = SettingsFile.Defaults;

    public MuralPlan Plan { get; }

    public ImmutableArray<StandIn> Robots { get; }

    public List<MuralEntry> Journal { get; } = [];

    /// <summary>The robots whose reports and orders are lost.</summary>
    public HashSet<int> CutOff { get; } = [];

    public Coordinator Coordinator { get; private set; }

    public TimeSpan Now { get; private set; }

    public Mural Mural => MuralView.Of(Coordinator, isFirstInQueue: true);

    public static MuralPlan Divide(string svg, Fleet fleet) => new Divider(fleet, new LibraryStore("")).Divide(
        new PlanRequest { File = new NamedFile { Name = "piece.svg", Content = ByteString.CopyFromUtf8(svg) } });

    /// <summary>One colour all over a row of robots.</summary>
    public static MuralPlan Filled(int robots) => Filled(FleetRow.Of(robots, SettingsFile.Defaults));

    public static MuralPlan Filled(Fleet fleet)
    {
        var area = PaintableArea.Of(fleet);
        return Divide(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {area.Width} {area.Height}">
              <rect width="{area.Width}" height="{area.Height}" fill="red"/>
            </svg>
            """,
            fleet);
    }

    /// <summary>A new coordinator, which knows only the journal.</summary>
    public Coordinator Restart() =>
        Coordinator = new(Journal.Aggregate(default(MuralLedger), MuralLedger.Apply)!, Settings, Plan.Wall, Now);

    /// <summary>Null if it is not refused.</summary>
    public Refused? Ask(IMessage request)
    {
        var decision = MuralRules.Decide(Coordinator, request, Settings);
        if (decision is MuralEntry entry)
            Store(entry);
        return decision as Refused;
    }

    public void RunFor(double seconds)
    {
        for (var until = Now + TimeSpan.FromSeconds(seconds); Now < until;)
            Step();
    }

    public void RunUntil(Func<bool> condition, double seconds = 7200)
    {
        for (var until = Now + TimeSpan.FromSeconds(seconds); !condition(); Step())
            Assert.True(Now < until, Now < until ? null : $"Stuck at {Mural.Progress:0%}. {Mural.Advice?.What}");
    }

    public double Finish()
    {
        RunUntil(() => Coordinator.Ledger.Finished is not null);
        return Now.TotalSeconds;
    }

    private void Step()
    {
        Now += ReportInterval;
        var reports = Robots.Select(robot => robot.ReportAt(Now)).ToList();
        var heard = geometry.Robots.Except(CutOff).ToList();
        foreach (var robot in heard)
        {
            Coordinator.Hear(robot, reports[robot], Now);
            Proceed();
        }

        Coordinator.Tick(Now);
        Proceed();

        heard.ForEach(robot => Robots[robot].Obey(Coordinator.OrdersFor(robot)));
        var places = geometry.Robots.Select(robot => geometry.ClaimOf(robot, Robots[robot].Position)).ToList();
        foreach (var robot in geometry.Robots.Where(robot => !Coordinator.Ledger.Robots[robot].IsRetired))
        {
            Assert.DoesNotContain(geometry.NeighboursOf(robot), other => other < robot
                && !Coordinator.Ledger.Robots[other].IsRetired
                && places[robot].IsWithin(geometry.Wall.Clearance, places[other]));
        }
    }

    public void Proceed()
    {
        while (Coordinator.NextEntry() is { } entry)
            Store(entry);
    }

    private void Store(MuralEntry entry)
    {
        entry.FormatVersion = MuralLedger.FormatVersion;
        Journal.Add(MuralEntry.Parser.ParseFrom(entry.ToByteArray()));
        Coordinator.Apply(entry);
    }
}
