using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;
using Entry = GtgActors.Protos.MuralEntry.EventOneofCase;

namespace GtgActors.Murals.Coordination;

/// <param name="Progress">As its last lease left it.</param>
internal sealed record TaskRecord(int Number, MuralTask Task, TaskState State, TaskProgress? Progress = null)
{
    /// <summary>The tasks that it was split into.</summary>
    public ImmutableArray<int> Parts { get; init; } = [];

    /// <summary>The progress that it takes when its lease ends, if it was rewound while under that lease.</summary>
    public TaskProgress? PendingRewind { get; init; }

    /// <summary>Only its own robot knows exactly where its paint ends, so no other may go on with it.</summary>
    public bool IsBegun => State == TaskState.Painting || Progress?.PaintedUntil > 0;

    public bool IsOpen => State is TaskState.Waiting or TaskState.Painting;
}

/// <param name="Place">Where it last stood; null if it could be anywhere.</param>
/// <param name="Leased">The claim of its lease.</param>
internal sealed record RobotRecord(
    Claim? Place = null, Lease? Lease = null, Claim? Leased = null, bool IsRevoked = false, bool IsRetired = false)
{
    /// <summary>What it has painted since it last painted with another can, oldest first. No rewind edits it.</summary>
    public ImmutableList<PaintedSpan> Painted { get; init; } = [];

    /// <summary>The colours, as 0xRRGGBB, of which it must mount a fresh can before it paints with them.</summary>
    public ImmutableHashSet<uint> EmptyCans { get; init; } = [];

    public Point? Position => Place?.Area.Corners[0];
}

/// <summary>The state of one mural: what its journal adds up to.</summary>
internal sealed record MuralLedger(AddMural Added, WallGeometry Geometry)
{
    public const uint FormatVersion = 1;

    public ImmutableList<TaskRecord> Tasks { get; private init; } =
        [.. Added.Plan.Tasks.Select((task, number) => new TaskRecord(number, task, TaskState.Waiting))];

    public ImmutableArray<RobotRecord> Robots { get; private init; } = [.. Geometry.Robots.Select(_ => new RobotRecord())];

    public ulong LastToken { get; private init; }

    public Advice? Paused { get; private init; }

    public JobState? Finished { get; private init; }

    public ImmutableList<Spill> Spills { get; private init; } = [];

    public int OpenTasks { get; private init; } = Added.Plan.Tasks.Count;

    /// <summary>No lease is granted or renewed.</summary>
    public bool IsHeld => Paused is not null || Finished is not null;

    /// <param name="ledger">Null before the first entry.</param>
    public static MuralLedger Apply(MuralLedger? ledger, MuralEntry entry)
    {
        CheckVersion(entry.FormatVersion);
        if (ledger is not null)
            return ledger.Apply(entry);
        var plan = entry.Added?.Plan ?? throw new InvalidDataException("The journal has lost the mural's plan.");
        if (MuralPlanFormat.Problem(plan) is { } problem)
            throw new InvalidDataException(problem);
        return new MuralLedger(entry.Added, new WallGeometry(plan.Wall));
    }

    public static void CheckVersion(uint version)
    {
        if (version is 0 or > FormatVersion)
            throw new InvalidDataException(
                $"The murals' journal has format {version}; this release reads up to {FormatVersion}.");
    }

    public Claim ClaimOf(Lease lease) => Geometry.ClaimOf(
        (int)lease.Robot,
        [
            lease.From.ToPoint(),
            (lease.MoveTo ?? lease.From).ToPoint(),
            .. lease.HasPaint ? Tasks[(int)lease.Paint].Task.Box.ToBox().Corners : [],
        ]);

    /// <summary>Whether all that the task paints over is on the wall.</summary>
    public bool IsReady(MuralTask task) => task.After.All(earlier => IsDone((int)earlier));

    /// <summary>The task that the robot has a lease to paint, if any.</summary>
    public TaskRecord? LeasedTask(int robot) =>
        Robots[robot].Lease is { HasPaint: true } lease ? Tasks[(int)lease.Paint] : null;

    private bool IsDone(int task) => Tasks[task] is var record
        && (record.State == TaskState.Done || (record.State == TaskState.Split && record.Parts.All(IsDone)));

