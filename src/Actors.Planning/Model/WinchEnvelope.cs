using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtgActors.Planning.Model;

/// <summary>The torques that each winch may be given at one knot.</summary>
internal readonly record struct TorqueRange(Vector256<double> Least, Vector256<double> Most)
{
    /// <summary>How far above the range each torque is; negative below it, and zero inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Beyond(Vector256<double> torque) => torque - Clamp(torque);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Clamp(Vector256<double> torque) =>
        Vector256.MinNative(Vector256.MaxNative(torque, Least), Most);
}

/// <summary>What the winches can do along a path: their range of torque, least tension and top speed.</summary>
internal sealed class WinchEnvelope(RobotSpec robot)
{
    private const double Dt = Knots.Step;

    // A drive's torque fades from 90% of its top speed on.
    private const double UsableSpeedShare = 0.85;

    // The solver absorbs 5% more acceleration than the winches have, by leaving the path by under a millimetre.
    private const double AccelerationAllowance = 1.05;

    // Of the tension that the least torque gives. The solver aims for all of it, but turning the carriage takes some.
    private const double LeastTensionShare = 0.75;

    // m/s², allowed everywhere. At the workspace's edge the winches have none to spare, yet the carriage must move.
    private const double MinAcceleration = 0.3;

    // Until a robot has measured itself, its friction may be this share of the middle torque, whatever its setting is.
    private const double UnmeasuredFriction = 0.35;

    // m/s: the room for that friction fades in up to this speed, so that the range has no steps.
    private const double FullFrictionSpeed = 0.3;

    // Of the force that accelerates the carriage: how much more tension keeps a cable taut if the model is wrong.
    private const double SpareTensionShare = 0.5;

    private readonly CableGeometry geometry = new(robot);
    private readonly WinchSpec winch = robot.Winch;
    private readonly PlanningRange limits = PlanningRange.Of(robot);
    private readonly double mass = robot.Carriage.Mass;
    private readonly double fullMass = robot.Carriage.FullMass;
    private readonly double drumMass = robot.Winch.RotorInertia / robot.Winch.DrumRadius;
    private readonly double unknownFriction =
        robot.IsMeasured ? 0 : Math.Max(0, (UnmeasuredFriction * robot.MiddleTorque) - robot.Winch.Friction);

    /// <summary>The range that no knot's torque leaves.</summary>
    public TorqueRange Hard => new(Vector256.Create(limits.Least), Vector256.Create(limits.Most));

    /// <summary>No cable's planned tension is lower.</summary>
    public double LeastTension => LeastTensionShare * limits.Least / winch.DrumRadius;

    /// <summary>How far inside the torque limits the solver aims, since a penalty lets it overshoot a little.</summary>
    public double Margin => 0.008 * (limits.Most - limits.Least);

    /// <summary>The range for the rigid model. It leaves the firmware room under its clamp to add friction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TorqueRange TargetRangeAt(ReadOnlySpan<Point> path, int knot)
    {
        var (velocity, acceleration) = Derivatives(path, knot);
        var cables = geometry.At(Vec3.Upright(path[knot]));
        var spareTension = SpareTensionShare * fullMass * acceleration.Length;
        var least = LeastTorque(cables, velocity, acceleration, spareTension) + Vector256.Create(Margin);

        // Friction takes torque from a winch that reels in, and helps one that pays out.
        var reeling = -((cables.Jacobian.X * velocity.X) + (cables.Jacobian.Y * velocity.Y)) / FullFrictionSpeed;
        var share = Vector256.MinNative(Vector256.MaxNative(reeling, Vector256.Create(-1.0)), Vector256<double>.One);
        var most = Vector256.MinNative(
            Vector256.Create(limits.Most - Margin),
            Vector256.Create(winch.ClampMax - winch.Friction) - (unknownFriction * share));
        return new TorqueRange(Vector256.MinNative(least, most), most);
    }

