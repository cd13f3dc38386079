namespace GtgActors.Planning.Model;

/// <summary>
/// Where the robot can paint: the places, clear of the frame, where it can hold both a full can and an empty one.
/// </summary>
public sealed class Workspace
{
    // Metres beyond the frame margin, so that an ordinary tracking error does not make the firmware halt.
    private const double TrackingRoom = 0.05;

    private const int Rows = 200;
    private const int StepsAlongLine = 12;
    private const int Rays = 720;
    private const double Resolution = 0.25e-3; // m

    // A cache of one, since every stage of a plan asks for the same robot's workspace.
    private static volatile Workspace? latest;

    private readonly RobotSpec robot;
    private readonly Statics statics;
    private readonly Box clearOfFrame;
    private readonly Lazy<Box> upright;

    private Workspace(RobotSpec robot)
    {
        this.robot = robot;
        statics = new Statics(robot, robot.Carriage.MaxTilt);
        var p = Enumerable.Range(0, Knots.Winches).Select(robot.CalibratedPulley).ToArray();
        Frame = new Box(
            Math.Max(p[2].X, p[3].X), Math.Max(p[0].Y, p[3].Y), Math.Min(p[0].X, p[1].X), Math.Min(p[1].Y, p[2].Y));
        clearOfFrame = Frame.Grown(-robot.Safety.FrameMargin - TrackingRoom);
        var (least, most) = PlanningRange.Of(robot);
        Rectangle = LargestRectangle(statics) ?? throw new InputException(
            $"This robot cannot hold its carriage around the middle of its frame with {least:0.###} to {most:0.###} "
            + "N m on each winch. Check robot.winch (plan-min, plan-max, drum-radius), "
            + "robot.carriage (full-mass, max-tilt), robot.mounts and robot.safety.frame-margin.");
        upright = new(() => LargestRectangle(new Statics(robot, maxTilt: 0)) ?? Rectangle);
    }

    /// <summary>The rectangle inside the four pulleys.</summary>
    public Box Frame { get; }

    /// <summary>The largest rectangle in the workspace that is centred on the frame. Artwork is fitted to it.</summary>
    public Box Rectangle { get; }

    /// <summary>
    /// The largest such rectangle for a carriage that must stay upright, as the paper's estimator assumes. If the robot
    /// has none, this is the whole <see cref="Rectangle"/>.
    /// </summary>
    public Box UprightRectangle => upright.Value;

    /// <exception cref="InputException">The robot can hold nothing.</exception>
    public static Workspace Of(RobotSpec robot) =>
        latest is { } known && known.robot.Equals(robot) ? known : latest = new Workspace(robot.Clone());

    public bool Contains(Point place) => Rectangle.Contains(place) || IsFeasible(statics, place);

    /// <summary>The workspace's edge as seen from the middle of the frame, for pictures.</summary>
    public IEnumerable<Point> Outline() =>
        from ray in Enumerable.Range(0, Rays)
        let turn = new Point(1, 0).Rotated(Math.Tau * ray / Rays)
        let toCorner = new Point(turn.X * Frame.Width, turn.Y * Frame.Height) / Math.Sqrt(2)
        let direction = toCorner / toCorner.Length
        let distance = FeasibleDistance(far => Contains(Frame.Centre + (direction * far)), toCorner.Length)
        select Frame.Centre + (direction * distance);

    private bool IsFeasible(Statics holding, Point place) => clearOfFrame.Contains(place)
        && holding.CanHold(place, robot.Carriage.FullMass)
        && holding.CanHold(place, robot.Carriage.EmptyMass);

    // Grows the rectangle a row at a time. It can be no wider than its narrowest row.
    private Box? LargestRectangle(Statics holding)
    {
        var best = default(Point);
        var halfWidth = clearOfFrame.Width / 2;
        for (var row = 0; row <= Rows && halfWidth > 0; row++)
        {
            var halfHeight = clearOfFrame.Height / 2 * row / Rows;
            halfWidth = FeasibleDistance(x => CornersAreFeasible(holding, x, halfHeight), halfWidth);
            if (halfWidth * halfHeight > best.X * best.Y)
                best = new Point(halfWidth, halfHeight);
        }

        // Rounded down to whole millimetres, less one for the places between the samples.
        var half = new Point(Math.Floor(best.X * 1000) - 1, Math.Floor(best.Y * 1000) - 1) / 1000;
        return half is { X: > 0, Y: > 0 } ? Box.Around([Frame.Centre - half, Frame.Centre + half]) : null;
    }

    // How far along a line every place is feasible. The workspace is not convex (its top sags), so the line is walked
    // outwards before its end is bisected.
    private static double FeasibleDistance(Func<double, bool> isFeasibleAt, double atMost)
    {
        var inside = 0.0;
        for (var step = 0; step <= StepsAlongLine; step++)
        {
            var outside = atMost * step / StepsAlongLine;
            if (isFeasibleAt(outside))
            {
                inside = outside;
                continue;
            }

            while (outside - inside > Resolution)
            {
                var middle = (inside + outside) / 2;
                (inside, outside) = isFeasibleAt(middle) ? (middle, outside) : (inside, middle);
            }

            break;
        }

        return inside;
    }

    private bool CornersAreFeasible(Statics holding, double x, double y) =>
        IsFeasible(holding, Frame.Centre + (x, y)) && IsFeasible(holding, Frame.Centre + (-x, y))
        && IsFeasible(holding, Frame.Centre + (x, -y)) && IsFeasible(holding, Frame.Centre + (-x, -y));
}
