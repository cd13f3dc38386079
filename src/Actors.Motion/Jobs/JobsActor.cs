using Akka.Actor;
using Akka.Persistence;
using GtgActors.Devices;

namespace GtgActors.Motion.Jobs;

/// <summary>
/// The durable queue. Nothing is acknowledged, and nothing ordered of the robot, before the journal holds it; and when
/// the journal fails, this actor stops and takes its orders with it.
/// </summary>
internal sealed class JobsActor : LedgerActor
{
    public const string Name = Escalation.JobsDevice;

    private const uint KnotsPerProgressEntry = 100;
    private static readonly TimeSpan ReminderInterval = TimeSpan.FromMilliseconds(200);

    private readonly RobotSetup setup;
    private readonly QueueRules rules;
    private readonly HeadPlan headPlan;
    private Permit permit = new();
    private Reading? reading;
    private TimeSpan heardAt;
    private uint livePaintedUntil;
    private uint? inheritedRun;
    private Advice? failedDevice;
    private IActorRef? drainer;

    public JobsActor(RobotBus bus, RobotSetup setup)
        : base(bus, setup.Name)
    {
        this.setup = setup;
        rules = new QueueRules(setup.Settings.Runtime);
        headPlan = new HeadPlan(setup.Files, setup.Planner, setup.Settings.Robot);

        Recover<RecoveryCompleted>(_ => Start());
        HandleOperator();
        HandleRobot();
        Command<PlanMade>(made => RecordOrProceed(headPlan.Accept(made)));
        Command<PlanRefused>(refused => RecordOrProceed(headPlan.Accept(refused)));
        Command<JobsTimer>(_ => Remind());
    }

    private bool MustRest => drainer is not null || PermittedUntilMs <= Now.TotalMilliseconds;

    // Null for a job that needs no permit. A mural's step needs one even if the robot has since left its fleet.
    private long? PermittedUntilMs => Ledger.Head?.Submitted switch
    {
        { Leased: true, RequestId: var id } when id == permit.RequestId => permit.UntilMs,
        { Leased: false } when !setup.IsInFleet => null,
        _ => 0,
    };

    protected override void PostStop()
    {
        Bus.Unsubscribe(Self);
        Bus.Publish(new Orders { EmergencyStop = Ledger.IsEmergencyStopped });
        base.PostStop();
    }

    private void HandleOperator()
    {
        Command<AddJob>(add => Answer(OperatorRules.Add(Ledger, add, setup.Settings.Runtime.MaxQueuedJobs)));
        Command<GetJobRequest>(request => Answer(OperatorRules.Get(Ledger, request.Id)));
        Command<PauseJobRequest>(request => Answer(OperatorRules.Pause(Ledger, request.Id)));
        Command<CancelJobRequest>(request => Answer(OperatorRules.Cancel(Ledger, request.Id, setup.IsInFleet)));
        Command<WithdrawJob>(request => Answer(OperatorRules.Withdraw(Ledger, request)));
        Command<RewindJobRequest>(request => Answer(OperatorRules.Rewind(Ledger, request, livePaintedUntil)));
        Command<ListJobsRequest>(_ => Sender.Tell(new ListJobsResponse { Jobs = { Ledger.Jobs.Select(View) } }));
        Command<ResumeJobRequest>(request =>
        {
            if (headPlan.Problem is not null)
                headPlan.Forget();
            Answer(OperatorRules.Resume(Ledger, request.Id, setup.Boot));
        });
        Command<Drain>(_ =>
        {
            drainer = Sender;
            Proceed();
        });
    }

    private void HandleRobot()
    {
        Command<Reading>(Read);
        Command<WorkEnded>(EndRun);
        Command<EmergencyStopRequest>(_ => FollowLatch(true));
        Command<EmergencyStopLatch>(latch => FollowLatch(latch.Latched));
        Command<Permit>(next =>
        {
            permit = next;
            Proceed();
        });
        Command<LinkDown>(_ =>
        {
            reading = null;
            Proceed();
        });
        Command<DeviceList>(list =>
        {
            failedDevice = list.Devices.Where(Escalation.HaltsMotion).Select(Escalation.AdviceOn).FirstOrDefault();
            Proceed();
        });
    }

    private void Start()
    {
        var confirmed = setup.Files.Confirmed.ToLookup(Ledger.Find);
        if (confirmed[null].Any())
            throw new InvalidDataException($"It has lost the jobs {string.Join(", ", confirmed[null])}.");
        foreach (var job in confirmed.Select(group => group.Key!)
            .Where(job => job.Finished is not null && job != Ledger.Head))
            setup.Files.Delete(job.Id);

        (inheritedRun, livePaintedUntil, heardAt) = (Ledger.Run?.Run, Ledger.Head?.PaintedUntil ?? 0, Now);
        Bus.Subscribe(
            Self, typeof(Reading), typeof(LinkDown), typeof(WorkEnded), typeof(DeviceList),
            typeof(EmergencyStopRequest), typeof(EmergencyStopLatch), typeof(Permit));
        Bus.Publish(new Device { Name = Name, Health = Health.Ok });
        Timers.StartPeriodicTimer(nameof(JobsTimer), new JobsTimer(), TimeSpan.Zero, ReminderInterval);
    }

