using System.Buffers.Binary;
using static Google.Protobuf.WireFormat;

namespace GtgActors.Simulation.Link;

/// <summary>Reads one field of an encoded Protobuf message, without parsing the rest or allocating.</summary>
internal static class FieldReader
{
    /// <summary>Reads a uint32, fixed32 or enum field; zero when the field is absent.</summary>
    public static uint Number(ReadOnlySpan<byte> message, int field)
    {
        if (!Find(message, field, out var type, out var value))
            return 0;
        return type == WireType.Fixed32 ? BinaryPrimitives.ReadUInt32LittleEndian(value) : Varint(ref value);
    }

    public static bool Message(ReadOnlySpan<byte> message, int field, out ReadOnlySpan<byte> inner) =>
        Find(message, field, out var type, out inner) && type == WireType.LengthDelimited;

    private static bool Find(ReadOnlySpan<byte> message, int field, out WireType type, out ReadOnlySpan<byte> value)
    {
        while (!message.IsEmpty)
        {
            var tag = Varint(ref message);
            type = GetTagWireType(tag);
            var size = type switch
            {
                WireType.Varint => message.IndexOfAnyInRange((byte)0, (byte)0x7F) + 1,
                WireType.Fixed32 => sizeof(uint),
                WireType.Fixed64 => sizeof(ulong),
                WireType.LengthDelimited => Varint(ref message),
                _ => long.MaxValue,
            };
            if (size > message.Length)
                break;
            value = message[..(int)size];
            if (GetTagFieldNumber(tag) == field)
                return true;
            message = message[(int)size..];
        }

        type = default;
        value = default;
        return false;
    }

    private static uint Varint(scoped ref ReadOnlySpan<byte> bytes)
    {
        var value = 0u;
        var more = true;
        for (var shift = 0; more && !bytes.IsEmpty; shift += 7)
        {
            value |= shift < 32 ? (bytes[0] & 0x7Fu) << shift : 0;
            more = bytes[0] > 0x7F;
            bytes = bytes[1..];
        }

        return value;
    }
}
