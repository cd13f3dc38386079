using Google.Protobuf;

namespace GtgActors.Devices.Link;

/// <summary>
/// A port over a blocking stream. It reads and writes on threads of its own, which a busy pool cannot delay.
/// </summary>
public sealed class StreamPort : IPort
{
    private const int MaxQueuedFrames = 512;

    // A BlockingCollection would spin before each wait, which takes more CPU than the writing does.
    private readonly Queue<byte[]> outgoing = new();
    private readonly Action<IMessage> deliver;
    private readonly IDisposable device;
    private readonly Lock closing = new();
    private volatile bool isDisposed;

    /// <param name="device">Disposing it ends any call that is blocked on its stream.</param>
    /// <param name="connect">Opens the device. It may block, and throw.</param>
    public StreamPort(IDisposable device, Func<Stream> connect, Action<IMessage> deliver)
    {
        this.device = device;
        this.deliver = deliver;
        Spawn("link reader", () =>
        {
            var stream = connect();
            Spawn("link writer", () => WriteAll(stream));
            ReadAll(stream);

            // The port may have been disposed while it was still connecting.
            if (isDisposed)
                Close();
        });
    }

    public void Write(byte[] bytes)
    {
        lock (outgoing)
        {
            if (!isDisposed && outgoing.Count < MaxQueuedFrames)
                outgoing.Enqueue(bytes);
            Monitor.Pulse(outgoing);
        }
    }

    public void Dispose()
    {
        lock (outgoing)
        {
            isDisposed = true;
            Monitor.Pulse(outgoing);
        }

        // Closing a serial port waits for its output to drain, which on a dead device is for ever.
        Spawn("link closer", Close);
    }

    // A serial port cannot be closed by two threads at once.
    private void Close()
    {
        lock (closing)
            device.Dispose();
    }

    private void ReadAll(Stream stream)
    {
        var buffer = new byte[8192];
        while (!isDisposed && stream.Read(buffer) is > 0 and var count)
            deliver(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
        deliver(new PortClosed { Reason = "the connection was closed" });
    }

    private void WriteAll(Stream stream)
    {
        while (NextToWrite() is { } bytes)
            stream.Write(bytes);
    }

    private byte[]? NextToWrite()
    {
        lock (outgoing)
        {
            while (outgoing.Count == 0 && !isDisposed)
                Monitor.Wait(outgoing);
            return outgoing.TryDequeue(out var bytes) ? bytes : null;
        }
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
            catch (Exception error)
            {
                // A driver may throw anything when its device goes away. Uncaught, that would end the whole service.
                deliver(new PortClosed { Reason = error.GetBaseException().Message });
            }
        }
    }
}
