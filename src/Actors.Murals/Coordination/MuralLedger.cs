using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;
using Entry = GtgActors.Protos.MuralEntry.EventOneofCase;

namespace GtgActors.Murals.Coordination;

/// <param name="Progress">As its last lease left it.</param>
internal sealed record TaskRecord(int Number, MuralTask Task, TaskState State, TaskProgress? Progress = null)
{
    /// <summary>The tasks that it was split into.</summary>
    public ImmutableArray<int> Parts { get; init; } = [];

    /// <summary>Only its own robot knows exactly where its paint ends, so no other may go on with it.</summary>
    public bool IsBegun => State == TaskState.Painting || Progress?.PaintedUntil > 0;

    public bool IsOpen => State is TaskState.Waiting or TaskState.Painting;
}

/// <param name="Place">Where it last stood; null if it could be anywhere.</param>
/// <param name="Leased">The claim of its lease.</param>
internal sealed record RobotRecord(
    Claim? Place = null, Lease? Lease = null, Claim? Leased = null, bool IsRevoked = false, bool IsRetired = false)
{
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
        if (!lease.HasPaint)
            return next;
        next = next with { Spills = Spills.AddRange(ended.Spills), OpenTasks = OpenTasks - (ended.Completed ? 1 : 0) };
        return next.WithTask((int)lease.Paint, task => task with
        {
            State = ended.Completed ? TaskState.Done : TaskState.Waiting,
            Progress = ended.Progress ?? task.Progress,
        });
    }

    private MuralLedger Split(int task, ImmutableArray<MuralTask> parts)
    {
        var added = parts.Select((part, i) => new TaskRecord(Tasks.Count + i, part, TaskState.Waiting)).ToList();
        return (this with { Tasks = Tasks.AddRange(added), OpenTasks = OpenTasks + parts.Length - 1 }).WithTask(
            task, whole => whole with { State = TaskState.Split, Parts = [.. added.Select(part => part.Number)] });
    }
}
