using Google.Protobuf;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>
/// A person at the console who submits the jobs, and then does what the runtime's words ask and nothing else.
/// </summary>
internal sealed class ScriptedOperator : Person
{
    private readonly Bench bench;
    private readonly FaultSchedule schedule;
    private readonly TrialLog log;
    private readonly Random random;
    private readonly List<PlannedJob> acknowledged = [];
    private readonly List<long> toldLostMs = [];
    private readonly List<long> consentsMs = [];
    private ImmutableArray<Job> listed = [];
    private string lastAdvice = "";
    private InjectedFault? irreparable;
    private string currentJob = "";
    private long awayUntilMs;
    private bool hasGivenUp;

    public ScriptedOperator(Bench bench, FaultSchedule schedule, TrialJobs jobs, TrialLog log)
    {
        (this.bench, this.schedule, this.log, random) = (bench, schedule, log, new Random(schedule.Seed));
        bench.Faults.Struck += Notice;
        Start(SubmitAll(jobs));
        Start(Attend());
    }

    /// <summary>Both jobs are seen to be over, or the operator has met a fault that is beyond repair.</summary>
    public bool IsDone { get; private set; }

    protected override long NowMs => bench.Robot.TimeMs;

    /// <summary>Adds what the operator was told and did.</summary>
    public Evidence Testify(Evidence evidence) => evidence with
    {
        Jobs = [.. acknowledged.Select(job =>
            new JobClaim(job.Request.Name, job.Colours, [.. listed.Where(entry => entry.Name == job.Request.Name)]))],
        ToldLostMs = [.. toldLostMs],
        ConsentsMs = [.. consentsMs],
        BeyondRepair = irreparable,
        LastAdvice = lastAdvice,
    };

    private void Notice(InjectedFault fault)
    {
        if (fault.Kind == schedule.BeyondRepair)
            irreparable = fault;
        if (fault.Kind != FaultKind.Pause)
            return;
        awayUntilMs = NowMs + (long)(FaultCatalogue.LengthOf(fault) * 1000);
        Ask(new PauseJobRequest { Id = currentJob }, out _);
    }

    // The gem comes with its plan. The tag is submitted among the faults, and left to the planner actor.
    private IEnumerable<Func<bool>> SubmitAll(TrialJobs jobs)
    {
        foreach (var (job, plan) in new[] { (jobs.Gem, jobs.Gem.Plan), (jobs.Tag, null) })
        {
            var request = new SubmitJobRequest { Input = job.Request, RequestId = job.Request.Name };
            for (Func<object?> answer = () => null; answer() is not Job;)
            {
                yield return Wait(plan is null ? random.Next(500, 6000) : 0);
                yield return Ask(bench.Client.Prepare(request, plan), out answer, patienceMs: 2000);
            }

            acknowledged.Add(job);
            listed = listed.Add(new Job { Name = job.Request.Name, State = JobState.Queued });
        }
    }

    private IEnumerable<Func<bool>> Attend()
    {
        while (!IsDone)
        {
            yield return Wait(GlanceMs);
            var known = acknowledged.Count;
            yield return Ask(new ListJobsRequest(), out var list, GlanceMs);
            if (list() is ListJobsResponse queue && acknowledged.Count == known)
                (listed, IsDone) = ([.. queue.Jobs], known == 2 && queue.Jobs.All(job => job.IsOver));
            IsDone |= hasGivenUp;

            yield return Ask(new GetStatusRequest(), out var answer, GlanceMs);
            var status = answer() as RobotStatus;
            currentJob = status?.Job?.Id ?? currentJob;
            if (status?.Advice is not { } advice || NowMs < awayUntilMs || IsDone)
                continue;
            if (advice.Cause is Cause.LostPosition or Cause.BrokenCable)
                toldLostMs.Add(NowMs);
            log.Asked(advice.Cause);
            foreach (var step in Obey($"{advice.What} {advice.Remedy}"))
                yield return step;
        }
    }

    private IEnumerable<Func<bool>> Obey(string advice, bool isRefusal = false)
    {
        lastAdvice = advice;
        yield return Wait(random.Next(700, 2500));
        if (irreparable is not null && AdviceKeywords.PointsAt(advice, irreparable))
        {
            log.Did($"cannot mend the {FaultCatalogue.Find(irreparable.Kind)!.Name}");
            yield return Wait(JobChecks.SafeMs);
            hasGivenUp = true;
            yield break;
        }

        foreach (var kind in AdviceKeywords.FoundBy(advice).Where(kind => kind != schedule.BeyondRepair))
        {
            if (bench.Robot.Now.Faults.Has(kind))
                log.Did("mends");
            bench.Mend(kind);
        }

        foreach (var (deed, request) in RequestsIn(advice, currentJob))
        {
            log.Did(deed);
            if (request is not ResetRequest)
                consentsMs.Add(NowMs);
            yield return Ask(request, out var answer, request is HomeRequest ? AnswerMs : 5000);
            if (answer() is Done or Job)
                continue;

            // A refusal is advice too. After a second one the operator goes back to the console.
            foreach (var step in answer() is Refused refused && !isRefusal
                ? Obey(refused.Message, isRefusal: true) : [])
                yield return step;
            yield break;
        }
    }

    /// <param name="answer">Null if none came in time, or the host died first.</param>
    private Func<bool> Ask(IMessage request, out Func<object?> answer, int patienceMs = AnswerMs)
    {
        var isAnswered = Ask(bench.Client.Actor, request, out answer, patienceMs);
        return () => isAnswered() || !bench.IsUp;
    }
}