    /// <summary>
    /// The next target range, narrowed by as much as a solve overshot: the method of multipliers. Where a cable came
    /// out too slack, as along the workspace's top, the other winches may use the torque that was kept for friction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TorqueRange Revised(in TorqueRange range, Vector256<double> torque, Vector256<double> tension)
    {
        var margin = Vector256.Create(Margin);
        var zero = Vector256<double>.Zero;
        var slackness = Hard.Least - (winch.DrumRadius * tension);
        var lack = Vector256.MaxNative(zero, Vector256.MaxNative(Hard.Least - torque, slackness) + margin);
        var excess = Vector256.MaxNative(zero, torque + margin - Hard.Most);
        var most = Vector256.GreaterThanAny(lack, margin) && Vector256.LessThanOrEqualAll(excess, zero)
            ? Hard.Most - margin
            : range.Most - excess;
        var least = Vector256.ConditionalSelect(
            Vector256.GreaterThan(lack, zero), Vector256.MaxNative(range.Least, torque) + lack, range.Least);
        return new TorqueRange(Vector256.MinNative(least, most), most);
    }

    /// <summary>
    /// The share of the path's speed that the winches can keep up at a knot, at most 1. It ignores the carriage's
    /// rotation, so it is optimistic in the frame's corners.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PaceAt(ReadOnlySpan<Point> path, int knot)
    {
        var (velocity, acceleration) = Derivatives(path, knot);
        var bySpeed = Math.Min(1, UsableSpeedShare * winch.MaxSpeed * winch.DrumRadius / velocity.Length);
        var size = acceleration.Length;
        if (size <= MinAcceleration)
            return bySpeed;
        var share = Math.Max(
            MinAcceleration / size, AccelerationAllowance * AffordableShare(path[knot], velocity, acceleration));
        return Math.Min(bySpeed, Math.Sqrt(share));
    }

    /// <summary>The most that the carriage can accelerate from rest along a unit vector, in m/s².</summary>
    public double AccelerationAt(Point place, Point direction) => AffordableShare(place, default, direction);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Point Velocity, Point Acceleration) Derivatives(ReadOnlySpan<Point> path, int knot)
    {
        var (before, after) = (path[Math.Max(knot - 1, 0)], path[Math.Min(knot + 1, path.Length - 1)]);
        return ((after - before) * (0.5 / Dt), (after + before - (2 * path[knot])) * (1 / (Dt * Dt)));
    }

    // The least torque allows for the rotor's inertia, as the carriage accelerates along a cable or swings across it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> LeastTorque(
        in CableKinematics cables, Point velocity, Point acceleration, double spareTension = 0)
    {
        var j = cables.Jacobian;
        var across = (j.X * velocity.Y) - (j.Y * velocity.X);
        var along = (j.X * acceleration.X) + (j.Y * acceleration.Y);
        return Vector256.MaxNative(
            Hard.Least + (drumMass * across * across * cables.InverseLength),
            Vector256.Create(limits.Least + (winch.DrumRadius * spareTension)) - (drumMass * along));
    }

    // The forces that torques in range can give form a polygon, with two sides parallel to each cable. Each lane finds
    // the share of the acceleration that fits between one pair of sides, on top of the weight.
    // The mass that is accelerated includes a full can.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AffordableShare(Point place, Point velocity, Point acceleration)
    {
        var cables = geometry.At(Vec3.Upright(place));
        var j = cables.Jacobian;
        var radius = winch.DrumRadius;
        var least = LeastTorque(cables, velocity, acceleration);
        var (middle, half) = (0.5 * (Hard.Most + least), 0.5 * (Hard.Most - least));
        var rotors = drumMass * ((j.X * acceleration.X) + (j.Y * acceleration.Y));
        var standing = j.X * (radius * mass * Dynamics.Gravity);
        var moving = radius * fullMass * ((j.X * acceleration.Y) - (j.Y * acceleration.X));
        var width = Vector256<double>.Zero;
        for (var cable = 0; cable < Knots.Winches; cable++)
        {
            var sine = (j.X * j.Y[cable]) - (j.Y * j.X[cable]);
            standing += sine * middle[cable];
            moving += sine * rotors[cable];
            width += Vector256.Abs(sine) * half[cable];
        }

        var room = width - (standing * Vector256.CopySign(Vector256<double>.One, moving));
        var share = room / (Vector256.Abs(moving) + Vector256.Create(1e-12));
        return Math.Min(Math.Min(share[0], share[1]), Math.Min(share[2], share[3]));
    }
}
