using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Planning.Tests.Optimization.FactorGraph;

/// <summary>Minimises a factor graph's cost under its constraints, by moving its variables.</summary>
/// <param name="order">Every variable, in the order of elimination.</param>
internal sealed class LevenbergMarquardt(IReadOnlyList<Factor> factors, IReadOnlyList<Variable> order)
{
    private const int MostIterations = 60;
    private const double FirstDamping = 1e-5;
    private const double Tolerance = 1e-8;

    // MathNet would spread even a 4 × 4 QR over the thread pool, which takes far longer than the arithmetic.
    static LevenbergMarquardt() => Control.UseSingleThread();

    public double Cost => SquaredError(ofConstraints: false);

    private double Violation => SquaredError(ofConstraints: true);

    /// <summary>Returns the last elimination, which is undamped, since damping would soften the gains.</summary>
    /// <exception cref="NonConvergenceException">The cost has not settled.</exception>
    public BayesNet Minimise()
    {
        var damping = FirstDamping;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var cost = Cost;
            var violation = Violation;
            var before = order.Select(variable => variable.Value).ToList();
            foreach (var (variable, change) in Eliminate(order.Select(variable => Damper(variable, damping))).Solve())
                variable.Value = [.. change + CreateVector.Dense(variable.Value)];
            if (Math.Abs(Cost - cost) <= Tolerance * (1 + cost) && Violation <= Tolerance)
                return Eliminate([]);

            // Meeting the constraints may raise the cost, so a step is undone only if it improves neither.
            var isBetter = Cost < cost || Violation < violation;
            damping *= isBetter ? 0.1 : 10;
            if (isBetter)
                continue;
            foreach (var (variable, value) in order.Zip(before))
                variable.Value = value;
        }

        throw new NonConvergenceException($"The factor graph has not settled in {MostIterations} iterations.");
    }

    // The cost λ |δ|².
    private static LinearFactor Damper(Variable variable, double damping) => new(
        IsConstraint: false, [variable],
        CreateMatrix.DenseDiagonal(variable.Size, variable.Size + 1, Math.Sqrt(damping)));

    private BayesNet Eliminate(IEnumerable<LinearFactor> dampers) =>
        new(factors.Select(factor => factor.Linearise()).Concat(dampers), order);

    private double SquaredError(bool ofConstraints) =>
        factors.Where(factor => factor.IsConstraint == ofConstraints).Sum(factor => factor.SquaredError);
}
