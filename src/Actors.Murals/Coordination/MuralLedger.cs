using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using Entry = GtgActors.Protos.MuralEntry.EventOneofCase;

namespace GtgActors.Murals.Coordination;

/// <summary>One task of a mural, and how far it has got.</summary>
/// <param name="Progress">As its last lease or a rewind left it; null before either.</param>
internal sealed record TaskRecord(int Number, MuralTask Task, TaskState State, TaskProgress? Progress = null)
{
    /// <summary>The metres of line in its strokes.</summary>
    public double Length { get; } = Task.ToStrokes().Sum(stroke => stroke.Trace.Length);

    /// <summary>The tasks that it was split into.</summary>
    public ImmutableArray<int> Parts { get; init; } = [];

    /// <summary>The progress that it takes when its lease ends, if it was rewound while under that lease.</summary>
    public TaskProgress? PendingRewind { get; init; }

    /// <summary>No other robot may take over a begun task, since only its own knows where the paint ends.</summary>
    public bool IsBegun => State == TaskState.Painting || Progress?.PaintedUntil > 0;

    public bool IsOpen => State is TaskState.Waiting or TaskState.Painting;
}

/// <summary>One robot of a mural, as the journal knows it.</summary>
/// <param name="Place">The claim of where it last stood; null if it could be anywhere.</param>
/// <param name="IsRevoked">Its lease will never be renewed.</param>
/// <param name="IsRetired">An operator has said that it is off the wall.</param>
internal sealed record RobotRecord(
    Claim? Place = null, Lease? Lease = null, Claim? LeasedClaim = null, bool IsRevoked = false, bool IsRetired = false)
{
    /// <summary>What it has painted since it last painted with another can, oldest first. No rewind edits it.</summary>
    public ImmutableList<PaintedSpan> Painted { get; init; } = [];

    /// <summary>The colours, as 0xRRGGBB, of which it must mount a fresh can before it paints with them.</summary>
    public ImmutableHashSet<uint> EmptyCans { get; init; } = [];

    public Point? Position => Place?.Area.Corners[0];

    public IEnumerable<Vec2> LeasedCorners => LeasedClaim?.Area.Corners.Select(GeometryConversions.ToVec2) ?? [];
}

/// <summary>The state of one mural: what its journal adds up to.</summary>
internal sealed record MuralLedger(AddMural Added, WallGeometry Geometry)
{
    public const uint FormatVersion = 1;

    public ImmutableList<TaskRecord> Tasks { get; private init; } =
        [.. Added.Plan.Tasks.Select((task, number) => new TaskRecord(number, task, TaskState.Waiting))];

    public ImmutableArray<RobotRecord> Robots { get; private init; } =
        [.. Geometry.Robots.Select(_ => new RobotRecord())];

    public ulong LastToken { get; private init; }

    public Advice? Paused { get; private init; }

    public JobState? Finished { get; private init; }

    public ImmutableList<Spill> Spills { get; private init; } = [];

    public int OpenTasks { get; private init; } = Added.Plan.Tasks.Count;

    /// <summary>While this is true, no lease is granted or renewed.</summary>
    public bool IsPausedOrFinished => Paused is not null || Finished is not null;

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

    /// <summary>Whether every task that this one paints over is finished.</summary>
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
        Entry.Revoked => WithRobot(entry.Revoked, robot => robot with { IsRevoked = true }),
        Entry.Ended => End(entry.Ended),
        Entry.Split => Split((int)entry.Split.Task, [.. entry.Split.Parts]),
        Entry.Retired =>
            WithRobot(entry.Retired, robot => robot with { IsRetired = true, IsRevoked = true, Place = null }),
        Entry.Paused => this with { Paused = entry.Paused },
        Entry.Resumed => this with { Paused = null },
        Entry.Finished => this with { Finished = entry.Finished },
        Entry.Rewound => Rewind(entry.Rewound),
        _ => throw new InvalidDataException("The murals' journal holds an entry of an unknown kind."),
    };

    private MuralLedger WithRobot(uint robot, Func<RobotRecord, RobotRecord> change) =>
        this with { Robots = Robots.SetItem((int)robot, change(Robots[(int)robot])) };

    private MuralLedger WithEmptyCans(uint robot, Func<ImmutableHashSet<uint>, ImmutableHashSet<uint>> change) =>
        WithRobot(robot, record => record with { EmptyCans = change(record.EmptyCans) });

    private MuralLedger WithTask(int task, Func<TaskRecord, TaskRecord> change) =>
        this with { Tasks = Tasks.SetItem(task, change(Tasks[task])) };

    private MuralLedger Place(RobotPlaced placed) => WithRobot(placed.Robot, robot => robot with
    {
        Place = placed.At is null ? null : Geometry.ClaimOf((int)placed.Robot, placed.At.ToPoint()),
        IsRetired = false,
    });

    private MuralLedger Grant(Lease lease)
    {
        var next = (this with { LastToken = lease.Token }).WithRobot(
            lease.Robot, robot => robot with { Lease = lease, LeasedClaim = ClaimOf(lease), IsRevoked = false });
        return lease.HasPaint
            ? next.WithTask((int)lease.Paint, task => task with { State = TaskState.Painting })
            : next;
    }

    private MuralLedger End(LeaseEnded ended)
    {
        var lease = Robots[(int)ended.Place.Robot].Lease!;
        var next = Place(ended.Place).WithRobot(lease.Robot, robot => robot with { Lease = null, LeasedClaim = null });
        if (lease.FreshCan && ended.Completed)
            return next.WithEmptyCans(lease.Robot, cans => cans.Remove(lease.Mount.Rgb));
        return lease.HasPaint ? next.EndPainting(Tasks[(int)lease.Paint], ended) : next;
    }

    private MuralLedger EndPainting(TaskRecord task, LeaseEnded ended)
    {
        var span = PaintedSpan.Of(task, ended.Progress);
        var earlier = Robots[(int)task.Task.Robot].Painted;
        var painted = span.Knots > 0 ? span.AppendTo(earlier) : earlier;
        var openTasks = OpenTasks - (ended.Completed ? 1 : 0);
        var next = (this with { Spills = Spills.AddRange(ended.Spills), OpenTasks = openTasks })
            .WithRobot(task.Task.Robot, robot => robot with { Painted = painted })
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
            next = next.WithEmptyCans(can.Robot, cans => cans.Add(can.Rgb));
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
