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

    [Experimental("GTG9001")]
    public double LineWidth(Cap cap) => cap == Cap.Fill ? Spray.FillWidth : Spray.OutlineWidth;
}
