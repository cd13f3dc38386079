using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration;

/// <summary>A rigid motion of the plane, seen from its front or from behind.</summary>
/// <param name="Misfit">The RMS distance left between the pairs that it was fitted to.</param>
internal sealed record RigidTransform(bool IsMirrored, double Angle, Point Shift, double Misfit)
{
    /// <summary>Orthogonal Procrustes: the motion that takes each first point closest to its second.</summary>
    public static RigidTransform Of(IReadOnlyList<(Point From, Point To)> pairs, bool mirrored)
    {
        var flipped = pairs.Select(pair => (From: Flip(pair.From, mirrored), pair.To)).ToList();
        var from = flipped.Aggregate(default(Point), (sum, pair) => sum + pair.From) / pairs.Count;
        var to = flipped.Aggregate(default(Point), (sum, pair) => sum + pair.To) / pairs.Count;
        var angle = Math.Atan2(
            flipped.Sum(pair => (pair.From - from).Cross(pair.To - to)),
            flipped.Sum(pair => (pair.From - from).Dot(pair.To - to)));
        var found = new RigidTransform(mirrored, angle, to - from.Rotated(angle), 0);
        return found with { Misfit = pairs.Select(p => found.Apply(p.From).DistanceTo(p.To)).RootMeanSquare() };
    }

    public Point Apply(Point point) => Flip(point, IsMirrored).Rotated(Angle) + Shift;

    private static Point Flip(Point point, bool mirrored) => mirrored ? point with { X = -point.X } : point;
}
