using System.Runtime.CompilerServices;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The paper's stylisation, Q against R, on its own. For a point mass the path that minimises
/// Q |p − p_d|² + R |p̈|² is p_d through 1 / (1 + (ω / ω₀)⁴) with ω₀⁴ = Q / R: a Butterworth filter, run both ways.
/// Apart from the robot's model, a soft style neither sags under gravity nor softens the feedback.
/// </summary>
internal sealed class Smoothing
{
    // rad/s. It cuts a right angle at 1.2 m/s by about 40 mm.
    private const double FlowingBandwidth = 14;

    // Of the carriage's bounce on its cables, which a quicker plan would set off.
    private const double ShareOfBounce = 0.75;

    // In units of 1 / ω₀: the filter's response falls to 1% in this time.
    private const double Memory = 6.5;

    private readonly double gain;
    private readonly double first;
    private readonly double second;

    public Smoothing(RobotSettings settings)
    {
        var optimization = settings.Planning.Optimization;
        var crisp = Math.Min(optimization.CrispBandwidth, ShareOfBounce * new Elasticity(settings.Robot).Bounce);
        var bandwidth = crisp * Math.Pow(Math.Min(FlowingBandwidth / crisp, 0.5), optimization.Style);
        Reach = (int)Math.Ceiling(Memory / bandwidth / Knots.Step);

        // The bilinear transform, with the corner kept in its place.
        var w = Math.Tan(bandwidth * Knots.Step / 2);
        var scale = 1 / (1 + (Math.Sqrt(2) * w) + (w * w));
        (gain, first, second) = (w * w * scale, 2 * ((w * w) - 1) * scale, (1 - (Math.Sqrt(2) * w) + (w * w)) * scale);
    }

    /// <summary>How many knots before and after a corner it is felt.</summary>
    public int Reach { get; }

    public static RobotSettings InStyle(RobotSettings settings, double style)
    {
        var styled = settings.Clone();
        styled.Planning.Optimization.Style = style;
        return styled;
    }

    /// <summary>
    /// The smooth path, for a carriage that rests for <paramref name="margin"/> more knots at each end.
    /// </summary>
    public Point[] Of(ImmutableArray<Point> points, int margin)
    {
        var path = new Point[margin + points.Length + margin];
        path.AsSpan(..margin).Fill(points[0]);
        points.CopyTo(path, margin);
        path.AsSpan(^margin..).Fill(points[^1]);
        for (var pass = 0; pass < 2; pass++)
        {
            Filter(path);
            path.AsSpan().Reverse();
        }

        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(Point[] path)
    {
        var (in1, in2, out1, out2) = (path[0], path[0], path[0], path[0]);
        foreach (ref var point in path.AsSpan())
        {
            var smooth = (gain * (point + (2 * in1) + in2)) - (second * out2) - (first * out1);
            (in2, in1, out2, out1) = (in1, point, out1, smooth);
            point = smooth;
        }
    }
}
