using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>The last half minute of one robot's tracking error and tensions, for the charts.</summary>
internal sealed class VitalsLog
{
    private const int StepMs = 100;
    private const int Steps = 300;

    private readonly Lock gate = new();
    private long stepEnds;
    private double? worst;

    public Feed<Vitals> History { get; } = new(backlog: 1, history: Steps);

    /// <param name="tensions">Read only when a step ends.</param>
    public void Add(long unixMs, double? trackingError, IEnumerable<double> tensions)
    {
        lock (gate)
        {
            worst = worst is null || trackingError > worst ? trackingError : worst;
            if (unixMs < stepEnds && unixMs >= stepEnds - StepMs)
                return;
            var vitals = new Vitals { UnixMs = unixMs, Tensions = { tensions.Select(each => Math.Round(each, 1)) } };
            if (worst is { } error)
                vitals.TrackingError = Math.Round(error, 5);
            History.Publish(vitals);
            (stepEnds, worst) = (unixMs + StepMs, null);
        }
    }
}
