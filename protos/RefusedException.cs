using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Protos;

/// <summary>The robot declined a request.</summary>
public sealed class RefusedException(Reason reason, string message) : Exception(message)
{
    public Reason Reason { get; } = reason;
}
