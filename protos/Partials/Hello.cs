namespace GtgActors.Protos;

public sealed partial class Hello
{
    [Experimental("GTG9001")]
    public const uint CurrentProtocol = 1;

    /// <summary>The handshake that configures the firmware for this robot.</summary>
    [Experimental("GTG9001")]
    public static Hello For(RobotSpec robot)
    {
        var cables = Enumerable.Range(0, Knots.Winches).ToArray();
        return new Hello
        {
            ProtocolVersion = CurrentProtocol,
            Pulleys = { cables.Select(robot.CalibratedPulley).SelectMany(p => new[] { (float)p.X, (float)p.Y }) },
            Mounts = { robot.Mounts.SelectMany(m => new[] { (float)m.X, (float)m.Y }) },
            LengthLinear = { robot.Calibration.LengthLinear.Select(c => (float)c) },
            LengthQuadratic = { robot.Calibration.LengthQuadratic.Select(c => (float)c) },
            Reversed = (uint)cables.Where(i => robot.Winch.Reversed[i]).Sum(i => 1 << i),
            DrumRadius = (float)robot.Winch.DrumRadius,
            RotorInertia = (float)robot.Winch.RotorInertia,
            Friction = (float)robot.Winch.Friction,
            MaxSpeed = (float)robot.Winch.MaxSpeed,
            CurrentLimit = (float)robot.Winch.CurrentLimit,
            ClampMin = (float)robot.Winch.ClampMin,
            ClampMax = (float)robot.Winch.ClampMax,
            PlanMin = (float)robot.Winch.PlanMin,
            PlanMax = (float)robot.Winch.PlanMax,
            Mass = (float)robot.Carriage.Mass,
            Inertia = (float)robot.Carriage.Inertia,
            CableRigidity = (float)robot.Cable.Rigidity,
            CableLeadLength = (float)robot.Cable.LeadLength,
            OpenDelayMs = Milliseconds(robot.Spray.OpenDelay),
            CloseDelayMs = Milliseconds(robot.Spray.CloseDelay),
            ShortestPulseMs = Milliseconds(robot.Spray.ShortestPulse),
            LinkTimeoutMs = Milliseconds(robot.Safety.LinkTimeout),
            TrackingLimit = (float)robot.Safety.TrackingLimit,
            FrameMargin = (float)robot.Safety.FrameMargin,
            MoveSpeed = (float)robot.Safety.MoveSpeed,
            CableTolerance = (float)robot.Safety.CableTolerance,
            FrictionScales = { robot.Calibration.FrictionScales.Select(scale => (float)scale) },
            InertiaScales = { robot.Calibration.InertiaScales.Select(scale => (float)scale) },
            LengthDoubt = (float)robot.Calibration.LengthDoubt,
            RigidityDoubt = (float)robot.Calibration.RigidityDoubt,
        };
    }

    private static uint Milliseconds(double seconds) => (uint)Math.Round(seconds * 1000);
}
