using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Capture;

/// <summary>The plane that fits some points best, by least squares.</summary>
internal readonly record struct BestPlane(Vector3 Centre, Vector3 Normal)
{
    public static BestPlane Through(IReadOnlyList<Vector3> points)
    {
        var centre = points[0] + (points.Aggregate(Vector3.Zero, (sum, p) => sum + (p - points[0])) / points.Count);
        var offsets = Matrix<double>.Build.Dense(points.Count, 3, (row, axis) => (points[row] - centre)[axis]);

        // Eigenvalues ascend, so the first vector is the direction of least spread.
        var axes = offsets.TransposeThisAndMultiply(offsets).Evd(Symmetricity.Symmetric).EigenVectors;
        return new BestPlane(centre, new Vector3((float)axes[0, 0], (float)axes[1, 0], (float)axes[2, 0]));
    }

    /// <summary>The plane that most of a path's length lies in, by least median of squares.</summary>
    public static BestPlane ThroughMostOf(IReadOnlyList<Vector3> path)
    {
        const float Spacing = 0.01f;
        const int Trials = 200;

        // The path is sampled by length and not by time, so that a hand waiting in one place does not sway the fit.
        List<Vector3> spaced = [path[0]];
        foreach (var point in path.Where(point => Vector3.Distance(point, spaced[^1]) >= Spacing))
            spaced.Add(point);
        var random = new Random(1);
        var rough = Enumerable.Range(0, Trials)
            .Select(_ => Through(random.GetItems([.. spaced], 3)))
            .MinBy(plane => spaced.Select(point => Math.Abs(plane.HeightOf(point))).Median());
        return Through([.. spaced.OrderBy(point => Math.Abs(rough.HeightOf(point))).Take((spaced.Count + 1) / 2)]);
    }

    public float HeightOf(Vector3 point) => Vector3.Dot(point - Centre, Normal);

    /// <summary>The same plane, with its normal the other way if <paramref name="side"/> is negative.</summary>
    public BestPlane Facing(double side) => side < 0 ? this with { Normal = -Normal } : this;

    /// <summary>A frame with z along the normal and y as near to <paramref name="up"/> as the plane allows.</summary>
    public Pose Upright(Vector3 up)
    {
        // A level plane, such as a floor, has no upward direction, so any other axis is used.
        if (Vector3.Cross(up, Normal).Length() < 0.1)
            up = new Vector3(up.Z, up.X, up.Y);
        var right = Vector3.Cross(up, Normal);
        return Pose.Spanning(Centre, right, Vector3.Cross(Normal, right));
    }
}
