using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// How a run-up moves along its leg. Each of its knots has a phase: the leg's knot, with a fraction, whose desired
/// point it visits. The phase's rate goes from 0 at rest to 1 at the leg's own speed.
/// </summary>
internal sealed class TimeWarp
{
    // In knots: at rest before moving, and at a steady rate before the paint.
    private const int Rest = 20;
    private const int Lead = 30;

    // In the leg's knots. Below the shortest a ramp could run backwards.
    private const int ShortestRamp = 10;
    private const int UsualRamp = 25;

    // A smooth ramp of duration T, at speed v, exceeds an acceleration limit A that the leg itself keeps by at most
    // 3 (v / A T)² of it. With T = 20 v / A that is under 1%.
    private const double RampMargin = 20;

    private readonly Knots leg;
    private readonly double acceleration;
    private readonly List<Point> beforeStart;
    private readonly List<double> phases = [];

    /// <summary>The warp that paints from the leg's <paramref name="knot"/> on.</summary>
    public TimeWarp(Knots leg, int knot, RobotSettings settings)
    {
        this.leg = leg;
        acceleration = settings.Planning.Timing.Acceleration;
        var workspace = Workspace.Of(settings.Robot);
        beforeStart = WayIntoFlyingStart(workspace);

        var pulse = new MotionLimits(settings, workspace.Rectangle).ShortestPulse;
        var remainder = Spell(knot, paint: true, atMost: pulse);
        var rate = remainder == 0 ? 1 : remainder / (double)pulse;

        var rampEnd = knot - (Lead * rate);
        var duration = 2 * RampLength(length => TopSpeed(knot - Lead - length, knot));
        var start = rampEnd - (duration * rate / 2);
        phases.AddRange(Enumerable.Repeat(start, Rest));
        Ramp(start, rampEnd, duration, 0, rate);
        phases.AddRange(Enumerable.Range(-Lead, Lead).Select(i => knot + (i * rate)));
        FirstPainting = phases.Count;
        InStepFrom = knot;
        if (rate == 1)
            return;

        // The stroke's remainder fills one pulse. The leg's speed is regained in the gap before the next stroke.
        phases.AddRange(Enumerable.Range(0, pulse).Select(i => knot + (i * remainder / (double)pulse)));
        var end = knot + remainder;
        var wanted = 2 * RampLength(length => TopSpeed(end, end + (2 * length)));
        var regain = Math.Max(ShortestRamp, Spell(end, paint: false, atMost: wanted));
        Ramp(end, end + regain, (int)Math.Ceiling(2 * regain / (1 + rate)), rate, 1);
        InStepFrom = end + regain;
    }

    /// <summary>The first of the run-up's knots that may paint.</summary>
    public int FirstPainting { get; }

    /// <summary>The leg's knot from which on the run-up visits each knot once. It may lie past the leg's end.</summary>
    public int InStepFrom { get; }

    /// <summary>The phases of the run-up's knots, until they reach the leg's knot <paramref name="end"/>.</summary>
    public ImmutableArray<double> PhasesUntil(int end) =>
    [
        .. phases.TakeWhile(phase => phase < end),
        .. Enumerable.Range(InStepFrom, Math.Max(0, end - InStepFrom)).Select(knot => (double)knot),
    ];

    /// <summary>Straight between the leg's points, which keeps to the path and adds no acceleration.</summary>
    public Point PlaceAt(double phase)
    {
        var knot = (int)Math.Floor(phase);
        return Point.Lerp(PointAt(knot), PointAt(knot + 1), phase - knot);
    }

    private Point PointAt(int knot)
    {
        if (knot < 0)
            return beforeStart[Math.Min(-knot, beforeStart.Count - 1)];
        if (knot < leg.Count)
            return leg.DesiredAt(knot);
        return (2 * (Point)leg.DesiredAt(leg.Count - 1)) - leg.DesiredAt(Math.Max(0, leg.Count - 2));
    }

    // A leg that starts in motion has no path to retrace, so it gets a straight one, going back from its first point.
    // Where the workspace has no room for that, the run-up starts as abruptly as the leg does.
    private List<Point> WayIntoFlyingStart(Workspace workspace)
    {
        List<Point> way = [leg.DesiredAt(0)];
        var back = way[0] - leg.DesiredAt(Math.Min(1, leg.Count - 1));
        var braking = acceleration * Knots.Step * Knots.Step;
        for (var stride = back.Length - braking; stride > 0; stride -= braking)
        {
            way.Add(way[^1] + (back * (stride / back.Length)));
            if (!workspace.Contains(way[^1]))
                return [way[0]];
        }

        return way;
    }

    // How many knots in a row, from this one, have that paint flag. Nothing is painted past the leg's end.
    private int Spell(int from, bool paint, int atMost) =>
        Enumerable.Range(from, atMost).TakeWhile(knot => (knot < leg.Count && leg.Paint[knot]) == paint).Count();

    private double TopSpeed(int from, int to) =>
        Enumerable.Range(from, to - from + 1).Max(knot => PointAt(knot).DistanceTo(PointAt(knot + 1))) / Knots.Step;

    // Half the duration, in knots, of a ramp that is gentle enough for the top speed on the path that it covers.
    private int RampLength(Func<int, double> topSpeedWithin)
    {
        var length = UsualRamp;
        while (2 * length * Knots.Step < RampMargin * topSpeedWithin(length) / acceleration)
            length += length / 4;
        return length;
    }

    // The rate follows a smoothstep. What that leaves of the distance, less than a knot, is spread over the middle.
    private void Ramp(double from, double to, int duration, double firstRate, double lastRate)
    {
        var left = to - from - (duration * (firstRate + lastRate) / 2);
        for (var i = 0; i < duration; i++)
        {
            var u = i / (double)duration;
            var gained = duration * (lastRate - firstRate) * u * u * u * (1 - (u / 2));
            phases.Add(from + (firstRate * i) + gained + (left * u * u * u * (10 - (15 * u) + (6 * u * u))));
        }
    }
}
