using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace GtgActors.Protos;

/// <summary>
/// Messages as the command line prints them. Protobuf's own JSON would give <c>JOB_STATE_WAITING_FOR_CAN</c>, camel
/// case and quoted integers, where scripts are promised <c>waiting_for_can</c>.
/// </summary>
[Experimental("GTG9001")]
public static class ApiJson
{
    public static JsonSerializerOptions Indented { get; } = new() { WriteIndented = true };

    public static string NameOf(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static JsonNode Of(IMessage message) => new JsonObject(
        message.Descriptor.Fields.InDeclarationOrder()
            .Select(field => KeyValuePair.Create(field.Name, Of(message, field))));

    private static JsonNode? Of(IMessage message, FieldDescriptor field)
    {
        if (field.HasPresence && !field.Accessor.HasValue(message))
            return null;
        var value = field.Accessor.GetValue(message);
        return field.Name == "rgb" ? $"#{value:x6}" : Value(value);
    }

    private static JsonNode? Value(object value) => value switch
    {
        IMessage message => Of(message),
        IList list => new JsonArray([.. list.Cast<object>().Select(Value)]),
        Enum choice => NameOf(choice),
        double number when !double.IsFinite(number) => null,
        _ => JsonSerializer.SerializeToNode(value),
    };
}
