using Google.Protobuf;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Operators;

/// <summary>A job, with the plan that the planner makes of it.</summary>
/// <param name="Request">Its name must differ from every other job's.</param>
public sealed record PlannedJob(PlanRequest Request, Plan Plan)
{
    public ImmutableArray<uint> Colours =>
        [.. Plan.Legs.Where(leg => leg.Can is not null).Select(leg => leg.Can.Rgb).Distinct()];
}

/// <summary>The operator of one robot and its queue of jobs.</summary>
internal sealed class JobOperator : ScriptedOperator
{
    private readonly ImmutableArray<PlannedJob> jobs;
    private readonly FaultKind beyondRepair;
    private readonly RecoveryTracker tracker;
    private readonly List<PlannedJob> acknowledged = [];
    private readonly List<long> toldLostMs = [];
    private ImmutableArray<Job> listed = [];
    private InjectedFault? irreparable;
    private string lastAdvice = "";
    private string currentJob = "";
    private bool isDone;
    private bool hasGivenUp;

    /// <param name="beyondRepair">The kind of fault that the operator cannot mend, if any.</param>
    public JobOperator(
        Harness harness, HarnessLog log, int seed, ImmutableArray<PlannedJob> jobs, FaultKind beyondRepair)
        : base(harness, log, seed)
    {
        this.jobs = jobs;
        this.beyondRepair = beyondRepair;
        tracker = new RecoveryTracker(harness, Stops);
        harness.Struck += struck => irreparable = struck.Fault.Kind == beyondRepair ? struck.Fault : irreparable;
    }

    public override bool IsDone => isDone;

    public override IEnumerable<string> Recoveries => tracker.Recoveries;

    protected override int AnswerMs => 5000;

    protected override IMessage PauseRequest => new PauseJobRequest { Id = currentJob };

    public override Evidence AddTo(Evidence evidence, int robot) => base.AddTo(evidence, robot) with
    {
        Jobs = [.. acknowledged.Select(ClaimOf)],
        ToldLostMs = [.. toldLostMs],
        BeyondRepair = irreparable,
        LastAdvice = lastAdvice,
    };

    protected override IEnumerable<IEnumerable<Func<bool>>> Routines() => [SubmitAll(), Attend()];

    protected override IEnumerable<Func<bool>> FollowRefusal(int robot, string advice, string job) =>
        Consider(advice, isRefusal: true);

    protected override bool CanMend(FaultKind kind) => kind != beyondRepair;

    private JobClaim ClaimOf(PlannedJob job) =>
        new(job.Request.Name, job.Colours, [.. listed.Where(entry => entry.Name == job.Request.Name)]);

    // The first job comes with its plan. The others are submitted among the faults, and left to the planner actor.
    private IEnumerable<Func<bool>> SubmitAll()
    {
        foreach (var (index, job) in jobs.Index())
        {
            var plan = index == 0 ? job.Plan : null;
            var request = new SubmitJobRequest { Input = job.Request, RequestId = job.Request.Name };
            for (Func<object?> answer = () => null; answer() is not Job;)
            {
                yield return Wait(plan is null ? Random.Next(500, 6000) : 0);
                yield return AskRobot(0, Harness.Hosts[0].Client.Prepare(request, plan), out answer, patienceMs: 2000);
            }

            acknowledged.Add(job);
            listed = listed.Add(new Job { Name = job.Request.Name, State = JobState.Queued });
        }
    }

    private IEnumerable<Func<bool>> Attend()
    {
        while (!isDone)
        {
            yield return Wait(PollMs);
            var submitted = acknowledged.Count;
            yield return AskRobot(0, new ListJobsRequest(), out var list, PollMs);
            if (list() is ListJobsResponse queue && acknowledged.Count == submitted)
            {
                listed = [.. queue.Jobs];
                isDone = submitted == jobs.Length && queue.Jobs.All(job => job.IsOver);
            }

            isDone |= hasGivenUp;
            yield return AskRobot(0, new GetStatusRequest(), out var answer, PollMs);
            var status = answer() as RobotStatus;
            currentJob = status?.Job?.Id ?? currentJob;
            if (status?.Advice is not { } advice || IsAway || isDone)
                continue;
            if (advice.Cause is Cause.LostPosition or Cause.BrokenCable)
                toldLostMs.Add(Harness.TimeMs);
            IsDealingWithFault = advice.Cause is not (Cause.Can or Cause.Operator);
            foreach (var step in Consider($"{advice.What} {advice.Remedy}"))
                yield return step;
        }
    }

    // Follows the advice, unless it points at the fault that is beyond repair.
    private IEnumerable<Func<bool>> Consider(string advice, bool isRefusal = false)
    {
        lastAdvice = advice;
        yield return Hesitate();
        if (irreparable is not null && AdviceKeywords.PointsAt(advice, irreparable))
        {
            NoteAction($"cannot mend the {FaultCatalogue.Find(irreparable.Kind)!.Name}");
            yield return Wait(JobChecks.SafeMs);
            hasGivenUp = true;
            yield break;
        }

        foreach (var step in Follow(0, advice, currentJob, isRefusal))
            yield return step;
    }
}
