using Akka.Actor;
using Akka.Persistence;
using GtgActors.Devices;
using GtgActors.Motion.Control;
using GtgActors.Motion.Supervision;
using GtgActors.Protos;

namespace GtgActors.Motion.Jobs;

/// <summary>
/// The durable queue. Nothing is acknowledged, and nothing ordered of the robot, before the journal holds it; and when
/// the journal fails, this actor stops and takes its orders with it.
/// </summary>
internal sealed class JobsActor : ReceivePersistentActor, IWithTimers
{
    public const string Name = "jobs";

    private const uint KnotsPerProgressEntry = 100;
    private const int EntriesPerSnapshot = 1000;
    private const string JournalRemedy = "Free some space on the data folder's disk, or mend the database.";
    private static readonly TimeSpan ReminderInterval = TimeSpan.FromMilliseconds(200);

    private readonly RobotBus bus;
    private readonly RobotSetup setup;
    private readonly QueueRules rules;
    private readonly HeadPlan headPlan;
    private Ledger ledger = Ledger.Empty;
    private Reading? reading;
    private TimeSpan heardAt;
    private uint livePaintedUntil;
    private uint? inheritedRun;
    private Advice? failedDevice;
    private IActorRef? drainer;
    private IActorRef? requester;

    public JobsActor(RobotBus bus, RobotSetup setup)
    {
        (this.bus, this.setup) = (bus, setup);
        rules = new QueueRules(setup.Settings.Runtime);
        headPlan = new HeadPlan(setup.Files, setup.Planner, setup.Settings.Robot);

        HandleHistory();
        HandleOperator();
        HandleRobot();
        Command<PlanMade>(made => RecordOrProceed(headPlan.Accept(made)));
        Command<PlanRefused>(refused => RecordOrProceed(headPlan.Accept(refused)));
        Command<JobsTimer>(_ => Remind());
        Command<SaveSnapshotSuccess>(saved => DropHistoryBefore(saved.Metadata.SequenceNr - EntriesPerSnapshot));
    }

    public override string PersistenceId => $"jobs-{setup.Name}";

    public ITimerScheduler Timers { get; set; } = null!;

    private static TimeSpan Now => Context.System.Scheduler.MonotonicClock;

    protected override void PostStop()
    {
        bus.Unsubscribe(Self);
        bus.Publish(new Orders { EmergencyStop = ledger.IsEmergencyStopped });
        base.PostStop();
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        var problem = ReportJournalFailure("cannot be written", cause);

        // Not to Sender: a supervisor whose news led to the write would pass the refusal round in a circle.
        requester?.Tell(
            new Refused { Reason = Refused.Types.Reason.Unavailable, Message = $"{problem} {JournalRemedy}" });
    }

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        ReportJournalFailure("cannot be read", reason);

    private string ReportJournalFailure(string failure, Exception cause)
    {
        var problem = $"The journal {failure}: {cause.GetBaseException().Message}";
        bus.Publish(new DeviceFailed { Name = Name, Cause = problem, Remedy = JournalRemedy });
        return problem;
    }

    private void HandleHistory()
    {
        var replayed = 0L;
        Recover<SnapshotOffer>(offer =>
            (ledger, replayed) = (Ledger.From((LedgerSnapshot)offer.Snapshot), offer.Metadata.SequenceNr));
        Recover<JournalEntry>(entry => ledger = ++replayed == LastSequenceNr
            ? ledger.Apply(entry)
            : throw new InvalidDataException($"Entry {replayed} is missing."));
        Recover<RecoveryCompleted>(_ => Start());
    }

