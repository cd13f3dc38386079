using System.Runtime.InteropServices;

namespace GtgActors.Simulation;

/// <summary>The firmware's view of a buffer, laid out as GtgBytes and GtgCanFrames.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct NativeBuffer(nint Data, int Count, int Capacity);

/// <summary>What enters or leaves a processor in one tick, in memory that the firmware can address.</summary>
internal sealed class TickBuffer<T>(int capacity)
    where T : unmanaged
{
    private readonly T[] items = GC.AllocateArray<T>(capacity, pinned: true);

    public int Count { get; set; }

    public ReadOnlySpan<T> Items => items.AsSpan(0, Count);

    public Span<T> FreeSpace => items.AsSpan(Count);

    public NativeBuffer Buffer => new(Marshal.UnsafeAddrOfPinnedArrayElement(items, 0), Count, items.Length);

    /// <summary>A full buffer loses the item, as a full receive register does.</summary>
    public void Add(T item)
    {
        if (Count < items.Length)
            items[Count++] = item;
    }
}
