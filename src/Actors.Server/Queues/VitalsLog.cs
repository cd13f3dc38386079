using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>The last half minute of one robot's tracking error and tensions, for the charts.</summary>
internal sealed class VitalsLog
{
    private const int StepMs = 100;
    private const int Steps = 300;

    private readonly Lock gate = new();
    private long stepEndsMs;
    private double? worstError;

    public Feed<Vitals> History { get; } = new(backlog: 1, history: Steps);

    /// <summary>Every 100 ms, publishes the worst error of that time and the tensions at its end.</summary>
    public void Add(long unixMs, double? trackingError, IEnumerable<double> tensions)
    {
        lock (gate)
        {
            worstError = worstError is null || trackingError > worstError ? trackingError : worstError;
            if (unixMs < stepEndsMs && unixMs >= stepEndsMs - StepMs)
                return;
            var vitals = new Vitals { UnixMs = unixMs, Tensions = { tensions.Select(each => Math.Round(each, 1)) } };
            if (worstError is { } error)
                vitals.TrackingError = Math.Round(error, 5);
            History.Publish(vitals);
            stepEndsMs = unixMs + StepMs;
            worstError = null;
        }
    }
}
