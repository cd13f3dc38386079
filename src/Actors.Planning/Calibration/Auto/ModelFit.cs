using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>
/// Fits a <see cref="RobotModel"/> to samples and to the two taped lengths, by Gauss-Newton. Each sample's pose and
/// tensions are eliminated, so the system that is solved stays small. Samples can be added, and the fit refined.
/// </summary>
internal sealed class ModelFit
{
    private const int Unknowns = ModelPrior.Unknowns;
    private const int Rows = SampleEquations.Count;
    private const int MaxIterations = 30;
    private const int SamplesPerSlipCheck = 10;
    private const double Step = 1e-5;

    // Samples that follow each other share the model's errors. About this many are worth one independent sample.
    private const double CorrelatedSamples = 4;

    // The median of a sum of four squared normal errors.
    private const double MedianSquares = 3.36;

    // A sample whose sum of squares is this many times the median has half the weight.
    private const double OutlierRatio = 6;

    private readonly ModelPrior prior;
    private readonly List<SampleEquations> samples = [];
    private readonly List<double[]> runningSums = [];
    private Vector<double> solution = Vector<double>.Build.Dense(Unknowns);
    private Matrix<double> information = Matrix<double>.Build.DenseIdentity(Unknowns);

    public ModelFit(RobotSpec robot, TapedLengths taped, bool hasTorques)
    {
        prior = new ModelPrior(robot, hasTorques);
        (Taped, HasTorques) = (taped, hasTorques);
        Model = ModelAt(solution);
        Refine();
    }

    public TapedLengths Taped { get; }

    /// <summary>Without torques, only the geometry is fitted.</summary>
    public bool HasTorques { get; }

    public RobotModel Model { get; private set; }

    public int SampleCount => samples.Count;

    /// <summary>The errors that the fit leaves, as a multiple of those that are expected of a sound robot.</summary>
    public double Noise { get; private set; } = 1;

    /// <summary>The RMS of what the cables' lengths miss by, in metres.</summary>
    public double LengthMisfit => samples.Select(sample => sample.LengthMisfit).RootMeanSquare();

    /// <summary>False until the cables have confirmed the lengths, so that a wrong one cannot bend the model.</summary>
    public bool TrustsBothTapes { get; set; }

    public void Add(IEnumerable<DrumSample> more)
    {
        foreach (var equations in more.Select(sample => new SampleEquations(sample, HasTorques)))
        {
            equations.Guess(Model);
            equations.Settle(Model);
            samples.Add(equations);
        }
    }

    /// <exception cref="CalibrationException">No model explains the samples.</exception>
    public void Refine()
    {
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var gradient = Linearise();
            if (!double.IsFinite(gradient.Sum() + information.Trace()))
                throw FitChecks.PoorFit("no robot of this shape explains its cables' lengths");
            var step = information.Cholesky().Solve(gradient);
            solution -= step / Math.Max(1, step.InfinityNorm());
            Model = ModelAt(solution);

            // The step is then small beside the doubt that remains.
            if (step.DotProduct(gradient) < 0.1)
                break;
        }
    }

    public ModelDoubt Doubt()
    {
        var spread = information.Cholesky().Factor.Inverse();
        return new ModelDoubt(
            Model, [.. spread.EnumerateRows().Select(row => ModelAt(solution + (ModelDoubt.Share * row)))]);
    }

    /// <summary>
    /// The jump in one cable's length, at one moment, that best explains what the fit leaves: its size in metres, and
    /// the share of the sum of squares that it explains.
    /// </summary>
    public (double Size, double Share) LikeliestSlip()
    {
        // A slip is one more unknown: a cable's length, for only the samples before some moment. So its normal equation
        // is that length's row of the sums so far, less what the other unknowns would take up.
        var gradient = Linearise();
        var cholesky = information.Cholesky();
        var step = cholesky.Solve(gradient);
        var slips =
            from sums in runningSums
            from unknown in Enumerable.Range(0, Knots.Winches).Select(ModelPrior.LengthUnknown)
            let coupling = Vector<double>.Build.Dense(Unknowns, other => SumAt(sums, unknown, other))
            let evidence = SumAt(sums, unknown, Unknowns) - (coupling * step)
            let slip = evidence / (1 + coupling[unknown] - (coupling * cholesky.Solve(coupling)))
            select (Size: Math.Abs(slip) * prior.LengthSpread,
                Share: slip * evidence / SumAt(runningSums[^1], Unknowns, Unknowns));
        return slips.DefaultIfEmpty().MaxBy(slip => slip.Share);
    }

    private static double SumAt(double[] sums, int i, int j) =>
        sums[(Math.Max(i, j) * (Unknowns + 1)) + Math.Min(i, j)];

    private double[] TapeResiduals(RobotModel model) => Taped.Residuals(model, TrustsBothTapes);

    private RobotModel ModelAt(Vector<double> unknowns) => prior.ModelOf(unknowns.ToArray());

    // Sets the information matrix, and returns the gradient.
    private Vector<double> Linearise()
    {
        RobotModel[] nudged =
        [
            .. Matrix<double>.Build.DenseIdentity(Unknowns).EnumerateRows()
                .Select(unit => ModelAt(solution + (Step * unit))),
        ];
        var squares = samples.ConvertAll(sample => sample.Settle(Model));
        var variance = Math.Max(0.1, samples.Count == 0 ? 1 : squares.Median() / MedianSquares);
        Noise = Math.Sqrt(variance);

        var sums = new double[(Unknowns + 1) * (Unknowns + 1)];
        var columns = new double[(Unknowns + 1) * Rows];
        runningSums.Clear();
        foreach (var (index, (sample, square)) in samples.Zip(squares).Index())
        {
            for (var k = 0; k <= Unknowns; k++)
                sample.Unexplained(k < Unknowns ? nudged[k] : Model, columns.AsSpan(k * Rows, Rows));
            var trust = 1 / (1 + (square / (OutlierRatio * MedianSquares * variance)));
            Accumulate(columns, Rows, trust / (variance * CorrelatedSamples), sums);
            if ((samples.Count - 1 - index) % SamplesPerSlipCheck == 0)
                runningSums.Add([.. sums]);
        }

        Accumulate([.. nudged.Append(Model).SelectMany(TapeResiduals)], rows: 2, weight: 1, sums);
        information = Matrix<double>.Build.Dense(Unknowns, Unknowns, (i, j) => SumAt(sums, i, j) + (i == j ? 1 : 0));
        return solution + Vector<double>.Build.Dense(Unknowns, i => SumAt(sums, i, Unknowns));
    }

    // `columns` holds the residuals under each nudged model, and last under the model itself. With J their slopes and
    // e the last, this adds the lower triangle of [J e]ᵀ [J e] to `sums`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(double[] columns, int rows, double weight, double[] sums)
    {
        for (var at = 0; at < Unknowns * rows; at++)
            columns[at] = (columns[at] - columns[(Unknowns * rows) + (at % rows)]) / Step;
        for (var i = 0; i <= Unknowns; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                sums[(i * (Unknowns + 1)) + j] +=
                    weight * SampleEquations.Dot(columns.AsSpan(i * rows, rows), columns.AsSpan(j * rows, rows));
            }
        }
    }
}
