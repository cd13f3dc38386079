using System.IO.Hashing;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace GtgActors.Motion.Hosting;

/// <summary>
/// Stores and sends messages under their Protobuf names. Akka's own serializers would write them as JSON, or record CLR
/// type names that a later release could not change. A CRC-32 follows each message, since a database does not notice a
/// changed byte.
/// </summary>
public sealed class ProtobufSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly TypeRegistry Types = TypeRegistry.FromFiles(
        DevicesReflection.Descriptor, MotionReflection.Descriptor, PlannerReflection.Descriptor,
        RequestsReflection.Descriptor, CoordinationReflection.Descriptor, ApiReflection.Descriptor,
        ClusterReflection.Descriptor);

    /// <summary>Every journal entry holds this number, so it can never change.</summary>
    public override int Identifier => 6238;

    public override string Manifest(object o) => ((IMessage)o).Descriptor.FullName;

    public override byte[] ToBinary(object obj)
    {
        var message = (IMessage)obj;
        var bytes = new byte[message.CalculateSize() + sizeof(uint)];
        message.WriteTo(bytes.AsSpan(..^sizeof(uint)));
        Crc32.Hash(bytes.AsSpan(..^sizeof(uint)), bytes.AsSpan(^sizeof(uint)..));
        return bytes;
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        var type = Types.Find(manifest) ?? throw new SerializationException($"'{manifest}' is no known message.");
        if (bytes.Length < sizeof(uint) || !bytes.EndsWith(Crc32.Hash(bytes.AsSpan(..^sizeof(uint)))))
            throw new SerializationException($"A stored {manifest} fails its checksum.");
        return type.Parser.ParseFrom(bytes.AsSpan(..^sizeof(uint)));
    }
}
