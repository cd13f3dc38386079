namespace GtgActors.Planning.Calibration;

/// <summary>One cable's parameters, as calibration fits them.</summary>
/// <param name="Zero">
/// The offset that a logged reading lacks because the run was homed with a wrong geometry. The next homing cancels it,
/// so it is fitted but not kept.
/// </param>
public readonly record struct CableModel(Point Pulley, Point Mount, double Linear, double Quadratic, double Zero)
{
    public static CableModel[] Of(RobotSpec robot) =>
    [
        .. Enumerable.Range(0, Knots.Winches).Select(i => new CableModel(
            robot.CalibratedPulley(i),
            (robot.Mounts[i].X, robot.Mounts[i].Y),
            robot.Calibration.LengthLinear[i],
            robot.Calibration.LengthQuadratic[i],
            Zero: 0)),
    ];

    /// <summary>The firmware's polynomial, from the drum's reading to the length at the middle torque.</summary>
    public double LengthOf(double reading) => (reading + Zero) * (1 + Linear + (Quadratic * (reading + Zero)));

    /// <summary>The length that is truly paid out for each metre that the drum reads.</summary>
    public double SlopeAt(double reading) => 1 + Linear + (2 * Quadratic * (reading + Zero));

    public double ReadingOf(double length) =>
        (2 * length / (1 + Linear + Math.Sqrt(Math.Max(0, Math.Pow(1 + Linear, 2) + (4 * Quadratic * length))))) - Zero;

    /// <summary>The vector from the pulley to the cable's mount on the carriage.</summary>
    public Point Span(Point nozzle, double tilt = 0) => nozzle + Mount.Rotated(tilt) - Pulley;
}
