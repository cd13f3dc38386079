using Grpc.Core;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Protos;

/// <summary>What the service and its clients agree on beyond the .proto files: a header, and status codes.</summary>
[Experimental("GTG9001")]
public static class Rpc
{
    /// <summary>The header that names the robot of a fleet that a call is for.</summary>
    public const string RobotHeader = "gtg-robot";

    private static readonly Dictionary<Reason, StatusCode> Codes = new()
    {
        [Reason.BadInput] = StatusCode.InvalidArgument,
        [Reason.NotFound] = StatusCode.NotFound,
        [Reason.NotNow] = StatusCode.FailedPrecondition,
        [Reason.Limit] = StatusCode.ResourceExhausted,
        [Reason.Unavailable] = StatusCode.Unavailable,
    };

    public static StatusCode CodeOf(Reason reason) => Codes.GetValueOrDefault(reason, StatusCode.Unknown);

    public static Reason ReasonOf(StatusCode code) => Codes.FirstOrDefault(pair => pair.Value == code).Key;
}
