using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Planning.Calibration;

/// <summary>Friction and cable rigidity, from the lengths and torques of a log alone.</summary>
internal static class WinchFit
{
    // In m/s. Between these, a drum is neither at rest nor sliding freely.
    private const double CreepSpeed = 0.005, SlidingSpeed = 0.03;

    private const int MinEquations = 200;

    // About this many neighbouring rows share one error, so standard errors are larger than they look.
    private const double RowsAlike = 10;

    private const double MaxRelativeError = 0.15;

    private static readonly int[] Cables = [.. Enumerable.Range(0, Knots.Winches)];

    /// <summary>t = (τ + friction × sign(l′)) / r + (I / r²) l″, where l′ is positive on paying out.</summary>
    public static double Tension(RobotLog log, int row, int cable, WinchSpec winch, double friction)
    {
        var (rate, acceleration) = log.Change(row, r => r.Lengths[cable]);
        var torque = log.Rows[row].Torques[cable] + (friction * Math.Tanh(rate / CreepSpeed));
        return (torque + (winch.RotorInertia * acceleration / winch.DrumRadius)) / winch.DrumRadius;
    }

    /// <summary>
    /// The Coulomb friction that balances the forces on the moving carriage, in N m; null if the log does not tell.
    /// The mass, a viscous loss and a bias on each cable are fitted beside it, so that it does not stand in for them.
    /// </summary>
    public static double? Friction(RobotLog log, RobotSpec robot)
    {
        var cables = CableModel.Of(robot);
        List<(double[] Terms, double Sum)> equations = [];
        foreach (var (row, now) in log.Rows.Index())
        {
            var rates = Array.ConvertAll(Cables, i => log.Change(row, r => r.Lengths[i]).Rate);
            if (rates.Any(rate => Math.Abs(rate) < SlidingSpeed))
                continue;
            var pulls = Array.ConvertAll(cables, cable => -cable.Span(now.Estimate).Unit);
            Point Force(Func<int, double> tension) =>
                Cables.Aggregate(default(Point), (sum, i) => sum + (tension(i) * pulls[i]));
            var acceleration = new Point(
                log.Change(row, r => r.Estimate.X).Acceleration, log.Change(row, r => r.Estimate.Y).Acceleration);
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

        // A winch with next to no friction has been measured well enough when the doubt is small beside its torque.
        return FirstCoefficient(equations) is var (friction, error)
            && error < MaxRelativeError * Math.Max(friction, robot.MiddleTorque / 20) && friction > -3 * error
            ? Math.Max(0, friction)
            : null;
    }

    /// <summary>
    /// EA in newtons, from the longest time for which the carriage stood still; null if the tension did not vary then.
    /// A self-stress n does no work on the carriage, so Σ n δl = −Σ n δt (l + lead) / EA however that shifts.
    /// </summary>
    public static double? Rigidity(RobotLog log, RobotSpec robot)
    {
        var still = log.Rows.Index().GroupBy(row => row.Item.Target.Cell(size: 0.02)).MaxBy(group => group.Count())!
            .Where(row => log.SpeedAt(row.Index) < SlidingSpeed).ToList();
        if (still.Count < MinEquations)
            return null;
        var first = still[0].Item;
        var stress = CableState.SelfStress(CableModel.Of(robot), first.Target);
        double Stretch(Func<int, double> tension) =>
            Cables.Sum(i => stress[i] * tension(i) * (first.Lengths[i] + robot.Cable.LeadLength));

        List<(double[] Terms, double Sum)> equations = [];
        foreach (var (row, now) in still)
        {
            // Only while the drums wind one way together is it known which way friction acts.
            double Wound(LogRow r) => -Cables.Sum(i => stress[i] * (r.Lengths[i] - first.Lengths[i]));
            var rate = log.Change(row, Wound).Rate / stress.Sum();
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

    private static (double, double) Cell(this Point point, double size) =>
        (Math.Round(point.X / size), Math.Round(point.Y / size));

    // By linear least squares, with its standard error.
    private static (double Value, double Error)? FirstCoefficient(List<(double[] Terms, double Sum)> equations)
    {
        if (equations.Count < MinEquations)
            return null;
        var terms = Matrix<double>.Build.DenseOfRowArrays(equations.Select(equation => equation.Terms));
        var sums = Vector<double>.Build.DenseOfEnumerable(equations.Select(equation => equation.Sum));
        var inverse = terms.TransposeThisAndMultiply(terms).Inverse();
        var solution = inverse * terms.TransposeThisAndMultiply(sums);
        var variance = Math.Pow(((terms * solution) - sums).L2Norm(), 2) / equations.Count;
        return (solution[0], Math.Sqrt(RowsAlike * variance * inverse[0, 0]));
    }
}
