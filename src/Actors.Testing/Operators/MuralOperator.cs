using Google.Protobuf;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Operators;

/// <summary>The operator of a fleet that paints one mural.</summary>
/// <param name="layers">The artwork's colours, from the bottom up.</param>
internal sealed class MuralOperator(
    Harness harness, HarnessLog log, int seed, string name, MuralPlan plan, ImmutableArray<uint> layers)
    : ScriptedOperator(harness, log, seed)
{
    private const string Id = "1";

    // The causes for which a robot or the mural was seen to wait.
    private readonly SortedSet<string> waits = new(StringComparer.Ordinal);
    private Mural mural = new();

    public override bool IsDone => mural.IsOver;

    public override IEnumerable<string> Recoveries =>
    [
        .. mural.State == JobState.Completed ? waits : [],
        .. mural.Tasks.Where(task => task.State == TaskState.Split).Take(1).Select(_ => "takeover"),
    ];

    protected override int AnswerMs => 3000;

    protected override IMessage PauseRequest => new PauseMuralRequest { Id = Id };

    public override Evidence AddTo(Evidence evidence, int robot) => base.AddTo(evidence, robot) with
    {
        Jobs = [new JobClaim(name, layers, [mural.ToJob()])],
        LastAdvice = $"{mural.Advice?.What} {mural.Advice?.Remedy}".Trim(),
    };

    protected override IEnumerable<IEnumerable<Func<bool>>> Routines() => [Attend()];

    // A fleet refuses to home a robot until the mural is paused and all are at rest.
    protected override IEnumerable<Func<bool>> BeforeHoming()
    {
        for (var tries = 0; tries < 20 && mural is not { State: JobState.Paused, Stopping: false }; tries++)
        {
            yield return Ask(Harness.Queue, PauseRequest, out var answer, AnswerMs);
            mural = answer() as Mural ?? mural;
            yield return Wait(2 * PollMs);
        }
    }

    private IEnumerable<Func<bool>> Attend()
    {
        yield return Ask(Harness.Queue, new AddMural { Id = Id, Name = name, Plan = plan }, out _, AnswerMs);
        while (!mural.IsOver)
        {
            yield return Wait(PollMs);
            yield return Ask(Harness.Queue, new GetMuralRequest { Id = Id }, out var latest, PollMs);
            yield return Ask(Harness.Queue, new GetFleetRequest(), out var status, PollMs);
            mural = latest() as Mural ?? mural;
            if (mural.Advice is { } reason && !reason.Equals(Stops.LastOrDefault()))
                Stops.Add(reason);
            if (status() is not FleetStatus fleet || IsAway)
                continue;

            // Before the first paint, every robot is still connecting.
            var advice = fleet.Robots.Where(_ => mural.Progress > 0).Select(robot => robot.Advice).Append(mural.Advice);
            waits.UnionWith(advice.OfType<Advice>().Select(each => ApiJson.NameOf(each.Cause)));
            foreach (var step in Help(fleet))
                yield return step;
        }
    }

    private IEnumerable<Func<bool>> Help(FleetStatus fleet)
    {
        var needs = (
            from robot in fleet.Robots.Index()
            let advice = robot.Item.Advice ?? robot.Item.Status?.Advice
            where !robot.Item.Lost && advice is not null
            select (robot.Index, Advice: $"{advice.What} {advice.Remedy}", Job: robot.Item.Status.Job?.Id ?? ""))
            .ToList();

        // Homing carries a carriage by hand, which can lead it round a neighbour's cable. A straight jog cannot.
        if (mural.Advice?.Remedy.Contains("to its home", StringComparison.Ordinal) == true)
            needs = [.. fleet.Robots.Select((_, robot) => (robot, "gtg robot home", ""))];
        if (needs.Count == 0 && mural.State != JobState.Paused)
            yield break;
        yield return Hesitate();
        foreach (var step in needs.SelectMany(need => Follow(need.Index, need.Advice, need.Job)))
            yield return step;
        if (mural.State != JobState.Paused || IsAway)
            yield break;

        NoteAction("resumes the mural");
        for (var robot = 0; robot < fleet.Robots.Count; robot++)
            ConsentToMotion(robot);
        yield return Ask(Harness.Queue, new ResumeMuralRequest { Id = Id }, out _, AnswerMs);
    }
}
