using System.Text;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Host.Commands;
using GtgActors.Planning;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Tests.Optimization.FactorGraph;
using GtgActors.Planning.Timing;

namespace GtgActors.Benchmarks;

/// <summary>A trajectory CSV, and the things that are timed on it. Each returns its cost.</summary>
internal sealed class Workload
{
    private static readonly Settings Settings = SettingsFile.Defaults;
    private static readonly Planner Planner = new(Settings, new LibraryStore(Path.GetTempPath()));

    private readonly PlanRequest request;
    private readonly DesiredTrajectory desired;
    private Plan? plan;

    private Workload(string name, string csv)
    {
        (Name, Csv) = (name, csv);
        request = new PlanRequest
        {
            File = new NamedFile { Name = name, Content = Google.Protobuf.ByteString.CopyFromUtf8(csv) },
        };
        var limits = new MotionLimits(Settings, Workspace.Of(Settings.Robot).Rectangle);
        desired = ImportedTrajectory.From(TimedPointsCsv.Read(InputFile.Of(request.File)), Colour.Black, limits);
    }

    public string Name { get; }

    public string Csv { get; }

    public double Seconds => (desired.Legs.Sum(leg => leg.Points.Length) - 1) * Knots.Step;

    /// <summary>Shortest first: the authors' trajectories, or without them one of our own.</summary>
    public static Workload[] Standard() => ReferenceData.SkipReason is null
        ? [Reference("diamonds-2mps.csv"), Reference("atl.csv")]
        : [Eights(1), Eights(3)];

    public static Workload Eights(int count) => new($"eights-{count}.csv", EightsCsv(count, seconds: 10));

    /// <summary>Figures of eight, each from rest to rest at up to 1.6 m/s, and painted in its middle part.</summary>
    /// <param name="seconds">For each; up to 10. A quicker figure is smaller.</param>
    public static string EightsCsv(int count, int seconds)
    {
        var (csv, period, size) = (new StringBuilder("t,x,y,paint\n"), seconds * 100, 0.06 * seconds);
        for (var knot = 0; knot <= count * period; knot++)
        {
            var share = (double)(knot % period) / period;
            var angle = (Math.Tau * share) - Math.Sin(Math.Tau * share);
            var (x, y) = (size * Math.Sin(angle), 0.9 * size * Math.Sin(2 * angle));
            csv.AppendLine(null, $"{knot * Knots.Step:F2},{x:F6},{y:F6},{(share is > 0.3 and < 0.7 ? 1 : 0)}");
        }

        return csv.ToString();
    }

    public double SolvePaper() => Optimizer.Solve(desired, Settings, Recipe.Paper).Cost;

    public double SolveGraph() => new PaperGraph(Settings).Solve(desired.Legs.Single().Points).Cost;

    /// <summary>From the file's bytes to the plan.</summary>
    public double PlanTuned() => Planner.Plan(request).Cost;

    public double Simulate()
    {
        plan ??= Planner.Plan(request);
        SimulatedJob.RehearseAsync(Settings, Planner, plan, seed: 1, CancellationToken.None).GetAwaiter().GetResult();
        return plan.Cost;
    }

    private static Workload Reference(string name) =>
        new(name, File.ReadAllText(ReferenceData.PathOf($"trajectories/{name}")));
}
