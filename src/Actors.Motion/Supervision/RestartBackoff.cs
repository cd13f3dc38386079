using Akka.Actor;
using Akka.Pattern;

namespace GtgActors.Motion.Supervision;

public static class RestartBackoff
{
    /// <summary>
    /// Options for a supervisor that starts its child again whenever it stops, after a delay that doubles each time.
    /// The delay has no random part, so that a simulation is repeatable.
    /// </summary>
    /// <param name="whileStopped">The answer to any message that arrives during the delay.</param>
    public static BackoffOptions For(Props child, string name, RestartSettings settings, Refused whileStopped)
    {
        var first = TimeSpan.FromSeconds(settings.FirstDelay);
        var longest = TimeSpan.FromSeconds(settings.LongestDelay);
        return Backoff.OnStop(child, name, first, longest, randomFactor: 0, maxNrOfRetries: -1)
            .WithReplyWhileStopped(whileStopped);
    }
}
