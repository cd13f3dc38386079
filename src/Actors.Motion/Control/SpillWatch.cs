using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Motion.Control;

/// <summary>Follows the nozzle around a loss of control, to say where paint may have landed off its path.</summary>
internal sealed class SpillWatch(RobotSpec robot)
{
    // With a cable slack, the estimate is good to about this.
    private const double Uncertainty = 0.06;

    // A fault is known only some time after it strikes: up to a heartbeat, or the estimator's patience.
    private const uint HindsightMs = 300;

    private readonly Queue<(uint TimeMs, Point Place)> wet = new();
    private readonly uint closeDelayMs = (uint)(robot.Spray.CloseDelay * 1000) + 10;
    private Telemetry? last;
    private uint? openAtMs;
    private bool isLost;

    /// <param name="isAstray">Whether the nozzle is not, or not surely, on its path.</param>
    public void Observe(Telemetry telemetry, bool isAstray)
    {
        (last, isLost) = (telemetry, isLost || isAstray);
        if (telemetry.SprayOpen)
            openAtMs = telemetry.TimeMs;
        if (IsPaintDue(telemetry))
            wet.Enqueue((telemetry.TimeMs, new Point(telemetry.X, telemetry.Y)));
        while (!isLost && wet.TryPeek(out var oldest) && telemetry.TimeMs - oldest.TimeMs > HindsightMs)
            wet.Dequeue();
    }

    /// <summary>The firmware has forgotten the run, so the carriage may have coasted and sunk from where it last was.</summary>
    public void LoseSight()
    {
        if (last is null || !IsPaintDue(last))
            return;
        var (at, delay) = (new Point(last.X, last.Y), robot.Spray.CloseDelay);
        isLost = true;
        wet.Enqueue((last.TimeMs + closeDelayMs, at + (new Point(last.Vx, last.Vy) * delay)));
        wet.Enqueue((last.TimeMs + closeDelayMs, at - new Point(0, delay * delay)));
    }

    public Spill? Spill(Can? can, Cause cause)
    {
        if (!isLost || Box.Around(wet.Select(sample => sample.Place))?.Grown(Uncertainty) is not { } box)
            return null;
        var (startMs, start) = wet.Peek();
        return new Spill
        {
            At = Rounded(start.X, start.Y),
            Min = Rounded(box.XMin, box.YMin),
            Max = Rounded(box.XMax, box.YMax),
            Seconds = (wet.Last().TimeMs - startMs) / 1000.0,
            Can = can,
            Cause = cause,
        };
    }

    private static Vec2 Rounded(double x, double y) => new() { X = Math.Round(x, 3), Y = Math.Round(y, 3) };

    private bool IsPaintDue(Telemetry telemetry) => telemetry.TimeMs - openAtMs <= closeDelayMs;
}
