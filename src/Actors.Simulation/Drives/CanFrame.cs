using System.Runtime.InteropServices;

namespace GtgActors.Simulation.Drives;

/// <summary>A standard CAN frame, laid out as GtgCanFrame. Its data is two little-endian words.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CanFrame(uint Id, byte Bus, byte Length, byte Remote, uint Low, uint High)
{
    private const int CommandBits = 5;

    public int Node => (int)(Id >> CommandBits);

    public CanCommand Command => (CanCommand)(Id & ((1 << CommandBits) - 1));

    public bool IsRequest => Remote != 0 || Length == 0;

    public float LowFloat => BitConverter.UInt32BitsToSingle(Low);

    public float HighFloat => BitConverter.UInt32BitsToSingle(High);

    /// <summary>The frame's length on the bus, with worst-case bit stuffing and the gap that follows it.</summary>
    public int Bits => 55 + (10 * (Remote != 0 ? 0 : Length));

    public static CanFrame Words(int node, CanCommand command, uint low = 0, uint high = 0) =>
        new((uint)((node << CommandBits) | (int)command), (byte)(node / Drive.AxisCount), 8, 0, low, high);

    public static CanFrame Floats(int node, CanCommand command, double low, double high = 0) => Words(
        node, command, BitConverter.SingleToUInt32Bits((float)low), BitConverter.SingleToUInt32Bits((float)high));
}
