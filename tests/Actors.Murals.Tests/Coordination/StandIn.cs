using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Tests.Coordination;

/// <summary>Stands in for a robot and its agent. Each step takes as long as on a simulated robot.</summary>
internal sealed class StandIn(Frame frame)
{
    private const double MoveSpeed = 0.4;

    // Settling before and after the way to a plan's first knot, and the can's delays.
    private const double Overhead = 2;

    private RobotOrders? orders;
    private LeaseStage stage;
    private (Point Start, Point End, double Approach, double Seconds) step;
    private double worked;
    private double until;
    private double now;
    private Can? mounted;

    public Point Position { get; set; } = frame.Home.ToPoint();

    public Advice? Fault { get; set; }

    public bool IsEmergencyStopped { get; set; }

    /// <summary>The knots painted of each task, counting again any that were painted again.</summary>
    public Dictionary<uint, uint> Painted { get; } = [];

    /// <summary>The token of its last lease.</summary>
    public ulong Token => orders?.Lease.Token ?? 0;

    public int CanChanges { get; private set; }

    public int FreshCans { get; private set; }

    /// <summary>Its can sprays nothing until a fresh one is mounted.</summary>
    public bool IsCanEmpty { get; set; }

    /// <summary>When paint last landed at each knot of each task, in seconds.</summary>
    public Dictionary<(uint Task, uint Knot), double> LandedAt { get; } = [];

    public bool IsMoving => stage == LeaseStage.Working && now < until && Fault is null;

    private uint Knot => (uint)(100 * Math.Clamp(worked - step.Approach, 0, step.Seconds));

    public void Obey(RobotOrders next)
    {
        if (next.Lease is { } lease && (next.Mural != orders?.Mural || lease.Token > orders.Lease.Token))
        {
            orders = next;
            stage = LeaseStage.Working;
            worked = 0;
            var start = next.Task?.Start() ?? (lease.MoveTo ?? lease.From).ToPoint();
            var end = next.Task?.End() ?? start;
            var left = (next.Task?.Seconds ?? 0) - ((next.Progress?.PaintedUntil ?? 0) / 100.0);
            step = (start, end, (Position.DistanceTo(start) / MoveSpeed) + Overhead, left);
        }

        if (stage != LeaseStage.Working || next.Lease?.Token != orders!.Lease.Token)
            return;
        until = (next.Stamp.SentMs / 1000.0) + next.ValidS;
        if (next.ValidS == 0)
            End(LeaseStage.GivenUp);
    }

    public RobotReport ReportAt(TimeSpan time)
    {
        if (IsMoving)
            Work(time.TotalSeconds - now);
        now = time.TotalSeconds;
        if (Fault is not null && stage == LeaseStage.Working)
            End(LeaseStage.GivenUp);
        var knot = (orders?.Progress?.PaintedUntil ?? 0) + Knot;
        var status = new RobotStatus { Can = mounted, EmergencyStop = IsEmergencyStopped };
        return new RobotReport
        {
            Stamp = new Stamp { Boot = 1, SentMs = (long)time.TotalMilliseconds },
            Robot = new() { Name = frame.Name, Position = Position.ToVec2(), Advice = Fault, Status = status },
            Mural = orders?.Mural ?? "",
            Token = Token,
            Stage = stage,
            Progress = orders?.Task is { } task
                ? new() { PaintedUntil = knot, Knots = (uint)(100 * task.Seconds), Share = knot / 100.0 / task.Seconds }
                : null,
        };
    }

    private void Work(double seconds)
    {
        var from = orders!.Progress?.PaintedUntil ?? 0;
        var before = Knot;
        worked += seconds;
        for (var knot = before; knot < Knot && !IsCanEmpty; knot++)
            LandedAt[(orders.Lease.Paint, from + knot)] = now;
        Position = worked < step.Approach
            ? Point.Lerp(orders.Lease.From.ToPoint(), step.Start, worked / step.Approach)
            : Point.Lerp(step.Start, step.End, Math.Min(1, (worked - step.Approach) / Math.Max(step.Seconds, 1e-9)));
        if (worked < step.Approach + step.Seconds)
            return;
        if (orders.Lease.Mount is { } can)
        {
            CanChanges += mounted is null ? 0 : 1;
            FreshCans += orders.Lease.FreshCan ? 1 : 0;
            IsCanEmpty &= !orders.Lease.FreshCan;
            mounted = can;
        }

        End(LeaseStage.Completed);
    }

    private void End(LeaseStage last)
    {
        stage = last;
        if (orders!.Lease is { HasPaint: true, Paint: var task })
            Painted[task] = Painted.GetValueOrDefault(task) + Knot;
    }
}
