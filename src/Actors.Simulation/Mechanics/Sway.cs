namespace GtgActors.Simulation.Mechanics;

/// <summary>
/// The carriage's other three degrees of freedom: depth, pitch and yaw. Only the cables' tension restores them. The
/// equations are Euler's, to first order in the tilt. The z axis points away from the wall.
/// </summary>
public sealed class Sway(RigSway spec, Carriage carriage, Cable[] cables)
{
    // A tumbling carriage is beyond a first-order model, so its tilt stops at this many radians.
    private const double LargestTilt = 0.5;

    // A hand, the floor or a snag adds this much damping, in 1/s.
    private const double TouchedDamping = 30;

    // A point (x, y) of the carriage is slope . (x, y) further from the wall than its centre is.
    private PlaneVector slope;
    private double speed, pitchRate, yawRate;

    /// <summary>How far the carriage is from the pulleys' plane, in metres.</summary>
    public double Depth { get; private set; }

    /// <summary>The turn about the carriage's x axis, in radians.</summary>
    public double Pitch => slope.Y;

    /// <summary>The turn about the carriage's y axis, in radians.</summary>
    public double Yaw => -slope.X;

    /// <summary>The wind's force onto the wall, in N.</summary>
    public double Wind { get; set; }

    /// <summary>From the point of the wall behind the nozzle to the point that the nozzle aims at.</summary>
    public PlaneVector PaintOffset => carriage.LeverArm(slope) * (spec.WallDistance + Depth);

    /// <summary>The width of the jet at the wall, as a share of its nominal width.</summary>
    public double Spread => 1 + (Depth / spec.WallDistance);

    /// <summary>A semi-implicit Euler step. One a tick is enough, since these modes are slow.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double dt, bool isTouched)
    {
        if (!spec.Enabled)
            return;
        Accelerate(dt, isTouched ? TouchedDamping : 0);
        Depth += speed * dt;
        slope += (new PlaneVector(-yawRate, pitchRate) - (slope.Perpendicular * carriage.Omega)) * dt;
        if (Depth < -spec.WallDistance)
            (Depth, speed) = (-spec.WallDistance, 0);
        if (slope.Dot(slope) > LargestTilt * LargestTilt)
            (slope, pitchRate, yawRate) = (slope * (LargestTilt / slope.Length), 0, 0);

        for (var i = 0; i < cables.Length; i++)
        {
            var rise = slope.Dot(cables[i].Mount);
            cables[i].DepthSpan = spec.PulleyDepths[i] - Depth - rise;
            cables[i].MountShift = slope * -(spec.MountDepth + (rise / 2));
        }
    }

    [MethodImpl(SimulationClock.EveryTick)]
    private void Accelerate(double dt, double extraDamping)
    {
        var (force, pitchMoment, yawMoment) = (-Wind, 0.0, 0.0);
        foreach (var cable in cables)
        {
            // The cable's pull along the carriage's own axes: in its plane, and along its normal.
            var (upright, outward) = (carriage.InBodyAxes(cable.Pull), cable.OutwardPull);
            var (along, normal) = (upright + (slope * outward), outward - slope.Dot(upright));
            force += outward;
            pitchMoment += (cable.Mount.Y * normal) - (spec.MountDepth * along.Y);
            yawMoment += (spec.MountDepth * along.X) - (cable.Mount.X * normal);
        }

        pitchMoment -= (carriage.Inertia - spec.YawInertia) * yawRate * carriage.Omega;
        yawMoment -= (spec.PitchInertia - carriage.Inertia) * pitchRate * carriage.Omega;
        speed += ((force / carriage.Mass) - ((spec.Damping + extraDamping) * speed)) * dt;
        pitchRate += ((pitchMoment / spec.PitchInertia) - ((spec.PitchDamping + extraDamping) * pitchRate)) * dt;
        yawRate += ((yawMoment / spec.YawInertia) - ((spec.YawDamping + extraDamping) * yawRate)) * dt;
    }
}
