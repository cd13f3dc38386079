using GtgActors.Host.Painting;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos.Fleets;

/// <summary>A person who submits a mural, watches the fleet, and does what the runtime's words ask.</summary>
internal sealed class FleetOperator : Person
{
    private const string Id = "1";
    private const int ReplyMs = 3000;

    private readonly FleetBench bench;
    private readonly FleetLog log;
    private readonly Random random;
    private long awayUntilMs;

    public FleetOperator(FleetBench bench, MuralPlan plan, FleetLog log, int seed)
    {
        (this.bench, this.log, random) = (bench, log, new Random(seed));
        bench.Struck += Notice;
        Start(Attend(plan));
    }

    /// <summary>As last seen.</summary>
    public Mural Mural { get; private set; } = new();

    /// <summary>What the runtime says of the mural, as each robot's checkers take it.</summary>
    public JobClaim Claim =>
        new(Mural.Name, TrialMural.Layers, [new() { State = Mural.State, Spills = { Mural.Spills } }]);

    /// <summary>When the operator asked for a robot's motion, by resuming or homing.</summary>
    public List<(int Robot, long TimeMs)> Consents { get; } = [];

    /// <summary>Each cause for which a robot or the mural was seen to wait.</summary>
    public SortedSet<string> Waits { get; } = new(StringComparer.Ordinal);

    protected override long NowMs => bench.TimeMs;

    private void Notice(ScheduledFault scheduled)
    {
        if (scheduled.Fault.Kind != FaultKind.Pause)
            return;
        awayUntilMs = NowMs + (long)(FaultCatalogue.LengthOf(scheduled.Fault) * 1000);
        Ask(bench.Queue, new PauseMuralRequest { Id = Id }, out _, ReplyMs);
    }

    private IEnumerable<Func<bool>> Attend(MuralPlan plan)
    {
        yield return Ask(bench.Queue, new AddMural { Id = Id, Name = "gems", Plan = plan }, out _, ReplyMs);
        while (!Mural.IsOver)
        {
            yield return Wait(GlanceMs);
            yield return Ask(bench.Queue, new GetMuralRequest { Id = Id }, out var mural, GlanceMs);
            yield return Ask(bench.Queue, new GetFleetRequest(), out var fleet, GlanceMs);
            Mural = mural() as Mural ?? Mural;
            if (fleet() is not FleetStatus status || NowMs < awayUntilMs)
                continue;
            Waits.UnionWith(status.Robots.Where(_ => Mural.Progress > 0).Select(robot => robot.Advice?.Cause)
                .Append(Mural.Advice?.Cause).OfType<Cause>().Select(cause => ApiJson.NameOf(cause)));
            foreach (var step in Help(status))
                yield return step;
        }
    }

    private IEnumerable<Func<bool>> Help(FleetStatus fleet)
    {
        var needy = (
            from robot in fleet.Robots.Index()
            let advice = robot.Item.Advice ?? robot.Item.Status?.Advice
            where !robot.Item.Lost && advice is not null
            select (robot.Index, Words: $"{advice.What} {advice.Remedy}", Job: robot.Item.Status.Job?.Id ?? ""))
            .ToList();

        // Whoever takes hold of a carriage can lead it round a neighbour's cable, which a straight jog cannot.
        if (Mural.Advice?.Remedy.Contains("to its home", StringComparison.Ordinal) == true)
            needy = [.. fleet.Robots.Select((_, robot) => (robot, "gtg robot home", ""))];
        if (needy.Count == 0 && Mural.State != JobState.Paused)
            yield break;
        yield return Wait(random.Next(700, 2500));
        foreach (var step in needy.SelectMany(each => Obey(each.Index, each.Words, each.Job)))
            yield return step;
        if (Mural.State != JobState.Paused || NowMs < awayUntilMs)
            yield break;
        log.Note(LogSource.Operator, "resumes the mural");
        Consents.AddRange(fleet.Robots.Select((_, robot) => (robot, NowMs)));
        yield return Ask(bench.Queue, new ResumeMuralRequest { Id = Id }, out _, ReplyMs);
    }

    private IEnumerable<Func<bool>> Obey(int robot, string advice, string job, bool isRefusal = false)
    {
        foreach (var kind in AdviceKeywords.FoundBy(advice))
            bench.Benches[robot].Mend(kind);
        foreach (var (deed, request) in RequestsIn(advice, job))
        {
            foreach (var step in request is HomeRequest ? StopAll() : [])
                yield return step;
            log.Note(LogSource.Operator, $"{deed} {bench.Benches[robot].FleetName}");
            if (request is not ResetRequest)
                Consents.Add((robot, NowMs));
            var asked = Ask(bench.AgentOf(robot), request, out var answer, request is HomeRequest ? AnswerMs : ReplyMs);
            yield return () => asked() || !bench.Benches[robot].IsUp;
            if (answer() is Done or Job)
                continue;

            // A refusal is advice too.
            var refusal = isRefusal ? null : answer() as Refused;
            foreach (var step in refusal is null ? [] : Obey(robot, refusal.Message, job, isRefusal: true))
                yield return step;
            yield break;
        }
    }

    private IEnumerable<Func<bool>> StopAll()
    {
        for (var tries = 0; tries < 20 && Mural is not { State: JobState.Paused, Stopping: false }; tries++)
        {
            yield return Ask(bench.Queue, new PauseMuralRequest { Id = Id }, out var answer, ReplyMs);
            Mural = answer() as Mural ?? Mural;
            yield return Wait(2 * GlanceMs);
        }
    }
}