    private void Answer(Decision decision)
    {
        void Reply()
        {
            Requester.Tell((object?)decision.Refusal ?? View(Ledger.Find(decision.Job)!));
            Requester = null;
        }

        Requester = Sender;
        if (decision.Entry is null)
            Reply();
        else
            Record(decision.Entry, Reply);
    }

    private void Read(Reading next)
    {
        var (outage, wasConnected) = (Now - heardAt, reading is not null);
        (reading, heardAt) = (next, Now);
        if (next.Telemetry.Run == Ledger.Run?.Run)
            livePaintedUntil = Math.Max(livePaintedUntil, next.Telemetry.PaintedUntil);
        if (!wasConnected || outage > ReminderInterval)
            Proceed(outage);
        else if (Ledger.Run is not null && livePaintedUntil >= Ledger.Head!.PaintedUntil + KnotsPerProgressEntry)
            Record(new JournalEntry { Progressed = headPlan.ProgressTo(livePaintedUntil, Ledger.Head) });
    }

    private void EndRun(WorkEnded ended)
    {
        if (ended.Run != Ledger.Run?.Run)
            return;

        // The firmware's account stands above the journal's, which lags it.
        var job = Ledger.Head!;
        var progress = headPlan.ProgressTo(ended.HasPaintedUntil ? ended.PaintedUntil : livePaintedUntil, job);
        var interruption = ended.Interruption;
        if (ended.Run == inheritedRun && Ledger.OperatorBoot == setup.Boot)
            interruption ??= Diagnosis.ActorFailed("The job queue restarted.");
        var simulated = reading?.Simulated ?? false;
        Record(new JournalEntry { RunEnded = rules.EndRun(job, progress, interruption, ended.Spill, simulated) });
    }

    private void FollowLatch(bool latched)
    {
        if (latched != Ledger.IsEmergencyStopped)
            Record(new JournalEntry { EmergencyStop = latched });
    }

    private void RecordOrProceed(JournalEntry? entry)
    {
        if (entry is null)
            Proceed();
        else
            Record(entry);
    }

    /// <summary>Stores an entry, which concerns the head of the queue unless it names another job.</summary>
    private void Record(JournalEntry entry, Action? stored = null)
    {
        entry.Job = entry.Job.Length > 0 ? entry.Job : Ledger.Head?.Id ?? "";
        Store(entry, before =>
        {
            if (before.Run is null || Ledger.Run is null)
                livePaintedUntil = Ledger.Head?.PaintedUntil ?? 0;
            if (Ledger.Head?.Id != before.Head?.Id || entry.Resumed is not null)
                heardAt = Now;
            AfterStoring(entry);
            stored?.Invoke();
            Proceed();
        });
    }

    private void AfterStoring(JournalEntry entry)
    {
        foreach (var (severity, text) in JobJournalText.Tell(entry, Ledger.Find(entry.Job)))
            Bus.Announce(severity, Name, text, entry.Job);
        if (entry.Submitted is not null)
            setup.Files.Confirm(entry.Job);

        // Whoever mounted the can should see it in the status at once, and not after the next write.
        if (entry.CanMounted is not null)
            PublishHead();
        if (Ledger.Find(entry.Job) is { Finished: not null } job && job != Ledger.Head)
        {
            setup.Files.Delete(job.Id);
            Bus.Publish(View(job));
        }
    }

    private void Remind()
    {
        headPlan.Remind();
        Proceed();
    }

    private void Proceed(TimeSpan outage = default)
    {
        var head = Ledger.Head;
        headPlan.Follow(head, hasStarted: Ledger.Run is not null || head?.PaintedUntil > 0);
        var now = new QueueInputs(
            setup.Boot, reading, outage, failedDevice ?? headPlan.Problem, headPlan.Plan is not null, MustRest);
        if (rules.Next(Ledger, now, setup.NewId) is { } entry)
            Record(entry);
        else
            Publish();
    }

    private void Publish()
    {
        var (head, run) = (Ledger.Head, Ledger.Run);
        var stop = head is not { Paused: null, Finished: null, RanDry: null } || run?.Run == inheritedRun || MustRest;
        var work = run is null ? null : headPlan.WorkOf(run, head!, stop);
        if (work is not null && PermittedUntilMs is { } until)
            work.UntilMs = until;
        Bus.Publish(new Orders { Work = work, EmergencyStop = Ledger.IsEmergencyStopped });
        PublishHead();
        if (setup.IsInFleet)
            PublishPermitted();
        if (run is null || reading is null)
            drainer?.Tell(new Done());
    }

    private void PublishHead()
    {
        Bus.Publish(new QueueHead { Job = Ledger.Head is null ? null : View(Ledger.Head), Mounted = Ledger.Mounted });
        if (Ledger.Mounted is { Rgb: var rgb })
            Bus.Publish(new CanInUse { Rgb = rgb, SprayedS = Ledger.Sprayed.GetValueOrDefault(rgb) * Knots.Step });
    }

    private void PublishPermitted()
    {
        var job = Ledger.FindRequest(permit.RequestId);
        Bus.Publish(new PermittedJob
        {
            Permit = permit,
            Job = job is null ? null : View(job),
            PaintedUntil = job == Ledger.Head ? livePaintedUntil : job?.PaintedUntil ?? 0,
            Paused = job?.Paused,
            Running = Ledger.Run is not null,
        });
    }

    private Job View(JobRecord job) =>
        JobView.Of(job, Ledger, reading?.Telemetry, livePaintedUntil, rules.ChangesCans(reading));
}
