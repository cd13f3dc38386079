using GtgActors.Files;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Paintings;
using GtgActors.Simulation;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;

namespace GtgActors.Benchmarks;

/// <summary>How one piece went on a freshly homed simulated robot, with no fault and no operator.</summary>
internal sealed class PaintedPiece(string name)
{
    // Truth.MinTension covers this long.
    private const int SampleMs = 10;

    private readonly Accuracy accuracy = new();

    public string Name => name;

    /// <summary>Why the job was interrupted or never began; null if it ran through.</summary>
    public string? Stop { get; private set; }

    public double? AlignedMm => accuracy.AlignedMm;

    /// <summary>In N, the way from home and the changes of can included.</summary>
    public double LeastTension { get; private set; } = double.PositiveInfinity;

    public double GreatestTension { get; private set; }

    public double Seconds { get; private set; }

    public static async Task<PaintedPiece> PaintAsync(Settings settings, PlanRequest request, int seed)
    {
        var piece = new PaintedPiece(request.Name);
        try
        {
            await piece.RunAsync(settings, request, seed);
        }
        catch (Exception error) when (error is InputException or RigException)
        {
            piece.Stop = $"before it began: {error.Message}";
        }

        return piece;
    }

    private async Task RunAsync(Settings settings, PlanRequest request, int seed)
    {
        var planner = new Planner(settings, new LibraryStore(dataFolder: ""));
        var plan = planner.Plan(request);
        await using var host = new ActorHost(AkkaConfig.Lockstep, planner.Plan);
        var onePixel = new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        using var world = new SimulatedWorld(settings, plan.Start, seed, onePixel);
        var harness = new Harness(host, settings, world);
        var monitor = new JobMonitor(settings.Runtime, progress: _ => { }, tell: _ => { });
        monitor.Start(host.System, harness.Hosts[0].Bus, new TelemetryLog(world.Robots[0].TruthAt, accuracy.Add).Add);
        harness.Ticked += () =>
        {
            if (harness.TimeMs % SampleMs == 0)
                Note(world.Robots[0].Now);
        };

        var job = await UnattendedPainting.PaintJobAsync(
            harness, monitor, new SubmitJobRequest { Input = request }, plan, CancellationToken.None);
        if (job.State != JobState.Completed)
            Stop = $"at {job.Progress:0%}: {job.Advice?.What}";
        else if (job.Interruptions > 0)
            Stop = $"and resumed, {job.Interruptions} times: {monitor.Events.Select(e => e.Text).FirstOrDefault()}";
    }

    private void Note(Truth truth)
    {
        LeastTension = Math.Min(LeastTension, truth.MinTension);
        GreatestTension = Math.Max(GreatestTension, truth.Tensions.Max);
        Seconds = truth.TimeMs / 1000.0;
    }
}
