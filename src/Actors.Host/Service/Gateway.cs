using Google.Protobuf;
using Grpc.Core;
using GtgActors.Motion;
using GtgActors.Protos;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Host.Service;

/// <summary>
/// What every call passes through on its way to the robot's actors: readiness, limits and status codes.
/// </summary>
internal sealed class Gateway(ServiceSettings settings, CancellationToken stopping)
{
    private int streams;

    /// <summary>Null until the journal is open.</summary>
    public RobotClient? Robot { get; set; }

    public Task<T> AskAsync<T>(IMessage request, ServerCallContext call) =>
        CallAsync(robot => robot.AskAsync<T>(request, call.CancellationToken));

    public async Task<T> CallAsync<T>(Func<RobotClient, Task<T>> action)
    {
        try
        {
            return await action(
                Robot ?? throw new RefusedException(Reason.Unavailable, "The service is still starting."));
        }
        catch (RefusedException refused)
        {
            throw new RpcException(new Status(RpcCodes.Of(refused.Reason), refused.Message));
        }
    }

    public async Task StreamAsync<T>(
        Func<CancellationToken, IAsyncEnumerable<T>> items, IServerStreamWriter<T> writer, ServerCallContext call)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(call.CancellationToken, stopping);
        try
        {
            if (Interlocked.Increment(ref streams) > settings.MaxStreams)
                throw new RpcException(new Status(
                    StatusCode.ResourceExhausted, $"{settings.MaxStreams} streams are open (service.max-streams)."));
            await foreach (var item in items(ended.Token))
                await writer.WriteAsync(item, ended.Token);
        }
        catch (OperationCanceledException)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, "The service is stopping."));
        }
        finally
        {
            Interlocked.Decrement(ref streams);
        }
    }
}