    private MuralLedger Apply(MuralEntry entry) => entry.EventCase switch
    {
        Entry.TermBegun => this,
        Entry.Placed => Place(entry.Placed),
        Entry.Granted => Grant(entry.Granted),
        Entry.Revoked => With(entry.Revoked, robot => robot with { IsRevoked = true }),
        Entry.Ended => End(entry.Ended),
        Entry.Split => Split((int)entry.Split.Task, [.. entry.Split.Parts]),
        Entry.Retired => With(entry.Retired, robot => robot with { IsRetired = true, IsRevoked = true, Place = null }),
        Entry.Paused => this with { Paused = entry.Paused },
        Entry.Resumed => this with { Paused = null },
        Entry.Finished => this with { Finished = entry.Finished },
        Entry.Rewound => Rewind(entry.Rewound),
        _ => throw new InvalidDataException("The murals' journal holds an entry of an unknown kind."),
    };

    private MuralLedger With(uint robot, Func<RobotRecord, RobotRecord> change) =>
        this with { Robots = Robots.SetItem((int)robot, change(Robots[(int)robot])) };

    private MuralLedger WithTask(int task, Func<TaskRecord, TaskRecord> change) =>
        this with { Tasks = Tasks.SetItem(task, change(Tasks[task])) };

    private MuralLedger Place(RobotPlaced placed) => With(placed.Robot, robot => robot with
    {
        Place = placed.At is null ? null : Geometry.ClaimOf((int)placed.Robot, placed.At.ToPoint()),
        IsRetired = false,
    });

    private MuralLedger Grant(Lease lease)
    {
        var next = (this with { LastToken = lease.Token })
            .With(lease.Robot, robot => robot with { Lease = lease, Leased = ClaimOf(lease), IsRevoked = false });
        return lease.HasPaint
            ? next.WithTask((int)lease.Paint, task => task with { State = TaskState.Painting })
            : next;
    }

    private MuralLedger End(LeaseEnded ended)
    {
        var lease = Robots[(int)ended.Place.Robot].Lease!;
        var next = Place(ended.Place).With(lease.Robot, robot => robot with { Lease = null, Leased = null });
        if (lease.FreshCan && ended.Completed)
            return next.With(lease.Robot, robot => robot with { EmptyCans = robot.EmptyCans.Remove(lease.Mount.Rgb) });
        return lease.HasPaint ? next.EndPainting(Tasks[(int)lease.Paint], ended) : next;
    }

    private MuralLedger EndPainting(TaskRecord task, LeaseEnded ended)
    {
        var span = PaintedSpan.Of(task, ended.Progress);
        var openTasks = OpenTasks - (ended.Completed ? 1 : 0);
        var next = (this with { Spills = Spills.AddRange(ended.Spills), OpenTasks = openTasks })
            .With(task.Task.Robot, robot => span.Knots > 0 ? robot with { Painted = span.After(robot.Painted) } : robot)
            .WithTask(task.Number, _ => task with
            {
                State = ended.Completed ? TaskState.Done : TaskState.Waiting,
                Progress = ended.Progress ?? task.Progress,
                PendingRewind = null,
            });
        return task.PendingRewind is { } backTo ? next.Reopen(task.Number, backTo) : next;
    }

    private MuralLedger Rewind(MuralRewound rewound)
    {
        var next = this;
        foreach (var can in rewound.Cans)
            next = next.With(can.Robot, robot => robot with { EmptyCans = robot.EmptyCans.Add(can.Rgb) });
        foreach (var reopened in rewound.Tasks)
            next = next.Reopen((int)reopened.Task, reopened.BackTo);
        return next;
    }

    private MuralLedger Reopen(int number, TaskProgress backTo) => Tasks[number] switch
    {
        { State: TaskState.Painting } => WithTask(number, task => task with { PendingRewind = backTo }),
        { State: TaskState.Done } => (this with { OpenTasks = OpenTasks + 1 })
            .WithTask(number, task => task with { State = TaskState.Waiting, Progress = backTo }),

        // A lease can end short of the progress that its robot reported on the way, and a rewind never skips paint.
        { Progress.Fraction: var reached } when reached > backTo.Fraction =>
            WithTask(number, task => task with { Progress = backTo }),
        _ => this,
    };

    private MuralLedger Split(int task, ImmutableArray<MuralTask> parts)
    {
        var added = parts.Select((part, i) => new TaskRecord(Tasks.Count + i, part, TaskState.Waiting)).ToList();
        return (this with { Tasks = Tasks.AddRange(added), OpenTasks = OpenTasks + parts.Length - 1 }).WithTask(
            task, whole => whole with { State = TaskState.Split, Parts = [.. added.Select(part => part.Number)] });
    }
}
