using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Motion;

/// <summary>The robot declined a request.</summary>
internal sealed class RefusedException(Reason reason, string message) : Exception(message)
{
    public Reason Reason { get; } = reason;
}
