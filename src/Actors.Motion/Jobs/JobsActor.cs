using Akka.Actor;
using Akka.Persistence;
using GtgActors.Devices;

namespace GtgActors.Motion.Jobs;

/// <summary>
/// A robot's durable queue of jobs. No request is acknowledged, and no run is ordered, before the journal holds it.
/// When the journal fails, this actor stops and withdraws its orders, which stops the robot.
/// </summary>
public sealed class JobsActor : LedgerActor
{
    public const string Name = Escalation.JobsDevice;

    private static readonly TimeSpan ReminderInterval = TimeSpan.FromMilliseconds(200);

    private readonly RobotSetup setup;
    private readonly QueueRules rules;
    private readonly FrictionMemory friction;
    private readonly QueuePublisher publisher;
    private readonly HeadPlan headPlan;
    private readonly RunUpRequest runUp;

    public JobsActor(RobotBus bus, RobotSetup setup)
        : base(bus, setup)
    {
        this.setup = setup;
        rules = new QueueRules(setup.Settings.Runtime);
        friction = new FrictionMemory(setup.Settings.Robot);
        publisher = new QueuePublisher(bus, rules, friction);
        headPlan = new HeadPlan(setup.Files, setup.Planner, setup.Settings.Robot);
        runUp = new RunUpRequest(setup);

        Recover<RecoveryCompleted>(_ => Start());
        HandleOperator();
        HandleRobot();
        HandlePlanner();
    }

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
        Command<RewindJobRequest>(Rewind);
        Command<ListJobsRequest>(_ => Sender.Tell(new ListJobsResponse { Jobs = { Ledger.Jobs.Select(View) } }));
        Command<Drain>(_ => ProceedFrom(State with { DrainRequester = Sender }));
        Command<ResumeJobRequest>(request =>
        {
            // A resume gives whatever failed another try.
            if (headPlan.Problem is not null)
                headPlan.Forget();
            if (runUp.Problem is not null)
                runUp.Follow(null);
            Answer(OperatorRules.Resume(Ledger, request.Id, setup.Boot));
        });
    }

    private void HandleRobot()
    {
        Command<Reading>(Read);
        Command<WorkEnded>(EndRun);
        Command<EmergencyStopRequest>(_ => FollowLatch(true));
        Command<EmergencyStopLatch>(latch => FollowLatch(latch.Latched));
        Command<Permit>(permit => ProceedFrom(State with { Permit = permit }));
        Command<LinkDown>(_ => ProceedFrom(State with { Reading = null }));
        Command<DeviceList>(list => ProceedFrom(State with
        {
            FailedDevice = list.Devices.Where(Escalation.HaltsMotion).Select(Escalation.AdviceOn).FirstOrDefault(),
        }));
    }

    private void HandlePlanner()
    {
        Command<PlanMade>(made => RecordOrProceed(headPlan.Accept(made)));
        Command<RunUpMade>(made =>
        {
            runUp.Accept(made);
            PublishOrders();
        });
        Command<PlanRefused>(refused =>
        {
            runUp.Accept(refused);
            RecordOrProceed(headPlan.Accept(refused, Ledger.Head));
        });
        Command<JobsTimer>(_ =>
        {
            headPlan.Remind();
            runUp.Remind();
            Proceed();
        });
    }

    private void Start()
    {
        var confirmed = setup.Files.Confirmed.ToList();
        var lost = confirmed.FindAll(id => Ledger.Find(id) is null);
        if (lost.Count > 0)
            throw new InvalidDataException($"It has lost the jobs {string.Join(", ", lost)}.");
        foreach (var job in confirmed.Select(id => Ledger.Find(id)!).Where(Ledger.IsOver))
            setup.Files.Delete(job.Id);

        State = State.AfterRecovery(Now);
        Bus.Subscribe(
            Self, typeof(Reading), typeof(LinkDown), typeof(WorkEnded), typeof(DeviceList),
            typeof(EmergencyStopRequest), typeof(EmergencyStopLatch), typeof(Permit));
        Bus.Publish(new Device { Name = Name, Health = Health.Ok });
        Timers.StartPeriodicTimer(nameof(JobsTimer), new JobsTimer(), TimeSpan.Zero, ReminderInterval);
    }

    private void Answer(OperatorDecision decision)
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

    private void Rewind(RewindJobRequest request)
    {
        var decision = OperatorRules.Rewind(Ledger, request, State.LivePaintedUntil);
        if (decision.Entry?.CanRanDry is { } dry && headPlan.LengthTo(dry.BackTo, Ledger.Head!) is { } length)
            dry.PaintedLength = length;
        Answer(decision);
    }

    private void Read(Reading reading)
    {
        var outage = Now - State.OutageStart;
        var wasConnected = State.Reading is not null;
        State = State.After(reading, Now);
        if (!wasConnected || outage > ReminderInterval)
            Proceed(outage);
        else if (State.IsProgressEntryDue)
            Record(new JournalEntry { Progressed = headPlan.ProgressTo(State.LivePaintedUntil, Ledger.Head!) });
    }

    private void EndRun(WorkEnded ended)
    {
        if (ended.Run != Ledger.Run?.Run)
            return;

        // The firmware's account of the progress is preferred, since the journal's lags behind it.
        var job = Ledger.Head!;
        var progress = headPlan.ProgressTo(ended.HasPaintedUntil ? ended.PaintedUntil : State.LivePaintedUntil, job);
        var interruption = ended.Interruption;
        if (State.IsRunInherited && Ledger.OperatorBoot == setup.Boot)
            interruption ??= Diagnosis.ActorFailed("The job queue restarted.");
        var entry = rules.EndRun(job, progress, interruption, ended.Spill, State.Reading?.Simulated ?? false);
        entry.Friction = friction.ToStore(State);
        Record(new JournalEntry { RunEnded = entry });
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
        Store(entry, () =>
        {
            AfterStoring(entry);
            stored?.Invoke();
            Proceed();
        });
    }

    private void AfterStoring(JournalEntry entry)
    {
        var job = Ledger.Find(entry.Job);
        foreach (var (severity, text) in JobJournalText.EventsOf(entry, job))
            Bus.Announce(severity, Name, text, entry.Job);
        if (entry.Submitted is not null)
            setup.Files.Confirm(entry.Job);

        // Whoever mounted the can should see it in the status at once, and not after the next write.
        if (entry.CanMounted is not null)
            publisher.PublishHead(State);
        if (job is not null && Ledger.IsOver(job))
        {
            setup.Files.Delete(job.Id);
            Bus.Publish(View(job));
        }
    }

    private void ProceedFrom(QueueState next)
    {
        State = next;
        Proceed();
    }

    /// <summary>Stores the next entry that the rules call for. When there is none, publishes the state.</summary>
    private void Proceed(TimeSpan outage = default)
    {
        headPlan.Follow(Ledger.Head, hasStarted: Ledger.Run is not null || Ledger.Head?.PaintedUntil > 0);
        runUp.Follow(State.IsRunInherited ? null : headPlan.WorkOf(Ledger));
        var obstacle = State.FailedDevice ?? headPlan.Problem ?? runUp.Problem;
        var inputs = new QueueInputs(
            setup.Boot, State.Reading, outage, obstacle, headPlan.Plan is not null, State.MustRest(Now));
        if ((headPlan.MissingLength(Ledger) ?? rules.Next(Ledger, inputs, setup.NewId)) is { } entry)
        {
            Record(entry);
            return;
        }

        PublishOrders();
        publisher.PublishHead(State);
        if (setup.IsInFleet)
            publisher.PublishPermittedJob(State);
        if (Ledger.Run is null || State.Reading is null)
            State.DrainRequester?.Tell(new Done());
    }

    private void PublishOrders()
    {
        var work = headPlan.WorkOf(Ledger);
        work?.Stop = State.MustStopRun(Now);
        work?.RunUp = runUp.Result;
        work?.Friction.Add(friction.Recall(Ledger));
        if (State.PermittedUntilMs is { } until)
            work?.UntilMs = until;
        Bus.Publish(new Orders { Work = work, EmergencyStop = Ledger.IsEmergencyStopped });
    }

    private Job View(JobRecord job) => publisher.View(State, job);
}
