using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Planning.Tests.Optimization.FactorGraph;

/// <summary>A vector of unknowns, with its current estimate.</summary>
internal sealed class Variable(params double[] guess)
{
    public double[] Value { get; set; } = guess;

    public int Size => Value.Length;

    public double this[int index] => Value[index];

    /// <summary>Where this variable begins in a vector that stacks several.</summary>
    public int OffsetIn(Variable[] stack) => stack.TakeWhile(other => other != this).Sum(other => other.Size);
}

/// <summary>A residual whose square is a cost or, if <paramref name="IsConstraint"/>, that must be zero.</summary>
/// <param name="Residual">Reads the current values of <paramref name="Variables"/>, and of no others.</param>
internal sealed record Factor(bool IsConstraint, Variable[] Variables, Func<double[]> Residual)
{
    private const double DifferenceStep = 1e-6;

    public double SquaredError => Residual().Sum(error => error * error);

    /// <summary>Linearises by central differences, so that a factor needs only its equation.</summary>
    public LinearFactor Linearise()
    {
        var columns = new List<double[]>();
        foreach (var value in Variables.Select(variable => variable.Value))
        {
            for (var i = 0; i < value.Length; i++)
            {
                var middle = value[i];
                value[i] = middle + DifferenceStep;
                var above = Residual();
                value[i] = middle - DifferenceStep;
                var below = Residual();
                value[i] = middle;
                columns.Add([.. above.Zip(below, (a, b) => (a - b) / (2 * DifferenceStep))]);
            }
        }

        return new LinearFactor(IsConstraint, Variables, CreateMatrix.DenseOfColumnArrays([.. columns, Residual()]));
    }
}

/// <summary>The residual A δ + e, where δ stacks a change to each of the variables.</summary>
/// <param name="Rows">[A | e].</param>
internal sealed record LinearFactor(bool IsConstraint, Variable[] Variables, Matrix<double> Rows)
{
    /// <summary>The columns of A that multiply one variable.</summary>
    public Matrix<double> Block(Variable variable) =>
        Rows.SubMatrix(0, Rows.RowCount, variable.OffsetIn(Variables), variable.Size);

    public Vector<double> Error => Rows.Column(Rows.ColumnCount - 1);
}
