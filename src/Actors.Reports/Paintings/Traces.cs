namespace GtgActors.Reports.Paintings;

/// <summary>One sample's worth of the paper's tracking figure. The truth is NaN on a real robot.</summary>
internal readonly record struct TracePoint(
    float Time, float XPlan, float YPlan, float XEstimate, float YEstimate, float XTrue, float YTrue, float Theta);

/// <summary>A job's telemetry for plotting, thinned evenly so that it never outgrows a page.</summary>
internal sealed class Traces
{
    private const int MaxPoints = 3000;

    private List<TracePoint> points = [];
    private int stride = 1;
    private long seen;

    public IReadOnlyList<TracePoint> Points => points;

    public void Add(TelemetryRow sample)
    {
        if (seen++ % stride != 0)
            return;
        var (t, truth) = (sample.Telemetry, sample.Truth);
        var (x, y, theta) =
            ((float?)truth?.X ?? float.NaN, (float?)truth?.Y ?? float.NaN, (float?)truth?.Theta ?? float.NaN);
        points.Add(new TracePoint((float)sample.Time, t.XFf, t.YFf, t.X, t.Y, x, y, theta));
        if (points.Count == MaxPoints)
            (points, stride) = ([.. points.Where((_, index) => index % 2 == 0)], stride * 2);
    }
}
