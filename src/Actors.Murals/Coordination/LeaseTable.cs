using GtgActors.Murals.Space;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// Which robot takes up which space, and all the rules that keep robots apart. A lease is granted and renewed only
/// while it is clear of every other robot's space. A robot's space shrinks only when the robot reports that it stands
/// still, and never because it is silent.
/// </summary>
internal sealed record LeaseTable(MuralLedger Ledger, RobotReports Reports)
{
    public WallGeometry Geometry => Ledger.Geometry;

    // A robot this close to where it is expected counts as being there, so that small movements are not journalled.
    private double PositionTolerance => Geometry.Wall.Allowance / 3;

    /// <summary>All the space that a robot may be taking up.</summary>
    public ImmutableArray<Claim> ClaimsOf(int robot) => Ledger.Robots[robot] switch
    {
        { IsRetired: true } => [],
        { Place: null } => [Geometry.Anywhere(robot)],
        { LeasedClaim: { } leased, Place: var place } when !HasHalted(robot) => [leased, place],
        { Place: var place } => [place],
    };

    public bool IsClear(int robot, Claim claim) =>
        Geometry.NeighboursOf(robot).All(other => ClaimsOf(other).All(taken => !Geometry.Clash(taken, claim)));

    /// <summary>The robot is using its lease: it is moving, about to move, or waiting for its can.</summary>
    public bool IsBusy(int robot) =>
        Ledger.Robots[robot].Lease is not null && !Reports.IsPresumedStopped(robot) && !HasHalted(robot);

    /// <summary>The robot has the lease of a task that has since been rewound, and so must stop.</summary>
    public bool IsRewinding(int robot) => Ledger.LeasedTask(robot)?.PendingRewind is not null;

    /// <summary>The robot could be given a lease.</summary>
    public bool IsIdle(int robot) => Ledger.Robots[robot] is { Lease: null, Place: not null }
        && !Reports.IsUnavailable(robot) && Reports[robot]?.Astray == false;

    /// <summary>The robot's last report, if that is about the lease that it has now.</summary>
    public RobotReport? ReportOnLease(int robot) =>
        Reports.LastFrom(robot) is { } report
        && report.Mural == Ledger.Added.Id && report.Token == Ledger.Robots[robot].Lease?.Token ? report : null;

    /// <summary>The next entry about one robot, if any: its lease ends or is revoked, or it has moved.</summary>
    public MuralEntry? NextEntry(int robot)
    {
        var record = Ledger.Robots[robot];
        var report = Reports[robot];
        if (record.IsRetired)
            return report is null ? null : new MuralEntry { Placed = new RobotPlaced { Robot = (uint)robot } };
        if (record.Lease is null)
            return report is null ? null : EntryIfMoved(robot, report);

        // From here on, a report counts only if it is both recent and about the present lease.
        report = report is null ? null : ReportOnLease(robot);
        if (report?.Stage >= LeaseStage.GivenUp)
            return new MuralEntry { Ended = EndOfLease(robot, report) };
        var mustStop = Ledger.IsPausedOrFinished || IsRewinding(robot) || report?.Stage == LeaseStage.Halted;
        if (!record.IsRevoked && (mustStop || !IsClear(robot, record.LeasedClaim!)))
            return new MuralEntry { Revoked = (uint)robot };
        return report is null ? null : EntryIfMoved(robot, report);
    }

    // The robot will never move under its lease again, and the journal has the place where it stopped.
    private bool HasHalted(int robot) => Ledger.Robots[robot].IsRevoked
        && ReportOnLease(robot) is { Stage: >= LeaseStage.Halted } report && EntryIfMoved(robot, report) is null;

    private LeaseEnded EndOfLease(int robot, RobotReport report) => new()
    {
        Place = new RobotPlaced { Robot = (uint)robot, At = PlaceOf(robot, report)?.ToVec2() },
        Completed = report.Stage == LeaseStage.Completed,
        Progress = report.Progress,
        Spills = { report.Spills },
    };

    // The reported position, snapped to a place that is known to be clear if one is near: the goal of the robot's move,
    // where it last stood, or the edge of its lease.
    private Point? PlaceOf(int robot, RobotReport report)
    {
        if (report.Astray || report.Robot.Position?.ToPoint() is not { } position)
            return null;
        var record = Ledger.Robots[robot];
        Point?[] clear = [(record.Lease?.MoveTo)?.ToPoint(), record.Position, record.LeasedClaim?.Area.Clamp(position)];
        return clear.FirstOrDefault(place => place?.DistanceTo(position) <= PositionTolerance) ?? position;
    }

    // Motion within a lease that is still in use needs no entry, since the lease's claim covers it.
    private MuralEntry? EntryIfMoved(int robot, RobotReport report)
    {
        var record = Ledger.Robots[robot];
        var place = PlaceOf(robot, report);
        var isAsRecorded = place is not { } at
            ? !report.Astray || record.Place is null
            : at == record.Position
                || (record is { Place: not null, LeasedClaim: { } leased } && report.Stage == LeaseStage.Working
                    && leased.Area.DistanceTo(at) <= Geometry.Wall.Allowance);
        return isAsRecorded ? null : new MuralEntry { Placed = new() { Robot = (uint)robot, At = place?.ToVec2() } };
    }
}
