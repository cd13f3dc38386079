using Akka.Actor;
using Google.Protobuf;

namespace GtgActors.Motion;

/// <summary>What callers need to know about a request to a robot.</summary>
public static class Requests
{
    /// <summary>Whether the request has the control actor move the robot outside any job, as a jog does.</summary>
    public static bool IsManualOperation(IMessage request) => request
        is JogRequest or HomeRequest or TensionRequest or CheckRequest or CalibrateMotorRequest
        or SurveyStep or AdoptZeros;

    /// <summary>How long an answer may take. A move is answered when it ends, which can take minutes.</summary>
    public static TimeSpan PatienceFor(IMessage request) =>
        IsManualOperation(request) ? TimeSpan.FromMinutes(10) : TimeSpan.FromSeconds(30);

    /// <summary>Returns the answer, or null when none comes in time.</summary>
    public static async Task<object?> TryAsk(
        this ICanTell actor, IMessage request, TimeSpan patience, CancellationToken cancellation)
    {
        try
        {
            return await actor.Ask(request, patience, cancellation);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    /// <summary>Casts an answer to the type that was expected.</summary>
    /// <exception cref="RefusedException">The answer is a refusal, or there was none.</exception>
    public static T Unwrap<T>(object? answer) => answer switch
    {
        null => throw Refused.Unavailable("The robot's actors did not answer. See 'gtg robot status'.").ToException(),
        Refused refused => throw refused.ToException(),
        _ => (T)answer,
    };
}
