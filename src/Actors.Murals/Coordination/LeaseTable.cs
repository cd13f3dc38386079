using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// Who has which space now, and all the rules that keep robots apart. A lease is granted and renewed only while it is
/// clear of the rest. Silence frees nothing: a robot's space shrinks only by its own word that it stands still.
/// </summary>
internal sealed record LeaseTable(MuralLedger Ledger, RobotReports Reports)
{
    public WallGeometry Geometry => Ledger.Geometry;

    // A third of the allowance goes to not journalling each tremor.
    private double Tremor => Geometry.Wall.Allowance / 3;

    /// <summary>All the space that a robot may be taking up.</summary>
    public ImmutableArray<Claim> ClaimsOf(int robot) => Ledger.Robots[robot] switch
    {
        { IsRetired: true } => [],
        { Place: null } => [Geometry.Anywhere(robot)],
        { Leased: { } leased, Place: var place } when !HasHalted(robot) => [leased, place],
        { Place: var place } => [place],
    };

    public bool IsClear(int robot, Claim claim) =>
        Geometry.NeighboursOf(robot).All(other => ClaimsOf(other).All(held => !Geometry.Clash(held, claim)));

    /// <summary>It is moving, or about to, or waiting for its can: waiting for it will come to something.</summary>
    public bool IsBusy(int robot) =>
        Ledger.Robots[robot].Lease is not null && !Reports.IsStalled(robot) && !HasHalted(robot);

    /// <summary>The robot has the lease of a task that has since been rewound, and so must stop.</summary>
    public bool IsRewinding(int robot) => Ledger.LeasedTask(robot)?.PendingRewind is not null;

    /// <summary>It could be given a lease.</summary>
    public bool IsIdle(int robot) =>
        Ledger.Robots[robot] is { Lease: null, Place: not null } && !Reports.IsOut(robot) && Reports[robot]?.Astray == false;

    /// <summary>The robot's last report, if that is about the lease that it has now.</summary>
    public RobotReport? ReportOnLease(int robot) =>
        Reports.LastFrom(robot) is { } report
        && report.Mural == Ledger.Added.Id && report.Token == Ledger.Robots[robot].Lease?.Token ? report : null;

    /// <summary>The next entry that one robot's news, or its neighbours', leads to.</summary>
    public MuralEntry? Next(int robot)
    {
        var (record, report) = (Ledger.Robots[robot], Reports[robot]);
        if (record.IsRetired)
            return report is null ? null : new MuralEntry { Placed = new RobotPlaced { Robot = (uint)robot } };
        if (record.Lease is null)
            return report is null ? null : Moved(robot, report);

        report = report is null ? null : ReportOnLease(robot);
        if (report?.Stage >= LeaseStage.GivenUp)
            return new MuralEntry { Ended = End(robot, report) };
        if (!record.IsRevoked
            && (Ledger.IsHeld || IsRewinding(robot) || report?.Stage == LeaseStage.Halted
                || !IsClear(robot, record.Leased!)))
            return new MuralEntry { Revoked = (uint)robot };
        return report is null ? null : Moved(robot, report);
    }

    private bool HasHalted(int robot) => Ledger.Robots[robot].IsRevoked
        && ReportOnLease(robot) is { Stage: >= LeaseStage.Halted } report && Moved(robot, report) is null;

    private LeaseEnded End(int robot, RobotReport report) => new()
    {
        Place = new RobotPlaced { Robot = (uint)robot, At = PlaceOf(robot, report)?.ToVec2() },
        Completed = report.Stage == LeaseStage.Completed,
        Progress = report.Progress,
        Spills = { report.Spills },
    };

    // A place just outside the lease counts as on its edge, which is known to be clear.
    private Point? PlaceOf(int robot, RobotReport report)
    {
        if (report.Astray || report.Robot.Position?.ToPoint() is not { } position)
            return null;
        var lease = Ledger.Robots[robot];
        Point?[] expected = [(lease.Lease?.MoveTo)?.ToPoint(), lease.Position, lease.Leased?.Area.Clamp(position)];
        return expected.FirstOrDefault(place => place?.DistanceTo(position) <= Tremor) ?? position;
    }

    private MuralEntry? Moved(int robot, RobotReport report)
    {
        var (record, place) = (Ledger.Robots[robot], PlaceOf(robot, report));
        var isAsKnown = place is not { } at
            ? !report.Astray || record.Place is null
            : at == record.Position
                || (record is { Place: not null, Leased: { } leased } && report.Stage == LeaseStage.Working
                    && leased.Area.DistanceTo(at) <= Geometry.Wall.Allowance);
        return isAsKnown ? null : new MuralEntry { Placed = new() { Robot = (uint)robot, At = place?.ToVec2() } };
    }
}
