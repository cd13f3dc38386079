namespace GtgActors.Murals.Coordination;

/// <summary>The part of a task that a robot painted under one lease.</summary>
internal sealed record PaintedSpan(int Task, Can Can, TaskProgress From, TaskProgress Until)
{
    /// <summary>The span's length in knots of the plan that it ended in, which may not be the plan of From.</summary>
    public double Knots => Math.Max(0, Until.PaintedUntil - Math.Round(From.Fraction * Until.Knots));

    /// <param name="task">As it was when the lease was granted.</param>
    /// <param name="reported">The robot's progress under the lease; null if it has reported none.</param>
    public static PaintedSpan Of(TaskRecord task, TaskProgress? reported)
    {
        var from = task.Progress ?? new TaskProgress();
        return new PaintedSpan(task.Number, task.Task.Can, from, reported ?? from);
    }

    /// <summary>Adds this span to a robot's earlier ones, which are dropped if they are of another can.</summary>
    public ImmutableList<PaintedSpan> AppendTo(ImmutableList<PaintedSpan> earlier) =>
        earlier is [.., var last] && last.Can.Equals(Can) ? earlier.Add(this) : [this];

    /// <summary>The progress so many knots before the span's end, and no earlier than its start.</summary>
    public TaskProgress BeforeEnd(double knots) => knots >= Knots
        ? From
        : new TaskProgress { PaintedUntil = Until.PaintedUntil - (uint)knots, Knots = Until.Knots, Rewound = true };
}
