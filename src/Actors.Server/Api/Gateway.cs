using System.Runtime.CompilerServices;
using Grpc.Core;
using Grpc.Core.Interceptors;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Queues;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Api;

/// <summary>
/// Stands between the gRPC services and the actors. It refuses calls until the actors have started, limits the number
/// of streams, and turns each <see cref="RefusedException"/> into a gRPC status.
/// </summary>
internal sealed class Gateway(ServiceSettings settings, CancellationToken stopping) : Interceptor
{
    private int streams;

    /// <summary>Null until the journal is open.</summary>
    public Backend? Backend { get; set; }

    public RobotDirectory Robots => Started.Robots;

    public IJobQueue Queue => Started.Queue;

    public MuralClient Murals => Started.Murals ?? throw Refused.NotNow(
        "This service runs one robot, and no fleet. Use 'gtg job', or start it with --robots or --wall.").ToException();

    public CalibrationRunner Calibration => Started.Calibration ?? throw CalibrationRules.InFleet.ToException();

    private Backend Started => Backend ?? throw Refused.Unavailable("The service is still starting.").ToException();

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(request, context);
        }
        catch (RefusedException refused)
        {
            throw new RpcException(new Status(Rpc.CodeOf(refused.Reason), refused.Message));
        }
    }

    /// <summary>Writes items to a client until they end, the client leaves or the service stops.</summary>
    public async Task StreamAsync<T>(
        Func<CancellationToken, IAsyncEnumerable<T>> items, IServerStreamWriter<T> writer, ServerCallContext call)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(call.CancellationToken, stopping);
        try
        {
            if (Interlocked.Increment(ref streams) > settings.MaxStreams)
                throw Refused.Limit($"{settings.MaxStreams} streams are open (service.max-streams).").ToException();
            await foreach (var item in items(ended.Token))
                await writer.WriteAsync(item, ended.Token);
        }
        catch (RefusedException refused)
        {
            throw new RpcException(new Status(Rpc.CodeOf(refused.Reason), refused.Message));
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

    /// <summary>Polls work such as a job, and yields it at first and whenever it changes, until it is over.</summary>
    public static async IAsyncEnumerable<T> Changes<T>(
        Func<Task<T>> read, Func<T, bool> isOver, TimeSpan interval,
        [EnumeratorCancellation] CancellationToken cancellation)
        where T : IEquatable<T>
    {
        var latest = await read();
        yield return latest;
        while (!isOver(latest))
        {
            var before = latest;
            await Task.Delay(interval, cancellation);
            try
            {
                latest = await read();
            }
            catch (RefusedException refused) when (refused.Reason == Refused.Types.Reason.Unavailable)
            {
                // The stream stays open while the actor that answers is restarting.
            }

            if (!latest.Equals(before))
                yield return latest;
        }
    }
}
