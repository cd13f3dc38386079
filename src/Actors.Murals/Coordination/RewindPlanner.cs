using static GtgActors.Protos.MuralRewound.Types;

namespace GtgActors.Murals.Coordination;

/// <summary>Works out what must be painted again after cans ran dry. One instance answers one request.</summary>
internal sealed class RewindPlanner(LeaseTable leases)
{
    private readonly MuralLedger ledger = leases.Ledger;
    private readonly SortedDictionary<int, TaskProgress> backTo = [];

    public bool HasPainted(int robot) => !PaintedBy(robot).IsEmpty;

    /// <summary>Null if an earlier rewind has done all that this one would.</summary>
    /// <param name="robots">Those whose cans ran dry. Each must have painted.</param>
    public MuralRewound? Plan(IEnumerable<int> robots, double seconds)
    {
        var rewound = new MuralRewound();
        foreach (var robot in robots)
        {
            var spans = PaintedBy(robot);
            GoBackThrough(spans, Math.Ceiling(seconds / Knots.Step));

            // The robot paints on until it hears of the rewind, and that paint is missing too. Going back at least one
            // knot leaves its next lease something to start from, even if it has just reached the end of its task.
            if (LiveSpan(robot) is { } live)
                GoBack(live.Task, live.BeforeEnd(1));
            if (!ledger.Robots[robot].EmptyCans.Contains(spans[^1].Can.Rgb))
                rewound.Cans.Add(new EmptyCan { Robot = (uint)robot, Rgb = spans[^1].Can.Rgb });
        }

        // A task lies only over tasks of earlier coats, so one pass in the order of coats finds every layer above.
        foreach (var task in ledger.Tasks.OrderBy(task => task.Task.Coat))
        {
            if (task.Task.After.Any(beneath => IsReopened((int)beneath)))
                GoBack(task.Number, new TaskProgress());
        }

        rewound.Tasks.Add(backTo.Select(each => new ReopenedTask { Task = (uint)each.Key, BackTo = each.Value }));
        return rewound is { Cans: [], Tasks: [] } ? null : rewound;
    }

    private PaintedSpan? LiveSpan(int robot) =>
        ledger.LeasedTask(robot) is { } task ? PaintedSpan.Of(task, leases.ReportOnLease(robot)?.Progress) : null;

    // A robot that is out of reach may have painted under its lease without having said so.
    private ImmutableList<PaintedSpan> PaintedBy(int robot) =>
        LiveSpan(robot) is { } live && (live.Knots > 0 || leases.Reports[robot] is null)
            ? live.AppendTo(ledger.Robots[robot].Painted)
            : ledger.Robots[robot].Painted;

    private void GoBackThrough(ImmutableList<PaintedSpan> spans, double knots)
    {
        for (var i = spans.Count - 1; i >= 0 && knots > 0; i--)
        {
            GoBack(spans[i].Task, spans[i].BeforeEnd(knots));
            knots -= spans[i].Knots;
        }
    }

    private void GoBack(int task, TaskProgress progress)
    {
        if (progress.Fraction < FractionReached(ledger.Tasks[task]))
            backTo[task] = progress;
    }

    // A task under lease counts as painted to its end, since its robot may get that far before it stops.
    private double FractionReached(TaskRecord task) =>
        (backTo.GetValueOrDefault(task.Number) ?? task.PendingRewind)?.Fraction ?? task.State switch
        {
            TaskState.Painting or TaskState.Done => double.PositiveInfinity,
            _ => task.Progress?.Fraction ?? 0,
        };

    private bool IsReopened(int task) => backTo.ContainsKey(task) || ledger.Tasks[task].Parts.Any(IsReopened);
}
