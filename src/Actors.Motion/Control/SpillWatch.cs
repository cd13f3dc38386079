using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Motion.Control;

/// <summary>Follows the nozzle around a loss of control, to say where paint may have landed off its path.</summary>
internal sealed class SpillWatch(RobotSpec robot)
{
    // With a cable slack, the estimate is good to about this.
    private const double Uncertainty = 0.06;

    // A carriage that has lost a cable can fall this fast, and swing sideways half as fast.
    private const double Falling = 9.81;

    // A fault is known only some time after it strikes: up to a heartbeat, or the estimator's patience.
    private const uint HindsightMs = 300;

    // Readings further apart than this have missed something.
    private const uint GapMs = 50;

    private readonly Queue<(uint TimeMs, Point Place)> wet = new();
    private readonly uint closeDelayMs = (uint)(robot.Spray.CloseDelay * 1000) + 10;
    private Telemetry? last;
    private uint? openAtMs;
    private uint? lostAtMs;
    private bool isBlind;

    /// <param name="isAstray">Whether the nozzle is not, or not surely, on its path.</param>
    public void Observe(Telemetry telemetry, bool isAstray)
    {
        last = telemetry;
        lostAtMs ??= isAstray ? telemetry.TimeMs : null;

        // Only a drive's own error, or an e-stop, leaves four cables that are known to be whole and rightly measured.
        isBlind |= telemetry.Winch.Contains(WinchState.Silent) || telemetry.Fault is not (Fault.None or Fault.DriveError);
        if (telemetry.SprayOpen)
            openAtMs = telemetry.TimeMs;
        if (IsPaintDue(telemetry))
            wet.Enqueue((telemetry.TimeMs, new Point(telemetry.X, telemetry.Y)));
        while (lostAtMs is null && wet.TryPeek(out var oldest) && telemetry.TimeMs - oldest.TimeMs > HindsightMs)
            wet.Dequeue();
    }

    /// <summary>The firmware has forgotten the run, so the carriage may have coasted and sunk from where it last was.</summary>
    public void LoseSight()
    {
        if (last is null || !IsPaintDue(last))
            return;
        (lostAtMs, isBlind) = (lostAtMs ?? last.TimeMs, true);
        wet.Enqueue((last.TimeMs + closeDelayMs, new Point(last.X, last.Y) + (new Point(last.Vx, last.Vy) * robot.Spray.CloseDelay)));
    }

    public Spill? Spill(Can? can, Cause cause)
    {
        if (lostAtMs is null || Box.Around(wet.Select(sample => sample.Place))?.Grown(Uncertainty) is not { } box)
            return null;
        var (startMs, start) = wet.Peek();
        var fall = isBlind ? Falling * robot.Spray.CloseDelay * robot.Spray.CloseDelay / 2 : 0;
        return new Spill
        {
            At = Rounded(start.X, start.Y),
            Min = Rounded(box.XMin - (fall / 2), box.YMin - fall),
            Max = Rounded(box.XMax + (fall / 2), box.YMax),
            Seconds = (wet.Last().TimeMs - startMs) / 1000.0,
            Can = can,
            Cause = cause,
        };
    }

    private static Vec2 Rounded(double x, double y) => new() { X = Math.Round(x, 3), Y = Math.Round(y, 3) };

    private bool IsPaintDue(Telemetry telemetry) => telemetry.TimeMs - openAtMs <= closeDelayMs;
}
