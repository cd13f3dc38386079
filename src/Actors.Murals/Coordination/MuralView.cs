using GtgActors.Motion;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Coordination;

/// <summary>A mural as its users see it.</summary>
internal static class MuralView
{
    private static Advice InEachOthersWay => Diagnosis.Of(
        Cause.Obstruction,
        "The robots cannot make way for each other.",
        "Pause the mural, bring each robot to its home with an eye on its neighbours' cables, and resume.");

    /// <param name="hasItsTurn">The robots report to this mural.</param>
    public static Mural Of(Coordinator coordinator, bool hasItsTurn)
    {
        var (leases, ledger, added) = (coordinator.Leases, coordinator.Ledger, coordinator.Ledger.Added);
        var tasks = ledger.Tasks.Where(task => task.State != TaskState.Split)
            .Select(task => (task.Task.Robot, task.Task.Seconds, Left: task.Task.Seconds * (1 - Painted(task, leases))))
            .ToList();
        var mural = new Mural
        {
            Id = added.Id,
            Name = added.Name,
            RequestId = added.RequestId,
            DryRun = added.DryRun,
            SubmittedUnixMs = added.UnixMs,
            Progress = ledger.OpenTasks == 0 ? 1 : 1 - (tasks.Sum(task => task.Left) / tasks.Sum(task => task.Seconds)),
            Stopping = ledger.IsHeld
                ? !coordinator.IsQuiet
                : leases.Geometry.Robots.Any(robot => leases.IsRewinding(robot) && leases.IsBusy(robot)),
            Warnings = { added.Plan.Warnings },
            Spills = { ledger.Spills },
        };
        if (hasItsTurn && !ledger.IsHeld && leases.Reports.IsComplete)
            mural.Waiting.AddRange(Backlogs(leases, coordinator.IsQuiet));
        if (ledger.Finished is null && tasks.Count > 0)
            mural.RemainingS = Math.Round(tasks.GroupBy(task => task.Robot).Max(own => own.Sum(task => task.Left)), 1);
        (mural.State, mural.Advice) = StateOf(coordinator, hasItsTurn, mural);
        return mural;
    }

    public static IEnumerable<MuralTaskStatus> TasksOf(LeaseTable leases) => leases.Ledger.Tasks.Select(
        task => new MuralTaskStatus { State = task.State, Robot = task.Task.Robot, Painted = Painted(task, leases) });

    private static double Painted(TaskRecord task, LeaseTable leases) => task.State switch
    {
        TaskState.Done => 1,
        TaskState.Painting when task.PendingRewind is { } backTo => ShareOf(backTo),
        TaskState.Painting when leases.ReportOnLease((int)task.Task.Robot)?.Progress is { } live => ShareOf(live),
        _ => task.Progress is null ? 0 : ShareOf(task.Progress),
    };

    private static double ShareOf(TaskProgress progress) => progress.HasShare ? progress.Share : progress.Fraction;

    private static (JobState, Advice?) StateOf(Coordinator coordinator, bool hasItsTurn, Mural mural)
    {
        var (leases, ledger) = (coordinator.Leases, coordinator.Ledger);
        if (ledger.Finished is { } last)
            return (last, null);
        if (ledger.IsHeld || !hasItsTurn)
            return (ledger.Paused is null ? JobState.Queued : JobState.Paused, ledger.Paused);
        if (mural.Waiting is [var first, ..] && coordinator.IsQuiet)
            return (JobState.Recovering, first.Advice);
        var prompts = leases.Geometry.Robots.Where(leases.IsBusy).Select(robot => leases.Reports[robot]!.Robot).ToList();
        return prompts is [var waiting, ..] && prompts.TrueForAll(robot => robot.Status.Advice?.Cause == Cause.Can)
            ? (JobState.WaitingForCan, About(waiting.Name, waiting.Status.Advice))
            : (JobState.Painting, null);
    }

    // The shares of robots that are out, and once all has come to rest, of those that they keep from working.
    private static IEnumerable<Backlog> Backlogs(LeaseTable leases, bool isQuiet)
    {
        var frames = leases.Geometry.Wall.Frames;
        var absent = leases.Geometry.Robots.Where(leases.Reports.IsOut).ToList();
        Advice AdviceOn(int robot) => absent
            .OrderBy(other => frames[other].Origin.ToPoint().DistanceTo(frames[robot].Origin.ToPoint()))
            .Select(nearest => About(
                frames[nearest].Name,
                leases.Ledger.Robots[nearest].IsRetired ? RobotReports.Retirement : leases.Reports.WhyOut(nearest)))
            .FirstOrDefault(InEachOthersWay);
        return from task in leases.Ledger.Tasks
               where task.IsOpen && (isQuiet || leases.Reports.IsOut((int)task.Task.Robot))
               group task by (int)task.Task.Robot into own
               orderby !leases.Reports.IsOut(own.Key), own.Key
               select new Backlog
               {
                   Robot = frames[own.Key].Name,
                   Tasks = (uint)own.Count(),
                   Seconds = Math.Round(own.Sum(task => task.Task.Seconds * (1 - Painted(task, leases))), 1),
                   Area = Box.Around(own.SelectMany(task => task.Task.Box.ToBox().Corners))!.Value.ToRectangle(),
                   Advice = AdviceOn(own.Key),
               };
    }

    private static Advice About(string robot, Advice advice) =>
        Diagnosis.Of(advice.Cause, $"Waiting for {robot}. {advice.What}", advice.Remedy);
}
