using Grpc.Core;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>One computer of a test's cluster, which the others reach through the test's network.</summary>
internal sealed class Node : IDisposable
{
    public Node(string name, Network network)
    {
        Name = name;
        PublicPort = network.Expose(Port);
    }

    public string Name { get; }

    public Site Site { get; } = new();

    public int Port { get; } = Site.FreePorts();

    public int PublicPort { get; }

    public string Address => $"127.0.0.1:{PublicPort}";

    /// <summary>Of <c>gtg serve</c>.</summary>
    public string[] Arguments { get; set; } = [];

    public string Log => Site.Service.Error;

    public Task StartAsync() => Site.ServeAsync(Arguments);

    public Task KillAsync() => Site.Service.SignalAsync("KILL");

    /// <summary>Asks until the answer is as wanted. The coordinator may be absent meanwhile.</summary>
    public async Task<T> UntilAsync<T>(
        Func<MuralService.MuralServiceClient, AsyncUnaryCall<T>> ask, Func<T, bool> condition, string what)
    {
        var answer = await Wait.ForAsync(
            async () =>
            {
                try
                {
                    return (object?)await ask(Site.Api.Murals);
                }
                catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable)
                {
                    return error.Status;
                }
            },
            last => last is T message && condition(message),
            what,
            intervalMs: 200);
        return (T)answer!;
    }

    public Task<FleetStatus> FleetAsync(Func<FleetStatus, bool> condition, string what) =>
        UntilAsync(murals => murals.GetFleetAsync(new()), condition, what);

    public Task<Mural> MuralAsync(string id, Func<Mural, bool> condition, string what) =>
        UntilAsync(murals => murals.GetMuralAsync(new() { Id = id }), condition, what);

    public Task LoggedAsync(string text) =>
        Wait.UntilAsync(() => Log.Contains(text, StringComparison.Ordinal), $"'{text}' from {Name}");

    public void Dispose() => Site.Dispose();
}
