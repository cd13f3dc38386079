using System.Runtime.CompilerServices;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The paper's stylisation, its trade of Q against R, as a filter. For a point mass the path that minimises
/// Q |p − p_d|² + R |p̈|² is p_d through 1 / (1 + (ω / ω₀)⁴) with ω₀⁴ = Q / R: a Butterworth filter, run both ways.
/// The filter is separate from the robot's model, so a flowing style neither sags under gravity nor softens feedback.
/// </summary>
public sealed class Smoothing
{
    // rad/s. It cuts a right angle at 1.2 m/s by about 40 mm.
    private const double FlowingBandwidth = 14;

    // ω₀ stays below the frequency at which the carriage bounces on its cables, so that a plan does not excite it.
    private const double ShareOfBounce = 0.75;

    // In units of 1 / ω₀: the filter's response falls to 1% in this time.
    private const double DecayTime = 6.5;

    private readonly double gain;
    private readonly double a1;
    private readonly double a2;

    public Smoothing(RobotSettings settings)
    {
        var optimization = settings.Planning.Optimization;
        var bounce = new Elasticity(settings.Robot).BounceFrequency;
        var crisp = Math.Min(optimization.CrispBandwidth, ShareOfBounce * bounce);
        var bandwidth = crisp * Math.Pow(Math.Min(FlowingBandwidth / crisp, 0.5), optimization.Style);
        DecayKnots = (int)Math.Ceiling(DecayTime / bandwidth / Knots.Step);

        // The bilinear transform, prewarped so that the corner frequency stays at ω₀.
        var w = Math.Tan(bandwidth * Knots.Step / 2);
        var scale = 1 / (1 + (Math.Sqrt(2) * w) + (w * w));
        gain = w * w * scale;
        a1 = 2 * ((w * w) - 1) * scale;
        a2 = (1 - (Math.Sqrt(2) * w) + (w * w)) * scale;
    }

    /// <summary>How many knots before and after a corner the filter changes the path.</summary>
    public int DecayKnots { get; }

    public static RobotSettings InStyle(RobotSettings settings, double style)
    {
        var styled = settings.Clone();
        styled.Planning.Optimization.Style = style;
        return styled;
    }

    /// <summary>The smooth path, with <paramref name="margin"/> knots of rest added at each end.</summary>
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
            var smooth = (gain * (point + (2 * in1) + in2)) - (a2 * out2) - (a1 * out1);
            (in2, in1, out2, out1) = (in1, point, out1, smooth);
            point = smooth;
        }
    }
}
