using Akka.Actor;
using Google.Protobuf;
using GtgActors.Protos;

namespace GtgActors.Host.Service;

/// <summary>Puts a request to someone, and gives the answer: a message, a Refused, or null for none.</summary>
internal delegate Task<object?> Asker(IMessage request, CancellationToken cancellation);

internal static class Answers
{
    public static Refused Unavailable(string message) =>
        new() { Reason = Refused.Types.Reason.Unavailable, Message = message };

    /// <summary>Null when no answer comes in time.</summary>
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
}
