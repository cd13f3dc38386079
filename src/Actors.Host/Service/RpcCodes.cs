using Grpc.Core;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Host.Service;

/// <summary>Refusals as gRPC status codes, and back.</summary>
internal static class RpcCodes
{
    private static readonly Dictionary<Reason, StatusCode> Codes = new()
    {
        [Reason.BadInput] = StatusCode.InvalidArgument,
        [Reason.NotFound] = StatusCode.NotFound,
        [Reason.NotNow] = StatusCode.FailedPrecondition,
        [Reason.Limit] = StatusCode.ResourceExhausted,
        [Reason.Unavailable] = StatusCode.Unavailable,
    };

    public static StatusCode Of(Reason reason) => Codes.GetValueOrDefault(reason, StatusCode.Unknown);

    public static Reason ReasonOf(StatusCode code) => Codes.FirstOrDefault(pair => pair.Value == code).Key;
}
