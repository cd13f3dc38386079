using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>
/// Proxies on loopback that stand for the network between a test's processes. While one process is cut off, nothing
/// reaches it or leaves it, and nobody is told. What was sent meanwhile arrives late, as TCP would deliver it.
/// </summary>
internal sealed class Network : IDisposable
{
    private readonly CancellationTokenSource ended = new();
    private readonly List<TcpListener> listeners = [];
    private volatile Partition? partition;

    /// <summary>Returns the port through which others reach this one.</summary>
    public int Expose(int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, Site.FreePorts());
        listener.Start();
        listeners.Add(listener);
        _ = AcceptAsync(listener, port);
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <param name="port">The one that the process listens on.</param>
    public void CutOff(int process, int port) => partition = new Partition(process, port);

    public void Heal()
    {
        var healed = partition!;
        partition = null;
        healed.Over.SetResult();
    }

    public void Dispose()
    {
        ended.Cancel();
        listeners.ForEach(listener => listener.Dispose());
        ended.Dispose();
    }

    private async Task AcceptAsync(TcpListener listener, int port)
    {
        for (var cancellation = ended.Token; ;)
            _ = JoinAsync(await listener.AcceptSocketAsync(cancellation), port, cancellation);
    }

    private async Task JoinAsync(Socket accepted, int port, CancellationToken cancellation)
    {
        using var caller = accepted;
        using var callee = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        (caller.NoDelay, callee.NoDelay) = (true, true);
        var connection = new Connection(port, CallersSocket(caller));
        await PassableAsync(connection, cancellation);
        await callee.ConnectAsync(IPAddress.Loopback, port, cancellation);
        await Task.WhenAny(
            CopyAsync(caller, callee, connection, cancellation), CopyAsync(callee, caller, connection, cancellation));
        await PassableAsync(connection, cancellation);
    }

    private async Task CopyAsync(Socket from, Socket to, Connection connection, CancellationToken cancellation)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReceiveAsync(buffer, cancellation) is > 0 and var count)
        {
            await PassableAsync(connection, cancellation);
            await to.SendAsync(buffer.AsMemory(0, count), cancellation);
        }
    }

    private Task PassableAsync(Connection connection, CancellationToken cancellation) =>
        partition is { } cut && cut.Severs(connection) ? cut.Over.Task.WaitAsync(cancellation) : Task.CompletedTask;

    // TLS hides who is calling, and all call from one address. Linux lists the caller's socket by its two ports.
    private static string CallersSocket(Socket accepted)
    {
        var (from, to) = (((IPEndPoint)accepted.RemoteEndPoint!).Port, ((IPEndPoint)accepted.LocalEndPoint!).Port);
        var inode = Directory.GetFiles("/proc/net", "tcp*").SelectMany(File.ReadLines)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .First(cells => cells[1].EndsWith($":{from:X4}", StringComparison.Ordinal)
                && cells[2].EndsWith($":{to:X4}", StringComparison.Ordinal) && cells[9] != "0")[9];
        return $"socket:[{inode}]";
    }

    private sealed record Connection(int Port, string CallersSocket);

    private sealed class Partition(int process, int port)
    {
        private readonly ConcurrentDictionary<Connection, bool> severed = new();

        public TaskCompletionSource Over { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool Severs(Connection connection) =>
            connection.Port == port || severed.GetOrAdd(connection, _ => Holds(connection.CallersSocket));

        private bool Holds(string socket) =>
            new DirectoryInfo($"/proc/{process}/fd").EnumerateFileSystemInfos().Any(file => file.LinkTarget == socket);
    }
}
