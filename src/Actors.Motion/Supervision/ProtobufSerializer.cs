using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using GtgActors.Protos;

namespace GtgActors.Motion.Supervision;

/// <summary>
/// Stores and sends messages under their Protobuf names. Akka's own would journal them as JSON, or record CLR type names
/// that a later release could not change.
/// </summary>
internal sealed class ProtobufSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly TypeRegistry Types = TypeRegistry.FromFiles(
        DevicesReflection.Descriptor, MotionReflection.Descriptor, PlannerReflection.Descriptor, RequestsReflection.Descriptor);

    /// <summary>Every journal entry holds this number, so it can never change.</summary>
    public override int Identifier => 6238;

    public override string Manifest(object o) => ((IMessage)o).Descriptor.FullName;

    public override byte[] ToBinary(object obj) => ((IMessage)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest) =>
        Types.Find(manifest)?.Parser.ParseFrom(bytes) ?? throw new SerializationException($"Unknown message '{manifest}'.");
}
