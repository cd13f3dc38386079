using System.Collections.Concurrent;
using System.Net.Sockets;
using Google.Protobuf;
using GtgActors.Protos;

namespace GtgActors.Devices.Link;

/// <summary>
/// A port over a blocking stream. It reads and writes on threads of its own, which a busy pool cannot delay.
/// </summary>
internal sealed class StreamPort : IPort
{
    private const int MaxQueuedFrames = 512;

    private readonly BlockingCollection<byte[]> outgoing = new(MaxQueuedFrames);
    private readonly Action<IMessage> deliver;
    private readonly IDisposable device;

    /// <param name="device">Disposing it ends any call that is blocked on its stream.</param>
    /// <param name="connect">Opens the device. It may block, and throw.</param>
    public StreamPort(IDisposable device, Func<Stream> connect, Action<IMessage> deliver)
    {
        (this.device, this.deliver) = (device, deliver);
        Spawn("link reader", () =>
        {
            var stream = connect();
            Spawn("link writer", () => WriteAll(stream));
            ReadAll(stream);

            // The port may have been disposed while it was still connecting.
            if (outgoing.IsAddingCompleted)
                device.Dispose();
        });
    }

    public void Write(byte[] bytes)
    {
        lock (outgoing)
            _ = outgoing.IsAddingCompleted || outgoing.TryAdd(bytes);
    }

    public void Dispose()
    {
        lock (outgoing)
            outgoing.CompleteAdding();

        // Closing a serial port waits for its output to drain, which on a dead device is for ever.
        Spawn("link closer", device.Dispose);
    }

    private void ReadAll(Stream stream)
    {
        var buffer = new byte[8192];
        while (!outgoing.IsAddingCompleted && stream.Read(buffer) is > 0 and var count)
            deliver(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
        deliver(new PortClosed { Reason = "the connection was closed" });
    }

    private void WriteAll(Stream stream)
    {
        foreach (var bytes in outgoing.GetConsumingEnumerable())
            stream.Write(bytes);
    }

    private void Spawn(string name, Action work)
    {
        new Thread(Guarded) { Name = name, IsBackground = true }.Start();

        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is IOException or SocketException or UnauthorizedAccessException
                                              or InvalidOperationException or OperationCanceledException
                                              or ArgumentException or TimeoutException)
            {
                deliver(new PortClosed { Reason = error.GetBaseException().Message });
            }
        }
    }
}
