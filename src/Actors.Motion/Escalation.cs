using GtgActors.Devices.Link;

namespace GtgActors.Motion;

/// <summary>Counts one device's failures, to tell a mishap from something that needs an operator.</summary>
internal sealed class Escalation(RestartSettings settings)
{
    /// <summary>The name under which the job queue and its journal are listed among the devices.</summary>
    public const string JobsDevice = "jobs";

    private readonly Queue<TimeSpan> failures = new();

    public int RecentFailures => failures.Count;

    /// <summary>Trying to connect, or to open the journal, moves nothing. So those two never stop trying.</summary>
    public static bool KeepsTrying(string device) => device is LinkActor.Name or JobsDevice;

    public static bool HaltsMotion(Device device) => device.Health == Health.Failed && !KeepsTrying(device.Name);

    public static Advice AdviceOn(Device device) => Diagnosis.Of(
        Cause.RepeatedFailure,
        $"{device.Name} keeps failing: {device.Detail.TrimEnd('.')}.",
        KeepsTrying(device.Name) ? device.Remedy : $"{device.Remedy} Then resume.");

    /// <summary>Counts a failure, and says whether it is one too many.</summary>
    /// <param name="hasRecovered">Since its last failure. Until it has, no failure is too old to count.</param>
    public bool Count(TimeSpan now, bool hasRecovered)
    {
        failures.Enqueue(now);
        while ((hasRecovered || failures.Count > settings.MaxRestarts + 1)
            && (now - failures.Peek()).TotalSeconds > settings.Within)
            failures.Dequeue();
        return failures.Count > settings.MaxRestarts;
    }

    public void Forgive() => failures.Clear();
}
