namespace GtgActors.Planning.Timing;

/// <summary>Speeding up, cruising and slowing down along one straight segment. A short one never cruises.</summary>
internal readonly struct Trapezoid(double length, double start, double cruise, double end, double acceleration)
{
    private readonly double peak =
        Math.Min(cruise, Math.Sqrt((acceleration * length) + (((start * start) + (end * end)) / 2)));

    public double Duration => (((2 * peak) - start - end) / acceleration) + ((length - RampsLength) / peak);

    private double RampsLength => ((2 * peak * peak) - (start * start) - (end * end)) / (2 * acceleration);

    public double DistanceAt(double time)
    {
        var (rise, fall) = ((peak - start) / acceleration, (peak - end) / acceleration);
        if (time < rise)
            return Ramp(start, time);
        var left = Duration - time;
        return left < fall ? length - Ramp(end, left) : Ramp(start, rise) + (peak * (time - rise));
    }

    private double Ramp(double speed, double time) => (speed * time) + (acceleration * time * time / 2);
}
