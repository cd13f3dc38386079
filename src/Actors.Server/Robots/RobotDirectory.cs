using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Motion;

namespace GtgActors.Server.Robots;

/// <summary>What a call brings besides its request.</summary>
/// <param name="Robot">The robot that the call names, with --on or its header; null if it names none.</param>
internal readonly record struct Caller(string? Robot, CancellationToken Cancellation)
{
    public static Caller Of(ServerCallContext call) => new(
        call.RequestHeaders.GetValue(Rpc.RobotHeader) is { Length: > 0 } name ? name : null, call.CancellationToken);
}

/// <summary>The robots that a service answers for, by name: those in its process, and those of other nodes.</summary>
/// <param name="askRemote">Reaches a robot that is not here, by its name. Null when all are here.</param>
internal sealed class RobotDirectory(
    IReadOnlyList<string> names, IReadOnlyList<LocalRobot> here,
    Func<string, IMessage, CancellationToken, Task<object?>>? askRemote, CancellationToken stopping)
{
    private static readonly TimeSpan PageInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ConfirmationPatience = TimeSpan.FromSeconds(2);

    public IReadOnlyList<string> Names => names;

    public IReadOnlyList<LocalRobot> Here => here;

    /// <summary>The robot that a call is for: the one that it names, or else this process's only one.</summary>
    public string Resolve(string? name) => name switch
    {
        null when here is [var own] => own.Name,
        null => throw Refused.BadInput($"Say which robot with --on, or the header {Rpc.RobotHeader}: {Choices}.")
            .ToException(),
        _ when names.Contains(name) => name,
        _ => throw Refused.NotFound($"There is no robot '{name}'. The service has {Choices}.").ToException(),
    };

    /// <summary>Asks the robot that the call is for.</summary>
    /// <exception cref="RefusedException">There is no such robot, or it refused, or it did not answer.</exception>
    public async Task<T> AskAsync<T>(IMessage request, Caller caller) =>
        Requests.Unwrap<T>(await AnswerAsync(Resolve(caller.Robot), request, caller.Cancellation));

    /// <inheritdoc cref="Asker"/>
    public Task<object?> AnswerAsync(string robot, IMessage request, CancellationToken cancellation) =>
        LocalNamed(robot)?.AnswerAsync(request, cancellation) ?? askRemote!(robot, request, cancellation);

    /// <summary>Sends a request, and returns the status once it shows the effect, or after two seconds.</summary>
    public async Task<RobotStatus> ConfirmAsync(string robot, IMessage request, Func<RobotStatus, bool> shows)
    {
        await AskAsync<Done>(request, new Caller(robot, stopping));
        for (var deadline = DateTime.UtcNow + ConfirmationPatience; ; await Task.Delay(10, stopping))
        {
            var status = await AskAsync<RobotStatus>(new GetStatusRequest(), new Caller(robot, stopping));
            if (shows(status) || DateTime.UtcNow > deadline)
                return status;
        }
    }

    public Task<RobotStatus> StopAsync(string robot) => ConfirmAsync(
        robot, new EmergencyStopRequest(),
        status => status.EmergencyStop && status.Mode is "emergency_stop" or "disconnected");

    /// <summary>Sends every robot an e-stop at once, and returns those whose firmware did not confirm it.</summary>
    public async Task<IEnumerable<string>> StopAllAsync()
    {
        var stops = names.Select(StopAsync).ToList();
        await Task.WhenAll(stops.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return names.Where((_, i) => stops[i] is not { IsCompletedSuccessfully: true, Result.Mode: "emergency_stop" });
    }

    public IAsyncEnumerable<Event> EventsOf(string robot, CancellationToken cancellation) =>
        LocalNamed(robot)?.Monitor.Events.ReadAsync(cancellation)
        ?? Poll(robot, new FeedRequest(), page => page.Events, cancellation);

    public IAsyncEnumerable<Telemetry> TelemetryOf(string robot, CancellationToken cancellation) =>
        LocalNamed(robot)?.Monitor.Telemetry.ReadAsync(cancellation)
        ?? Poll(robot, new FeedRequest { Telemetry = true }, page => page.Telemetry, cancellation);

    private string Choices => names.Count > 10 ? $"{names[0]} to {names[^1]}" : string.Join(", ", names);

    private LocalRobot? LocalNamed(string robot) => here.FirstOrDefault(local => local.Name == robot);

    // Streams from a robot on another node, and goes on trying while that node does not answer.
    private async IAsyncEnumerable<T> Poll<T>(
        string robot, FeedRequest request, Func<FeedPage, IEnumerable<T>> items,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (; ; await Task.Delay(PageInterval, cancellation))
        {
            if (await AnswerAsync(robot, request, cancellation) is not FeedPage page)
                continue;
            request = new FeedRequest { Telemetry = request.Telemetry, Boot = page.Boot, Next = page.Next };
            foreach (var item in items(page))
                yield return item;
        }
    }
}
