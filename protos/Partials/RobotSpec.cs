namespace GtgActors.Protos;

public sealed partial class RobotSpec
{
    /// <summary>The middle of the planning range of torque, which plans stay near.</summary>
    [Experimental("GTG9001")]
    public double MiddleTorque => (Winch.PlanMin + Winch.PlanMax) / 2;

    /// <summary>The best knowledge of where a pulley is: as drawn, plus what calibration found.</summary>
    [Experimental("GTG9001")]
    public (double X, double Y) CalibratedPulley(int cable) =>
        (Pulleys[cable].X + Calibration.PulleyOffsets[cable].X, Pulleys[cable].Y + Calibration.PulleyOffsets[cable].Y);

    /// <summary>Whether any kind of calibration has corrected the robot's geometry.</summary>
    [Experimental("GTG9001")]
    public bool IsCalibrated => Calibration.LengthLinear.Any(scale => scale != 0)
        || Calibration.PulleyOffsets.Any(offset => offset is not { X: 0, Y: 0 });

    /// <summary>Whether the robot has measured its own winches, cables and mass, which may else be far off.</summary>
    [Experimental("GTG9001")]
    public bool IsMeasured => Calibration.RigidityDoubt > 0;

    /// <summary>One winch's dry friction, in N m.</summary>
    [Experimental("GTG9001")]
    public double FrictionOf(int winch) =>
        Winch.Friction * (Calibration.FrictionScales.Count == 0 ? 1 : Calibration.FrictionScales[winch]);

    [Experimental("GTG9001")]
    public double RotorInertiaOf(int winch) =>
        Winch.RotorInertia * (Calibration.InertiaScales.Count == 0 ? 1 : Calibration.InertiaScales[winch]);

    /// <summary>
    /// A drum's radius, with the cable that is wound on it, when its cable has this calibrated length. It follows from
    /// the slope of the length calibration.
    /// </summary>
    [Experimental("GTG9001")]
    public double DrumRadiusAt(int winch, double length)
    {
        var linear = 1 + Calibration.LengthLinear[winch];
        var slopeSquared = (linear * linear) + (4 * Calibration.LengthQuadratic[winch] * length);
        return Winch.DrumRadius * Math.Sqrt(Math.Max(slopeSquared, 0.25));
    }

    [Experimental("GTG9001")]
    public double LineWidth(Cap cap) => cap == Cap.Fill ? Spray.FillWidth : Spray.OutlineWidth;
}
