using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// How a run-up moves along its leg. Each of its knots has a phase: the fractional number of the leg's knot whose
/// desired point it visits. The phase's rate goes from 0 at rest to 1 at the leg's own speed.
/// </summary>
internal sealed class TimeWarp
{
    // How long the run-up rests before it moves, and how long it holds a steady rate before the paint starts.
    private const int RestKnots = 20;
    private const int LeadKnots = 30;

    // In the leg's knots. On a ramp below the shortest, the phase could run backwards.
    private const int ShortestRamp = 10;
    private const int UsualRamp = 25;

    // Where the leg keeps an acceleration limit A, a smooth ramp of duration T at speed v exceeds A by a share of at
    // most 3 (v / A T)². With T = 20 v / A that is under 1%.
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
        beforeStart = StraightApproach(workspace);

        // If less than the can's shortest pulse is left of the stroke, that remainder is slowed to fill one pulse.
        var pulse = new MotionLimits(settings, workspace.Rectangle).ShortestPulse;
        var remainder = RunLength(knot, paint: true, atMost: pulse);
        var rate = remainder == 0 ? 1 : remainder / (double)pulse;

        var rampEnd = knot - (LeadKnots * rate);
        var duration = 2 * RampLength(length => TopSpeed(knot - LeadKnots - length, knot));
        var start = rampEnd - (duration * rate / 2);
        phases.AddRange(Enumerable.Repeat(start, RestKnots));
        AddRamp(start, rampEnd, duration, 0, rate);
        phases.AddRange(Enumerable.Range(-LeadKnots, LeadKnots).Select(i => knot + (i * rate)));
        FirstPainting = phases.Count;
        InStepFrom = knot;
        if (rate == 1)
            return;

        // After the slowed remainder, the leg's speed is regained in the gap before the next stroke.
        phases.AddRange(Enumerable.Range(0, pulse).Select(i => knot + (i * remainder / (double)pulse)));
        var end = knot + remainder;
        var wanted = 2 * RampLength(length => TopSpeed(end, end + (2 * length)));
        var regain = Math.Max(ShortestRamp, RunLength(end, paint: false, atMost: wanted));
        AddRamp(end, end + regain, (int)Math.Ceiling(2 * regain / (1 + rate)), rate, 1);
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

    /// <summary>Linear between the leg's points, which stays on the path and adds no acceleration.</summary>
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

    // A leg that starts in motion has no path to retrace, so it gets a straight approach, listed in reverse.
    // Where the workspace has no room for that, the run-up starts as abruptly as the leg does.
    private List<Point> StraightApproach(Workspace workspace)
    {
        List<Point> approach = [leg.DesiredAt(0)];
        var back = approach[0] - leg.DesiredAt(Math.Min(1, leg.Count - 1));
        var braking = acceleration * Knots.Step * Knots.Step;
        for (var stride = back.Length - braking; stride > 0; stride -= braking)
        {
            approach.Add(approach[^1] + (back * (stride / back.Length)));
            if (!workspace.Contains(approach[^1]))
                return [approach[0]];
        }

        return approach;
    }

    // How many consecutive knots have the given paint flag. Nothing is painted past the leg's end.
    private int RunLength(int from, bool paint, int atMost) =>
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

    // The rate follows a smoothstep. The distance by which that falls short, under a knot, is made up mid-ramp.
    private void AddRamp(double from, double to, int duration, double firstRate, double lastRate)
    {
        var shortfall = to - from - (duration * (firstRate + lastRate) / 2);
        for (var i = 0; i < duration; i++)
        {
            var u = i / (double)duration;
            var gained = duration * (lastRate - firstRate) * u * u * u * (1 - (u / 2));
            phases.Add(from + (firstRate * i) + gained + (shortfall * u * u * u * (10 - (15 * u) + (6 * u * u))));
        }
    }
}
