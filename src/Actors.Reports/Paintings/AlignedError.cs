using System.Numerics;

namespace GtgActors.Reports.Paintings;

/// <summary>
/// The RMS distance within pairs of points after the best shift and turn of one set: Procrustes' problem, from running
/// sums. With points as complex numbers about their means, the least sum is sum |a|^2 + sum |b|^2 - 2 |sum a* b|.
/// </summary>
internal sealed class AlignedError
{
    private Complex wantedMean, foundMean, products;
    private double squares;
    private long count;

    public double? Rms => count == 0 ? null : Math.Sqrt(Math.Max(0, squares - (2 * products.Magnitude)) / count);

    // Welford's update, which keeps its precision far from the origin.
    public void Add(Point wanted, Point found)
    {
        var a = new Complex(wanted.X, wanted.Y) - wantedMean;
        var b = new Complex(found.X, found.Y) - foundMean;
        count++;
        var weight = (count - 1.0) / count;
        squares += weight * ((Complex.Conjugate(a) * a) + (Complex.Conjugate(b) * b)).Real;
        products += weight * Complex.Conjugate(a) * b;
        wantedMean += a / count;
        foundMean += b / count;
    }
}
