using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GtgActors.Planning.Tests.Optimization.FactorGraph;

/// <summary>
/// What variable elimination makes of a linear factor graph: for each variable a conditional δ = −(R⁻¹S δ_parents + e),
/// whose parents are eliminated later.
/// </summary>
internal sealed class BayesNet
{
    private readonly OrderedDictionary<Variable, LinearFactor> conditionals = [];

    /// <param name="order">Every variable. Any constraints left on one when it is eliminated must determine it.</param>
    public BayesNet(IEnumerable<LinearFactor> factors, IReadOnlyList<Variable> order)
    {
        // Each factor goes into the bucket of the first of its variables to be eliminated.
        var position = order.Index().ToDictionary(each => each.Item, each => each.Index);
        var buckets = order.Select(_ => new List<LinearFactor>()).ToArray();
        foreach (var factor in factors)
            AddToBucket(factor);
        foreach (var variable in order)
        {
            Eliminate(variable, buckets[position[variable]]).ForEach(AddToBucket);
            buckets[position[variable]].Clear();
        }

        void AddToBucket(LinearFactor factor) => buckets[factor.Variables.Min(each => position[each])].Add(factor);
    }

    /// <summary>R⁻¹S: how far a variable's best value falls as another rises. Zero unless that is a parent.</summary>
    public Matrix<double> Gain(Variable variable, Variable other) => conditionals[variable].Variables.Contains(other)
        ? conditionals[variable].Block(other)
        : CreateMatrix.Dense<double>(variable.Size, other.Size);

    /// <summary>The best change to every variable, by back-substitution.</summary>
    public Dictionary<Variable, Vector<double>> Solve()
    {
        var changes = new Dictionary<Variable, Vector<double>>();
        foreach (var (variable, conditional) in conditionals.Reverse())
        {
            changes[variable] = -conditional.Variables.Aggregate(
                conditional.Error, (sum, parent) => sum + (conditional.Block(parent) * changes[parent]));
        }

        return changes;
    }

    // Solves for the variable from its constraints, or else its costs. Returns the factors that remain on its parents.
    private List<LinearFactor> Eliminate(Variable variable, List<LinearFactor> factors)
    {
        Variable[] parents = [.. factors.SelectMany(factor => factor.Variables).Except([variable])];
        var kinds = factors.GroupBy(factor => factor.IsConstraint).OrderByDescending(kind => kind.Key)
            .Select(kind => Stack([.. kind], [variable, .. parents])).ToList();
        var size = variable.Size;
        var width = parents.Sum(parent => parent.Size) + 1;
        Matrix<double> ParentsPart(LinearFactor factor) => factor.Rows.SubMatrix(0, factor.Rows.RowCount, size, width);

        var qr = kinds[0].Block(variable).QR(QRMethod.Full);
        var rotated = qr.Q.TransposeThisAndMultiply(ParentsPart(kinds[0]));
        var conditional = qr.R.SubMatrix(0, size, 0, size).Solve(rotated.SubMatrix(0, size, 0, width));
        conditionals[variable] = new LinearFactor(kinds[0].IsConstraint, parents, conditional);

        var remaining = new List<LinearFactor>();
        if (rotated.RowCount > size)
            remaining.Add(Remainder(kinds[0], rotated.SubMatrix(size, rotated.RowCount - size, 0, width)));
        if (kinds is [_, var costs])
            remaining.Add(Remainder(costs, ParentsPart(costs) - (costs.Block(variable) * conditional)));
        return parents.Length > 0 ? remaining : [];

        LinearFactor Remainder(LinearFactor of, Matrix<double> rows) => new(of.IsConstraint, parents, Compressed(rows));
    }

    private static LinearFactor Stack(LinearFactor[] factors, Variable[] variables)
    {
        var rows = CreateMatrix.Dense<double>(
            factors.Sum(factor => factor.Rows.RowCount), variables.Sum(v => v.Size) + 1);
        var row = 0;
        foreach (var factor in factors)
        {
            foreach (var variable in factor.Variables)
                rows.SetSubMatrix(row, variable.OffsetIn(variables), factor.Block(variable));
            rows.SetColumn(rows.ColumnCount - 1, row, factor.Rows.RowCount, factor.Error);
            row += factor.Rows.RowCount;
        }

        return new LinearFactor(factors[0].IsConstraint, variables, rows);
    }

    // The same sum of squares in no more rows than columns, so that the cost to go does not grow from knot to knot.
    private static Matrix<double> Compressed(Matrix<double> rows) =>
        rows.RowCount > rows.ColumnCount ? rows.QR().R : rows;
}
