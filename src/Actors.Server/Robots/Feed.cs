using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace GtgActors.Server.Robots;

/// <summary>
/// Passes items to any number of readers. A slow reader loses its oldest items, and never holds up the writer.
/// </summary>
/// <param name="backlog">How far a reader may fall behind.</param>
/// <param name="history">How many past items are kept.</param>
/// <param name="replays">Whether a new reader is given the past items first.</param>
internal sealed class Feed<T>(int backlog, int history, bool replays = true)
{
    private readonly Lock gate = new();
    private readonly List<Channel<T>> readers = [];
    private readonly Queue<T> recent = new();
    private long published;

    public void Publish(T item)
    {
        lock (gate)
        {
            published++;
            recent.Enqueue(item);
            if (recent.Count > history)
                recent.Dequeue();
            foreach (var reader in readers)
                reader.Writer.TryWrite(item);
        }
    }

    /// <summary>For polling: the history from an item's number on, and the number to ask for next.</summary>
    public (T[] Items, long Next) Since(long first)
    {
        lock (gate)
        {
            var unseen = published - Math.Clamp(first, published - recent.Count, published);
            return ([.. recent.TakeLast((int)unseen)], published);
        }
    }

    public async IAsyncEnumerable<T> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var channel = Channel.CreateBounded<T>(
            new BoundedChannelOptions(backlog) { FullMode = BoundedChannelFullMode.DropOldest });
        lock (gate)
        {
            foreach (var item in recent.Take(replays ? history : 0))
                channel.Writer.TryWrite(item);
            readers.Add(channel);
        }

        try
        {
            await foreach (var item in channel.Reader.ReadAllAsync(cancellation))
                yield return item;
        }
        finally
        {
            lock (gate)
                readers.Remove(channel);
        }
    }
}
