using GtgActors.Planning.Model;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Planning.Calibration;

/// <summary>Friction and cable rigidity, from the lengths and torques of a log alone.</summary>
internal static class WinchFit
{
    /// <summary>A value whose standard error is a larger share of it counts as unknown.</summary>
    public const double MaxRelativeError = 0.15;

    // In m/s. Between these speeds a drum is neither at rest nor sliding freely.
    private const double CreepSpeed = 0.005;
    private const double SlidingSpeed = 0.03;

    private const int MinEquations = 200;

    // About this many neighbouring rows share one error, which makes the true standard errors larger.
    private const double CorrelatedRows = 10;

    private const double CellSize = 0.02; // m: targets in one square of this size count as one place

    private static readonly int[] Cables = [.. Enumerable.Range(0, Knots.Winches)];

    /// <summary>t = (τ + friction × sign(l′)) / r + (I / r²) l″, where l′ is positive on paying out.</summary>
    public static double Tension(RobotLog log, int row, int cable, WinchSpec winch, double friction)
    {
        var (rate, acceleration) = log.Derivatives(row, r => r.Lengths[cable]);
        var torque = log.Rows[row].Torques[cable] + (friction * Math.Tanh(rate / CreepSpeed));
        return (torque + (winch.RotorInertia * acceleration / winch.DrumRadius)) / winch.DrumRadius;
    }

    /// <summary>
    /// The Coulomb friction that balances the forces on the moving carriage, in N m; null if the log does not tell.
    /// The mass, a viscous loss and a bias on each cable are fitted too, so that the friction does not absorb them.
    /// </summary>
    public static double? Friction(RobotLog log, RobotSpec robot)
    {
        var cables = CableModel.Of(robot);
        List<(double[] Terms, double Sum)> equations = [];
        foreach (var (row, now) in log.Rows.Index())
        {
            var rates = Array.ConvertAll(Cables, i => log.Derivatives(row, r => r.Lengths[i]).Rate);
            if (rates.Any(rate => Math.Abs(rate) < SlidingSpeed))
                continue;
            var pulls = Array.ConvertAll(cables, cable => -cable.Span(now.Estimate).Unit);
            Point Force(Func<int, double> tension) =>
                Cables.Aggregate(default(Point), (sum, i) => sum + (tension(i) * pulls[i]));
            var acceleration = new Point(
                log.Derivatives(row, r => r.Estimate.X).Acceleration,
                log.Derivatives(row, r => r.Estimate.Y).Acceleration);
            Point[] terms =
            [
                Force(i => Math.Sign(rates[i]) / robot.Winch.DrumRadius),
                Force(i => rates[i]),
                -(acceleration + new Point(0, Dynamics.Gravity)),
                .. pulls,
            ];
            var rest = -Force(i => Tension(log, row, i, robot.Winch, friction: 0));
            equations.Add(([.. terms.Select(term => term.X)], rest.X));
            equations.Add(([.. terms.Select(term => term.Y)], rest.Y));
        }

        // For a winch with almost no friction, it is enough that the standard error is small beside the torque.
        return FirstCoefficient(equations) is var (friction, error)
            && error < MaxRelativeError * Math.Max(friction, robot.MiddleTorque / 20) && friction > -3 * error
            ? Math.Max(0, friction)
            : null;
    }

    /// <summary>
    /// EA in newtons, from the longest time for which the carriage stood still; null if the tension did not vary then.
    /// A self-stress n does no work on the carriage, so Σ n δl = −Σ n δt (l + lead) / EA even if the carriage shifts.
    /// </summary>
    public static double? Rigidity(RobotLog log, RobotSpec robot)
    {
        var still = log.Rows.Index()
            .GroupBy(row => (Math.Round(row.Item.Target.X / CellSize), Math.Round(row.Item.Target.Y / CellSize)))
            .MaxBy(cell => cell.Count())!.Where(row => log.SpeedAt(row.Index) < SlidingSpeed).ToList();
        if (still.Count < MinEquations)
            return null;
        var first = still[0].Item;
        var stress = CableState.SelfStress(CableModel.Of(robot), first.Target);
        double Stretch(Func<int, double> tension) =>
            Cables.Sum(i => stress[i] * tension(i) * (first.Lengths[i] + robot.Cable.LeadLength));

        List<(double[] Terms, double Sum)> equations = [];
        foreach (var (row, now) in still)
        {
            // The direction of friction is known only while the drums all wind the same way.
            double Wound(LogRow r) => -Cables.Sum(i => stress[i] * (r.Lengths[i] - first.Lengths[i]));
            var rate = log.Derivatives(row, Wound).Rate / stress.Sum();
            if (Math.Abs(rate) > CreepSpeed / 2)
            {
                equations.Add((
                    [Wound(now), Math.Sign(rate), 1], Stretch(i => Tension(log, row, i, robot.Winch, friction: 0))));
            }
        }

        return FirstCoefficient(equations) is var (rigidity, error) && error < MaxRelativeError * rigidity
            ? rigidity
            : null;
    }

    // The first coefficient of a linear least-squares fit, with its standard error; null for too few equations.
    private static (double Value, double Error)? FirstCoefficient(List<(double[] Terms, double Sum)> equations)
    {
        if (equations.Count < MinEquations)
            return null;
        var terms = Matrix<double>.Build.DenseOfRowArrays(equations.Select(equation => equation.Terms));
        var sums = Vector<double>.Build.DenseOfEnumerable(equations.Select(equation => equation.Sum));
        var inverse = terms.TransposeThisAndMultiply(terms).Inverse();
        var solution = inverse * terms.TransposeThisAndMultiply(sums);
        var variance = Math.Pow(((terms * solution) - sums).L2Norm(), 2) / equations.Count;
        return (solution[0], Math.Sqrt(CorrelatedRows * variance * inverse[0, 0]));
    }
}