    private void HandleOperator()
    {
        Command<AddJob>(add => Answer(OperatorRules.Add(ledger, add, setup.Settings.Runtime.MaxQueuedJobs)));
        Command<GetJobRequest>(request => Answer(OperatorRules.Get(ledger, request.Id)));
        Command<PauseJobRequest>(request => Answer(OperatorRules.Pause(ledger, request.Id)));
        Command<CancelJobRequest>(request => Answer(OperatorRules.Cancel(ledger, request.Id)));
        Command<RewindJobRequest>(request => Answer(OperatorRules.Rewind(ledger, request, livePaintedUntil)));
        Command<ListJobsRequest>(_ => Sender.Tell(new ListJobsResponse { Jobs = { ledger.Jobs.Select(View) } }));
        Command<ResumeJobRequest>(request =>
        {
            if (headPlan.Problem is not null)
                headPlan.Forget();
            Answer(OperatorRules.Resume(ledger, request.Id, setup.Boot));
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
        var confirmed = setup.Files.Confirmed.ToLookup(ledger.Find);
        if (confirmed[null].Any())
            throw new InvalidDataException($"It has lost the jobs {string.Join(", ", confirmed[null])}.");
        foreach (var job in confirmed.Select(group => group.Key!)
            .Where(job => job.Finished is not null && job != ledger.Head))
            setup.Files.Delete(job.Id);

        (inheritedRun, livePaintedUntil, heardAt) = (ledger.Run?.Run, ledger.Head?.PaintedUntil ?? 0, Now);
        bus.Subscribe(
            Self, typeof(Reading), typeof(LinkDown), typeof(WorkEnded), typeof(DeviceList),
            typeof(EmergencyStopRequest), typeof(EmergencyStopLatch));
        bus.Publish(new Device { Name = Name, Health = Health.Ok });
        Timers.StartPeriodicTimer(nameof(JobsTimer), new JobsTimer(), TimeSpan.Zero, ReminderInterval);
    }

    private void Answer(Decision decision)
    {
        void Reply()
        {
            requester.Tell((object?)decision.Refusal ?? View(ledger.Find(decision.Job)!));
            requester = null;
        }

        requester = Sender;
        if (decision.Entry is null)
            Reply();
        else
            Record(decision.Entry, Reply);
    }

    private void Read(Reading next)
    {
        var (outage, wasConnected) = (Now - heardAt, reading is not null);
        (reading, heardAt) = (next, Now);
        if (next.Telemetry.Run == ledger.Run?.Run)
            livePaintedUntil = Math.Max(livePaintedUntil, next.Telemetry.PaintedUntil);
        if (!wasConnected || outage > ReminderInterval)
            Proceed(outage);
        else if (ledger.Run is not null && livePaintedUntil >= ledger.Head!.PaintedUntil + KnotsPerProgressEntry)
            Record(new JournalEntry { Progressed = headPlan.ProgressTo(livePaintedUntil, ledger.Head) });
    }

    private void EndRun(WorkEnded ended)
    {
        if (ended.Run != ledger.Run?.Run)
            return;

        // The firmware's account stands above the journal's, which lags it.
        var job = ledger.Head!;
        var progress = headPlan.ProgressTo(ended.HasPaintedUntil ? ended.PaintedUntil : livePaintedUntil, job);
        var interruption = ended.Interruption;
        if (ended.Run == inheritedRun && ledger.OperatorBoot == setup.Boot)
            interruption ??= Diagnosis.ActorFailed("The job queue restarted.");
        var simulated = reading?.Simulated ?? false;
        Record(new JournalEntry { RunEnded = rules.EndRun(job, progress, interruption, ended.Spill, simulated) });
    }

    private void FollowLatch(bool latched)
    {
        if (latched != ledger.IsEmergencyStopped)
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
        entry.FormatVersion = Ledger.FormatVersion;
        entry.Job = entry.Job.Length > 0 ? entry.Job : ledger.Head?.Id ?? "";
        Persist(entry, _ =>
        {
            var (head, wasRunning) = (ledger.Head?.Id, ledger.Run is not null);
            ledger = ledger.Apply(entry);
            if (!wasRunning || ledger.Run is null)
                livePaintedUntil = ledger.Head?.PaintedUntil ?? 0;
            if (ledger.Head?.Id != head || entry.Resumed is not null)
                heardAt = Now;
            AfterStoring(entry);
            stored?.Invoke();
            Proceed();
        });
    }

    private void AfterStoring(JournalEntry entry)
    {
        foreach (var (severity, text) in Narrator.Tell(entry))
            bus.Announce(severity, Name, text, entry.Job);
        if (entry.Submitted is not null)
            setup.Files.Confirm(entry.Job);

        // Whoever mounted the can should see it in the status at once, and not after the next write.
        if (entry.CanMounted is not null)
            PublishHead();
        if (ledger.Find(entry.Job) is { Finished: not null } job && job != ledger.Head)
        {
            setup.Files.Delete(job.Id);
            bus.Publish(View(job));
        }

        if (LastSequenceNr % EntriesPerSnapshot == 0)
            SaveSnapshot(ledger.ToSnapshot());
    }

    // One older snapshot stays, with every entry after it.
    private void DropHistoryBefore(long sequenceNr)
    {
        if (sequenceNr <= 0)
            return;
        DeleteMessages(sequenceNr);
        DeleteSnapshots(new SnapshotSelectionCriteria(sequenceNr - 1));
    }

    private void Remind()
    {
        headPlan.Remind();
        Proceed();
    }

    private void Proceed(TimeSpan outage = default)
    {
        var head = ledger.Head;
        headPlan.Follow(head, hasStarted: ledger.Run is not null || head?.PaintedUntil > 0);
        var now = new Situation(
            setup.Boot, reading, outage, failedDevice ?? headPlan.Problem, headPlan.Plan is not null,
            drainer is not null);
        if (rules.Next(ledger, now, setup.NewId) is { } entry)
            Record(entry);
        else
            Publish();
    }

    private void Publish()
    {
        var (head, run) = (ledger.Head, ledger.Run);
        var stop = head is not { Paused: null, Finished: null, RanDry: null } || run?.Run == inheritedRun
            || drainer is not null;
        var work = run is null ? null : headPlan.WorkOf(run, head!, stop);
        bus.Publish(new Orders { Work = work, EmergencyStop = ledger.IsEmergencyStopped });
        PublishHead();
        if (run is null || reading is null)
            drainer?.Tell(new Done());
    }

    private void PublishHead()
    {
        bus.Publish(new QueueHead { Job = ledger.Head is null ? null : View(ledger.Head), Mounted = ledger.Mounted });
        if (ledger.Mounted is { Rgb: var rgb })
            bus.Publish(new CanInUse { Rgb = rgb, SprayedS = ledger.Sprayed.GetValueOrDefault(rgb) * Knots.Step });
    }

    private Job View(JobRecord job) =>
        JobView.Of(job, ledger, reading?.Telemetry, livePaintedUntil, rules.ChangesCans(reading));
}
