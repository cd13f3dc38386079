using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Protos;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Murals.Coordination;

/// <summary>A manoeuvre, or a task to split first.</summary>
/// <param name="Work">What is done in each of the steps that is not a move.</param>
internal sealed record Choice(ImmutableList<Step> Steps, params ImmutableArray<Lease> Work)
{
    public TaskSplit? Split { get; init; }
}

/// <summary>What an idle robot does next.</summary>
internal sealed class Choices(Settings settings)
{
    private readonly Dictionary<(int Task, int Helper), ImmutableArray<MuralTask>> splits = [];

    /// <param name="open">Each robot's unfinished tasks.</param>
    /// <param name="isQuiet">Nothing is under way on the whole wall, so waiting would bring nothing.</param>
    public Choice? For(int robot, Floor floor, ILookup<int, TaskRecord> open, Manoeuvres search, bool isQuiet)
    {
        var (frame, mounted) = (floor.Site.Wall.Frames[robot], floor.Roll[robot]!.Robot.Status.Can);
        var ready = open[robot].Where(task => floor.Ledger.IsReady(task.Task)).OrderBy(task => !task.IsBegun).ToList();

        // A change of can is promised together with a task, or a robot that is shut in would change cans for ever.
        Choice? Reach(MuralTask task, int number)
        {
            var (paint, box) = (new Lease { Paint = (uint)number }, task.Box.ToBox());
            return task.Can.Equals(mounted)
                ? search.ToPaint(robot, box) is { } steps ? new Choice(steps, paint) : null
                : search.ToPaint(robot, box, via: frame.CanStop.ToPoint()) is { } detour
                    ? new Choice(detour, new Lease { Mount = task.Can }, paint)
                    : null;
        }

        Choice? First(IEnumerable<TaskRecord> tasks) =>
            tasks.Select(task => Reach(task.Task, task.Number)).FirstOrDefault(choice => choice is not null);

        // Coat by coat, which takes the fewest changes of can.
        var coat = open[robot].Min(task => (uint?)task.Task.Coat);
        var due = ready.FindAll(task => task.Task.Coat == coat);
        var absent = floor.Site.NeighboursOf(robot).Where(floor.Roll.IsLongOut).ToList();
        if (due is [{ Task.Can: var can }, ..] && !can.Equals(mounted) && absent.Count == 0)
        {
            // A person may take minutes over a can, and the neighbours need not keep clear of a task meanwhile.
            return search.ToCallAt(robot, frame.CanStop.ToPoint()) is { } steps
                ? new Choice(steps, new Lease { Mount = can })
                : null;
        }

        if (Easiest(due, mounted, Reach) is { } choice)
            return choice;
        var isHopeless = isQuiet ? floor.Site.Robots.Any(floor.Roll.IsLongOut)
            : absent.Count > 0 && !floor.Site.NeighboursOf(robot).Any(floor.IsBusy);
        return !isHopeless ? null
            : First(ready.OrderBy(task => (!task.Task.Can.Equals(mounted), task.Task.Coat)))
                ?? TakeOver(robot, absent.SelectMany(other => open[other]), floor, Reach);
    }

    // One for which nobody has to stand aside, if there is one.
    private static Choice? Easiest(List<TaskRecord> tasks, Can? mounted, Func<MuralTask, int, Choice?> reach)
    {
        Choice? fallback = null;
        foreach (var task in tasks.Where(task => task.Task.Can.Equals(mounted)))
        {
            var choice = reach(task.Task, task.Number);
            if (choice is not null && choice.Steps.TrueForAll(step => step.Robot == task.Task.Robot))
                return choice;
            fallback ??= choice;
        }

        return fallback;
    }

    // A split makes a seam, so it is made only when the helper can go straight to work.
    private Choice? TakeOver(int helper, IEnumerable<TaskRecord> tasks, Floor floor, Func<MuralTask, int, Choice?> reach)
    {
        foreach (var task in tasks.Where(task => !task.IsBegun && floor.Ledger.IsReady(task.Task)))
        {
            if (!splits.TryGetValue((task.Number, helper), out var parts))
                parts = splits[(task.Number, helper)] = [.. Takeover.Split(task.Task, helper, floor.Site, settings)];
            if (parts.Any(part => part.Robot == helper && reach(part, task.Number) is not null))
                return new Choice([]) { Split = new TaskSplit { Task = (uint)task.Number, Parts = { parts } } };
        }

        return null;
    }
}
