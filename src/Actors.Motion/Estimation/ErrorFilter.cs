using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>What the four lengths at one place say: shortfall = sensitivity * errors + noise.</summary>
/// <param name="Noise">Its covariance, which is very large along the motions of the carriage.</param>
internal sealed record LengthObservation(Vector<double> Shortfall, Matrix<double> Sensitivity, Matrix<double> Noise);

/// <summary>A Kalman filter of the <see cref="ModelErrors"/>. It takes a sudden step for one cable's slip.</summary>
internal sealed class ErrorFilter(Vector<double> deviations)
{
    // The natural logarithm of the chance that one cable slips between two observations.
    private const double SlipLogChance = -5;

    // Each cable also creeps by this share of its zero's doubt at each observation. That absorbs what is not modelled.
    private const double CreepShare = 0.025;

    // The sizes of slip that are tried, in metres.
    private static readonly double[] SlipSizes = [0.003, 0.012, 0.05, 0.25];

    private Matrix<double> covariance = CreateMatrix.DenseOfDiagonalVector(deviations.PointwisePower(2));

    public Vector<double> Mean { get; private set; } = CreateVector.Dense<double>(ModelErrors.Count);

    /// <summary>The standard deviation of a weighted sum of the errors.</summary>
    public double DeviationOf(Vector<double> weights) => Math.Sqrt(Math.Max(0, weights * (covariance * weights)));

    public double DeviationOf(int error) => Math.Sqrt(Math.Max(0, covariance[error, error]));

    /// <returns>The logarithm of the observation's likelihood, up to a constant, and whether it was a slip.</returns>
    public (double LogLikelihood, bool HasSlipped) Update(LengthObservation observed)
    {
        for (var creep = ModelErrors.Slip; creep < ModelErrors.Slip + Knots.Winches; creep++)
            covariance[creep, creep] += Math.Pow(CreepShare * deviations[ModelErrors.Zero], 2);
        var innovation = observed.Shortfall - (observed.Sensitivity * Mean);
        var spread = (observed.Sensitivity * covariance).TransposeAndMultiply(observed.Sensitivity) + observed.Noise;
        var (logLikelihood, cable, slip) = LikeliestSlip(innovation, spread);

        covariance = Widened(covariance, ModelErrors.Slip + cable, slip);
        var cross = observed.Sensitivity * covariance;
        var gain = Widened(spread, cable, slip).Cholesky().Solve(cross).Transpose();
        Mean += gain * innovation;
        covariance -= gain * cross;
        covariance = (covariance + covariance.Transpose()) / 2;
        return (logLikelihood, slip > 0);
    }

    // A size of zero means that no slip is likeliest.
    private static (double Log, int Cable, double Size) LikeliestSlip(Vector<double> innovation, Matrix<double> spread)
    {
        var none = (Log: LogLikelihood(innovation, spread), Cable: 0, Size: 0.0);

        // No slip can do more than explain the whole innovation, which is seldom worth its small chance.
        if (none.Log >= SlipLogChance - (spread.Cholesky().DeterminantLn / 2))
            return none;
        var slips =
            from cable in Enumerable.Range(0, Knots.Winches)
            from size in SlipSizes
            select (Log: SlipLogChance + LogLikelihood(innovation, Widened(spread, cable, size)), cable, size);
        return slips.Prepend(none).MaxBy(each => each.Log);
    }

    private static Matrix<double> Widened(Matrix<double> covariance, int index, double deviation)
    {
        var widened = covariance.Clone();
        widened[index, index] += deviation * deviation;
        return widened;
    }

    private static double LogLikelihood(Vector<double> innovation, Matrix<double> spread)
    {
        var factors = spread.Cholesky();
        return -((innovation * factors.Solve(innovation)) + factors.DeterminantLn) / 2;
    }
}
