using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Estimation;

/// <summary>The pose that best explains some cable lengths.</summary>
/// <param name="Misfit">The error in one length that would leave this residual; positive for too long.</param>
internal readonly record struct CablePose(Point Position, double Theta, double Misfit);

/// <summary>Forward kinematics by Gauss-Newton. It shares no code with the firmware's, so as to check it.</summary>
internal sealed class CableFit(RobotSpec robot)
{
    // The cables say little about rotation, so it has a prior: 2 degrees weigh as much as 2 mm of cable.
    private const double RotationPrior = 0.002 / (2 * Math.PI / 180);

    private readonly Point[] pulleys =
        [.. Enumerable.Range(0, Knots.Winches).Select(i => (Point)robot.CalibratedPulley(i))];
    private readonly Point[] mounts = [.. robot.Mounts.Select(mount => new Point(mount.X, mount.Y))];

    public Point Middle => (pulleys[0] + pulleys[1] + pulleys[2] + pulleys[3]) / 4;

    public double Diagonal => Math.Max(pulleys[0].DistanceTo(pulleys[2]), pulleys[1].DistanceTo(pulleys[3]));

    public Point MountOf(int cable) => mounts[cable];

    /// <summary>The vector from a cable's pulley to its mount.</summary>
    public Point SpanAt(int cable, CablePose pose) =>
        pose.Position + mounts[cable].Rotated(pose.Theta) - pulleys[cable];

    public double LengthAt(int cable, CablePose pose) => SpanAt(cable, pose).Length;

    /// <param name="lengths">From pulley to carriage; NaN for a cable to leave out.</param>
    /// <param name="tilt">The rotation that is expected.</param>
    /// <param name="near">A pose from which to start, if one is known.</param>
    public CablePose Fit(ReadOnlySpan<double> lengths, double tilt = 0, CablePose? near = null)
    {
        // From the middle of the frame, any two cables converge on the solution that lies inside it.
        var pose = near ?? new CablePose(Middle, tilt, 0);
        for (var iteration = 0; iteration < 30; iteration++)
        {
            var next = Step(pose, lengths, tilt);
            var converged = next.Position.DistanceTo(pose.Position) < 1e-6 && Math.Abs(next.Theta - pose.Theta) < 1e-4;
            pose = next;
            if (converged)
                break;
        }

        return pose;
    }

    private CablePose Step(CablePose pose, ReadOnlySpan<double> lengths, double tilt)
    {
        // The normal equations [xx xy xt; . yy yt; . . tt] step = [gx; gy; gt].
        double xx = 1e-9, xy = 0, yy = 1e-9, xt = 0, yt = 0, tt = RotationPrior * RotationPrior;
        double gx = 0, gy = 0, gt = tt * (tilt - pose.Theta);
        double squares = gt * (tilt - pose.Theta), sum = 0;
        for (var i = 0; i < Knots.Winches; i++)
        {
            if (double.IsNaN(lengths[i]))
                continue;
            var arm = mounts[i].Rotated(pose.Theta);
            var cable = pose.Position + arm - pulleys[i];
            var (x, y) = cable / cable.Length;
            var t = arm.Cross(new Point(x, y));
            var excess = lengths[i] - cable.Length;
            (xx, xy, yy, xt, yt, tt) =
                (xx + (x * x), xy + (x * y), yy + (y * y), xt + (x * t), yt + (y * t), tt + (t * t));
            (gx, gy, gt) = (gx + (x * excess), gy + (y * excess), gt + (t * excess));
            squares += excess * excess;
            sum += excess;
        }

        // Eliminate the position, solve for the turn, and substitute back.
        Point Solve(double bx, double by) =>
            new Point((yy * bx) - (xy * by), (xx * by) - (xy * bx)) / ((xx * yy) - (xy * xy));
        var free = Solve(gx, gy);
        var perTurn = Solve(xt, yt);
        var coupling = new Point(xt, yt);
        var turn = Math.Clamp((gt - coupling.Dot(free)) / (tt - coupling.Dot(perTurn)), -0.3, 0.3);

        // The fitted position absorbs about half of the squared error of one cable, so the residual is doubled.
        return new CablePose(
            pose.Position + free - (perTurn * turn), pose.Theta + turn, Math.CopySign(Math.Sqrt(2 * squares), sum));
    }
}
