using GtgActors.Files;
using GtgActors.Simulation.Painting;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Chaos;

/// <summary>Makes a trial differ from its undisturbed painting, to show that a checker can fail.</summary>
/// <param name="EachTick">Called each millisecond, on the actors' thread.</param>
public sealed record Sabotage(
    Action<Settings>? Settings = null, Func<TrialWork, TrialWork>? Work = null, Action<Harness>? EachTick = null);

/// <summary>
/// Runs trials of one robot or of a fleet, from any thread. A trial paints a piece under a schedule of faults, through
/// the real actors and firmware, with a scripted operator. Each piece is planned and painted undisturbed only once.
/// </summary>
public sealed class TrialRunner
{
    /// <summary>A trial keeps every tick of every robot in memory.</summary>
    public const int MostRobots = 6;

    // Sooner than on a real wall, so that a short trial gets to a takeover.
    private const double TakeOverAfter = 5;

    private readonly Settings settings;
    private readonly Lazy<Task<(TrialWork Work, Paintwork Paint)>>[] undisturbed;
    private readonly Func<int, TrialWork?>? substituteFor;

    /// <summary>Paints the sample artwork.</summary>
    public TrialRunner(Settings settings, int robots = 1)
        : this(settings, SampleArtwork.For(robots, settings)) =>
        substituteFor = robots == 1 ? number => SampleArtwork.SubstituteFor(number, settings) : null;

    /// <param name="pieces">A trial's seed picks one of these.</param>
    public TrialRunner(Settings settings, IEnumerable<Func<TrialWork>> pieces)
    {
        this.settings = settings;
        undisturbed = [.. pieces.Select((make, number) =>
            new Lazy<Task<(TrialWork, Paintwork)>>(() => PrepareAsync(make, number)))];
    }

    /// <exception cref="InputException">Several robots are to be tried on built rigs.</exception>
    public static void CheckRow(int robots, bool areBuilt)
    {
        if (areBuilt && robots > 1)
            throw new InputException(
                "A row of robots shares one robot file, but each built rig needs its own calibration. Try one robot.");
    }

    /// <param name="wall">Takes the paint. The checkers follow its path, so by default no paint is drawn.</param>
    /// <exception cref="InputException">With these settings the piece cannot be painted even with no fault.</exception>
    public async Task<TrialOutcome> RunAsync(
        FaultSchedule schedule, Sabotage? sabotage = null, Wall? wall = null, CancellationToken cancellation = default)
    {
        var (work, paint) = await UndisturbedAsync(schedule.Seed);
        var own = settings.Clone();
        // With every third seed, the operator has to change the cans.
        own.Runtime.SimulatorChangesCans &= schedule.Seed % 3 != 0;
        own.Murals.TakeOverAfter = Math.Min(own.Murals.TakeOverAfter, TakeOverAfter);
        sabotage?.Settings?.Invoke(own);
        var trial = new Trial(own, sabotage?.Work?.Invoke(work) ?? work, schedule) { EachTick = sabotage?.EachTick };
        return await trial.RunAsync(settings, paint, wall, cancellation);
    }

    /// <summary>The seed's piece, and its paint with no fault.</summary>
    /// <exception cref="InputException">With these settings the piece cannot be painted even so.</exception>
    internal Task<(TrialWork Work, Paintwork Paint)> UndisturbedAsync(int seed) =>
        undisturbed[seed % undisturbed.Length].Value;

    private async Task<(TrialWork, Paintwork)> PrepareAsync(Func<TrialWork> make, int number)
    {
        try
        {
            return await PaintUndisturbedAsync(make(), number);
        }
        catch (InputException)
        {
            if (substituteFor?.Invoke(number) is not { } substitute)
                throw;
            return await PaintUndisturbedAsync(substitute, number);
        }
    }

    private async Task<(TrialWork, Paintwork)> PaintUndisturbedAsync(TrialWork work, int number)
    {
        // Without jitter in the spray's delays, each stroke of the reference begins and ends at its average place.
        var calm = settings.Clone();
        calm.Simulation.Spray.Jitter = 0;
        var outcome = await new Trial(calm, work, new FaultSchedule(number, []))
            .RunAsync(settings, new Paintwork([]), wall: null, CancellationToken.None);
        if (outcome.IsCompleted && outcome.Robots[0].Jobs.All(job => job.Listed[0].Interruptions == 0))
            return (work, outcome.Paint);
        var (who, command) = outcome.Mural is null ? ("robot", "paint") : ("robots", "mural");
        throw new InputException(
            $"With these settings the {who} cannot paint piece {number} even with no fault. "
            + $"{outcome.Operator.Stops.LastOrDefault()?.What} Try them with 'gtg {command}' first.");
    }
}
