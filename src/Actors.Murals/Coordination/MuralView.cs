using GtgActors.Motion;

namespace GtgActors.Murals.Coordination;

/// <summary>A mural as its users see it.</summary>
internal static class MuralView
{
    private static Advice InEachOthersWay => Diagnosis.Of(
        Cause.Obstruction,
        "The robots cannot make way for each other.",
        "Pause the mural, bring each robot to its home with an eye on its neighbours' cables, and resume.");

    /// <param name="isFirstInQueue">Whether the robots report to this mural.</param>
    public static Mural Of(Coordinator coordinator, bool isFirstInQueue)
    {
        var leases = coordinator.Leases;
        var ledger = coordinator.Ledger;
        var added = ledger.Added;
        var tasks = ledger.Tasks.Where(task => task.State != TaskState.Split)
            .Select(task => (task.Task.Robot, task.Task.Seconds, Left: SecondsLeft(task, leases)))
            .ToList();
        var painted = ledger.Tasks.Where(task => task.State != TaskState.Split && !added.DryRun)
            .Sum(task => task.Length * Painted(task, leases));
        var mural = new Mural
        {
            Id = added.Id,
            Name = added.Name,
            RequestId = added.RequestId,
            DryRun = added.DryRun,
            SubmittedUnixMs = added.UnixMs,
            Progress = ledger.OpenTasks == 0 ? 1 : 1 - (tasks.Sum(task => task.Left) / tasks.Sum(task => task.Seconds)),
            PaintedLengthM = Math.Round(painted, 3),
            Stopping = ledger.IsPausedOrFinished
                ? !coordinator.IsFleetAtRest
                : leases.Geometry.Robots.Any(robot => leases.IsRewinding(robot) && leases.IsBusy(robot)),
            Warnings = { added.Plan.Warnings },
            Spills = { ledger.Spills },
        };
        if (isFirstInQueue && !ledger.IsPausedOrFinished && leases.Reports.HaveAllHadTimeToReport)
            mural.Waiting.AddRange(Backlogs(leases, coordinator.IsFleetAtRest));
        var shares = tasks.ToLookup(task => task.Robot);
        mural.DurationS = Longest(shares.Select(own => own.Sum(task => task.Seconds)));
        mural.RemainingS = ledger.Finished is null ? Longest(shares.Select(own => own.Sum(task => task.Left))) : 0;
        (mural.State, mural.Advice) = StateOf(coordinator, isFirstInQueue, mural);
        return mural;
    }

    public static IEnumerable<MuralTaskStatus> TasksOf(LeaseTable leases) => leases.Ledger.Tasks.Select(
        task => new MuralTaskStatus { State = task.State, Robot = task.Task.Robot, Painted = Painted(task, leases) });

    private static double Longest(IEnumerable<double> seconds) => Math.Round(seconds.DefaultIfEmpty().Max(), 1);

    private static double SecondsLeft(TaskRecord task, LeaseTable leases) =>
        task.Task.Seconds * (1 - Painted(task, leases));

    private static double Painted(TaskRecord task, LeaseTable leases) => task.State switch
    {
        TaskState.Done => 1,
        TaskState.Painting when task.PendingRewind is { } backTo => ShareOf(backTo),
        TaskState.Painting when leases.ReportOnLease((int)task.Task.Robot)?.Progress is { } live => ShareOf(live),
        _ => task.Progress is null ? 0 : ShareOf(task.Progress),
    };

    private static double ShareOf(TaskProgress progress) => progress.HasShare ? progress.Share : progress.Fraction;

    private static (JobState, Advice?) StateOf(Coordinator coordinator, bool isFirstInQueue, Mural mural)
    {
        var leases = coordinator.Leases;
        var ledger = coordinator.Ledger;
        if (ledger.Finished is { } last)
            return (last, null);
        if (ledger.Paused is not null || !isFirstInQueue)
            return (ledger.Paused is null ? JobState.Queued : JobState.Paused, ledger.Paused);
        if (mural.Waiting is [var first, ..] && coordinator.IsFleetAtRest)
            return (JobState.Recovering, first.Advice);
        var busy = leases.Geometry.Robots.Where(leases.IsBusy).Select(robot => leases.Reports[robot]!.Robot).ToList();
        return busy is [var waiting, ..] && busy.TrueForAll(robot => robot.Status.Advice?.Cause == Cause.Can)
            ? (JobState.WaitingForCan, WaitingFor(waiting.Name, waiting.Status.Advice))
            : (JobState.Painting, null);
    }

    // The open tasks of unavailable robots. Once the fleet is at rest, every other robot's open tasks are blocked too,
    // and the nearest unavailable robot is taken to be the cause.
    private static IEnumerable<Backlog> Backlogs(LeaseTable leases, bool isFleetAtRest)
    {
        var frames = leases.Geometry.Wall.Frames;
        var unavailable = leases.Geometry.Robots.Where(leases.Reports.IsUnavailable).ToList();
        Advice AdviceOn(int robot) => unavailable
            .OrderBy(other => frames[other].Origin.ToPoint().DistanceTo(frames[robot].Origin.ToPoint()))
            .Select(nearest => WaitingFor(
                frames[nearest].Name,
                leases.Ledger.Robots[nearest].IsRetired
                    ? RobotReports.RetiredAdvice
                    : leases.Reports.WhyUnavailable(nearest)))
            .FirstOrDefault(InEachOthersWay);
        return from task in leases.Ledger.Tasks
               where task.IsOpen && (isFleetAtRest || leases.Reports.IsUnavailable((int)task.Task.Robot))
               group task by (int)task.Task.Robot into own
               orderby !leases.Reports.IsUnavailable(own.Key), own.Key
               select new Backlog
               {
                   Robot = frames[own.Key].Name,
                   Tasks = (uint)own.Count(),
                   Seconds = Math.Round(own.Sum(task => SecondsLeft(task, leases)), 1),
                   Area = Box.Around(own.SelectMany(task => task.Task.Box.ToBox().Corners))!.Value.ToRectangle(),
                   Advice = AdviceOn(own.Key),
               };
    }

    private static Advice WaitingFor(string robot, Advice advice) =>
        Diagnosis.Of(advice.Cause, $"Waiting for {robot}. {advice.What}", advice.Remedy);
}
