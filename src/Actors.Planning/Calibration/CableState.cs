namespace GtgActors.Planning.Calibration;

/// <summary>What the drums measure at one moment, with a number for each cable.</summary>
/// <param name="Readings">Lengths with no calibration applied.</param>
/// <param name="Stretches">How much longer each cable is than at the middle torque.</param>
/// <param name="Tensions">Zero when the log has no torques.</param>
public sealed record CableState(double[] Readings, double[] Stretches, double[] Tensions)
{
    private const int Iterations = 12;
    private const double Converged = 1e-8; // m and rad

    /// <summary>With no tensions known, the carriage is taken to be upright and the cables not to stretch.</summary>
    public static CableState Unloaded(double[] readings) =>
        new(readings, new double[Knots.Winches], new double[Knots.Winches]);

    /// <summary>The mean over some rows of the log.</summary>
    /// <param name="robot">Its calibration must be the one that the log was made under.</param>
    public static CableState Of(RobotLog log, RobotSpec robot, IReadOnlyList<int> rows)
    {
        double[] Mean(Func<int, int, double> value) =>
            [.. Enumerable.Range(0, Knots.Winches).Select(cable => rows.Average(row => value(row, cable)))];

        var lengths = Mean((row, cable) => log.Rows[row].Lengths[cable]);
        if (!log.IsTelemetry)
            return Unloaded(lengths);
        var tensions = Mean((row, cable) => WinchFit.Tension(log, row, cable, robot.Winch, robot.Winch.Friction));
        var middle = robot.MiddleTorque / robot.Winch.DrumRadius;
        return new CableState(
            [.. CableModel.Of(robot).Zip(lengths, (cable, length) => cable.ReadingOf(length))],
            [.. tensions.Zip(lengths, (t, l) => (t - middle) * (l + robot.Cable.LeadLength) / robot.Cable.Rigidity)],
            tensions);
    }

    public double Length(CableModel[] cables, int cable) => cables[cable].LengthOf(Readings[cable]) + Stretches[cable];

    /// <summary>The position that best fits the four lengths, and the tilt at which their moments cancel.</summary>
    public (Point Position, double Tilt) Locate(CableModel[] cables)
    {
        var position = cables.Aggregate(default(Point), (sum, c) => sum + c.Pulley) / cables.Length;
        var tilt = 0.0;
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var spans = Array.ConvertAll(cables, cable => cable.Span(position, tilt));
            var step = LeastSquaresMotion(spans, [.. spans.Select((span, i) => Length(cables, i) - span.Length)]);
            position += step;
            var (moment, stiffness) = (0.0, 0.0);
            for (var i = 0; i < cables.Length; i++)
            {
                var arm = cables[i].Mount.Rotated(tilt);
                var pull = -Math.Max(0, Tensions[i]) * spans[i].Unit;
                moment += arm.Cross(pull);
                stiffness += arm.Dot(pull);
            }

            var turn = stiffness > 0 ? moment / stiffness : 0;
            tilt += turn;
            if (step.Length + Math.Abs(turn) < Converged)
                break;
        }

        return (position, tilt);
    }

    /// <summary>The small motion that best explains these changes in the lengths of the spans.</summary>
    public static Point LeastSquaresMotion(Point[] spans, double[] changes)
    {
        var (xx, xy, yy) = (0.0, 0.0, 0.0);
        var sum = default(Point);
        for (var i = 0; i < spans.Length; i++)
        {
            var u = spans[i].Unit;
            (xx, xy, yy) = (xx + (u.X * u.X), xy + (u.X * u.Y), yy + (u.Y * u.Y));
            sum += changes[i] * u;
        }

        return new Point((yy * sum.X) - (xy * sum.Y), (xx * sum.Y) - (xy * sum.X)) / ((xx * yy) - (xy * xy));
    }

    /// <summary>Extra tensions, the largest of them 1, that balance each other and so move nothing.</summary>
    public static double[] SelfStress(CableModel[] cables, Point position)
    {
        var spans = Array.ConvertAll(cables, cable => cable.Span(position));
        var unbalanced = LeastSquaresMotion(spans, [1, 1, 1, 1]);
        var stress = Array.ConvertAll(spans, span => 1 - span.Unit.Dot(unbalanced));
        return Array.ConvertAll(stress, share => share / stress.Max());
    }
}
