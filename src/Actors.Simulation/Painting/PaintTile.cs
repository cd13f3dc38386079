using System.Numerics;
using System.Runtime.Intrinsics;

namespace GtgActors.Simulation.Painting;

/// <summary>A square of the paint layer, in premultiplied RGBA. With 16 bits, thin mists still add up.</summary>
internal sealed class PaintTile
{
    public const int Size = 64;

    private const float Full = ushort.MaxValue;

    private readonly ulong[] pixels = new ulong[Size * Size];

    /// <summary>Each channel is from 0 to 1.</summary>
    public Vector4 this[int column, int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var words = Vector128.WidenLower(Vector128.CreateScalar(pixels[(row * Size) + column]).AsUInt16());
            return Vector128.ConvertToSingle(words.AsInt32()).AsVector4() * (1 / Full);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var words = Vector128.ConvertToInt32Native(((value * Full) + new Vector4(0.5f)).AsVector128()).AsUInt32();
            pixels[(row * Size) + column] = Vector128.Narrow(words, words).AsUInt64().ToScalar();
        }
    }

    /// <summary>The mean of a square block of pixels.</summary>
    public Vector4 Mean(int column, int row, int side)
    {
        var sum = Vector4.Zero;
        for (var y = row; y < row + side; y++)
        {
            for (var x = column; x < column + side; x++)
                sum += this[x, y];
        }

        return sum / (side * side);
    }
}
