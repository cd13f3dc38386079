using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Server.Queues;
using GtgActors.Server.Robots;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Server.Api;

/// <summary>
/// What every call passes through on its way to the actors: readiness, the choice of robot, limits and status codes.
/// </summary>
internal sealed class Gateway(ServiceSettings settings, CancellationToken stopping)
{
    private int streams;

    /// <summary>Null until the journal is open.</summary>
    public Backend? Backend { get; set; }

    /// <summary>The robot that a call names; null if it names none.</summary>
    public static string? RobotOf(ServerCallContext call) =>
        call.RequestHeaders.GetValue(Rpc.RobotHeader) is { Length: > 0 } name ? name : null;

    /// <summary>Asks the robot that the call is for.</summary>
    public Task<T> AskAsync<T>(IMessage request, ServerCallContext call) =>
        CallRobotsAsync(robots => robots.AskAsync<T>(robots.Resolve(RobotOf(call)), request, call.CancellationToken));

    public Task<T> CallRobotsAsync<T>(Func<RobotDirectory, Task<T>> action) => CallAsync(backend => action(backend.Robots));

    public Task<T> CallQueueAsync<T>(ServerCallContext call, Func<IJobQueue, Caller, Task<T>> action) =>
        CallAsync(backend => action(backend.Queue, new Caller(RobotOf(call), call.CancellationToken)));

    public async Task<T> CallAsync<T>(Func<Backend, Task<T>> action)
    {
        try
        {
            return await action(Backend ?? throw Refused.Unavailable("The service is still starting.").ToException());
        }
        catch (RefusedException refused)
        {
            throw new RpcException(new Status(Rpc.CodeOf(refused.Reason), refused.Message));
        }
    }

    public Task<T> CallMuralsAsync<T>(Func<MuralClient, Task<T>> action) => CallAsync(backend => action(
        backend.Murals ?? throw new RefusedException(
            Reason.NotNow,
            "This service runs one robot, and no fleet. Use 'gtg job', or start it with --robots or --wall.")));

    /// <summary>Streams from the robot that the call is for.</summary>
    public async Task StreamAsync<T>(
        Func<RobotDirectory, string, CancellationToken, IAsyncEnumerable<T>> items, IServerStreamWriter<T> writer,
        ServerCallContext call)
    {
        var robot = await CallRobotsAsync(robots => Task.FromResult(robots.Resolve(RobotOf(call))));
        await StreamAsync(cancellation => items(Backend!.Robots, robot, cancellation), writer, call);
    }

    /// <summary>Streams something now and whenever it changes, until it is over.</summary>
    public Task WatchAsync<T>(
        Func<Task<T>> read, Func<T, bool> isOver, TimeSpan interval, IServerStreamWriter<T> writer,
        ServerCallContext call)
        where T : class, IEquatable<T> =>
        StreamAsync(cancellation => Changes(read, isOver, interval, cancellation), writer, call);

    private static async IAsyncEnumerable<T> Changes<T>(
        Func<Task<T>> read, Func<T, bool> isOver, TimeSpan interval,
        [EnumeratorCancellation] CancellationToken cancellation)
        where T : class, IEquatable<T>
    {
        var last = await read();
        yield return last;
        while (!isOver(last))
        {
            await Task.Delay(interval, cancellation);
            if (await IfAvailable(read) is { } now && !now.Equals(last))
                yield return last = now;
        }
    }

    // A watch outlasts a restart of the actor that it asks.
    private static async Task<T?> IfAvailable<T>(Func<Task<T>> read)
        where T : class
    {
        try
        {
            return await read();
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable)
        {
            return null;
        }
    }

    private async Task StreamAsync<T>(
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
