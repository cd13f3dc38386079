using GtgActors.Devices.Link;

namespace GtgActors.Motion;

/// <summary>Counts one device's failures, to tell a passing fault from one that needs an operator.</summary>
internal sealed class Escalation(RestartSettings settings)
{
    /// <summary>The name under which the job queue and its journal are listed among the devices.</summary>
    public const string JobsDevice = "jobs";

    private readonly Queue<TimeSpan> failures = new();

    public int RecentFailures => failures.Count;

    /// <summary>The link and the job queue are restarted without limit, since restarting them moves nothing.</summary>
    public static bool KeepsTrying(string device) => device is LinkActor.Name or JobsDevice;

    /// <summary>Whether the device has failed for good, so that nothing moves until an operator acts.</summary>
    public static bool HaltsMotion(Device device) => device.Health == Health.Failed && !KeepsTrying(device.Name);

    public static Advice AdviceOn(Device device) => Diagnosis.Of(
        Cause.RepeatedFailure,
        $"{device.Name} keeps failing: {device.Detail.TrimEnd('.')}.",
        KeepsTrying(device.Name) ? device.Remedy : $"{device.Remedy} Then resume.");

    /// <summary>Counts a failure, and says whether it is one too many.</summary>
    /// <param name="hasRecovered">Whether it has worked since it last failed. If not, old failures count too.</param>
    public bool Count(TimeSpan now, bool hasRecovered)
    {
        failures.Enqueue(now);
        while ((hasRecovered || failures.Count > settings.MaxRestarts + 1)
            && (now - failures.Peek()).TotalSeconds > settings.Within)
            failures.Dequeue();
        return failures.Count > settings.MaxRestarts;
    }

    public void Reset() => failures.Clear();
}
