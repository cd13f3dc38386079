using GtgActors.Planning.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// What the settings predict of the four cables at one place and under one load: how much longer each is than its drum
/// says, and how far the carriage tilts.
/// </summary>
internal sealed class LoadedCables
{
    private readonly CableFit fit;
    private readonly Point place;
    private readonly Point[] outward = new Point[Knots.Winches];

    /// <param name="home">Where the robot was homed. No error of geometry shows there.</param>
    public LoadedCables(RobotSpec robot, CableFit fit, Point home, CablePose pose, CableLoad[] loads)
    {
        (this.fit, place) = (fit, pose.Position);
        var (turning, righting) = (0.0, 0.0);
        for (var i = 0; i < Knots.Winches; i++)
        {
            var (span, homed) = (fit.SpanAt(i, pose), fit.SpanAt(i, new CablePose(home, 0, 0)));
            var paidOut = span.Length - homed.Length;
            outward[i] = span.Unit;
            Levers[i] = fit.MountOf(i).Rotated(pose.Theta).Cross(outward[i]);
            turning -= loads[i].Tension * fit.MountOf(i).Cross(outward[i]);
            righting -= loads[i].Tension * fit.MountOf(i).Dot(outward[i]);

            // A length is true at the middle torque. Without a length calibration, that holds only where it was homed.
            var middleTension = robot.MiddleTorque / robot.Winch.DrumRadius;
            var perNewton = (span.Length + robot.Cable.LeadLength) / robot.Cable.Rigidity;
            Stretch[i] = ((loads[i].Tension - middleTension) * perNewton)
                + (robot.Calibration.LengthLinear[i] == 0 ? paidOut * middleTension / robot.Cable.Rigidity : 0);
            StretchDoubt[i] = loads[i].Doubt * perNewton;

            Sensitivity[i, ModelErrors.Slip + i] = Sensitivity[i, ModelErrors.Zero + i] = 1;
            Sensitivity[i, ModelErrors.OwnScale + i] = Sensitivity[i, ModelErrors.CommonScale] = paidOut;
            Sensitivity[i, ModelErrors.PulleyX + i] = outward[i].X - homed.Unit.X;
            Sensitivity[i, ModelErrors.PulleyY + i] = outward[i].Y - homed.Unit.Y;
            Sensitivity[i, ModelErrors.BuildUp] = paidOut * paidOut;
            Sensitivity[i, ModelErrors.Compliance] = Stretch[i];
        }

        // The cables' moment about the nozzle is turning cos(tilt) - righting sin(tilt).
        Tilt = righting > 0 ? Math.Atan2(turning, righting) : 0;
    }

    /// <summary>The tilt at which these tensions leave no moment on the carriage.</summary>
    public double Tilt { get; }

    public Vector<double> Stretch { get; } = CreateVector.Dense<double>(Knots.Winches);

    /// <summary>What the doubt of each tension amounts to in length.</summary>
    public Vector<double> StretchDoubt { get; } = CreateVector.Dense<double>(Knots.Winches);

    /// <summary>How much longer each cable gets for each radian of tilt.</summary>
    public Vector<double> Levers { get; } = CreateVector.Dense<double>(Knots.Winches);

    /// <summary>What each of the <see cref="ModelErrors"/> adds to each drum's reading.</summary>
    public Matrix<double> Sensitivity { get; } = CreateMatrix.Dense<double>(Knots.Winches, ModelErrors.Count);

    /// <summary>How much longer each cable gets for each metre along x, and along y.</summary>
    public Matrix<double> Directions =>
        CreateMatrix.Dense(Knots.Winches, 2, (cable, axis) => axis == 0 ? outward[cable].X : outward[cable].Y);

    /// <summary>Each cable's span at this place and <see cref="Tilt"/>, less its reading and its stretch.</summary>
    public Vector<double> ShortfallOf(Vector<double> readings) =>
        CreateVector.Dense(Knots.Winches, i => fit.LengthAt(i, new CablePose(place, Tilt, 0))) - readings - Stretch;

    /// <summary>How far the position from the top two cables alone moves when they get this much longer.</summary>
    public Point TopCablesShift(double right, double left) =>
        new Point((right * outward[2].Y) - (left * outward[1].Y), (left * outward[1].X) - (right * outward[2].X))
        / outward[1].Cross(outward[2]);
}
