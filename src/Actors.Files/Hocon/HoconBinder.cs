using System.Collections;
using Akka.Configuration.Hocon;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace GtgActors.Files.Hocon;

/// <summary>
/// Lays a HOCON object over a Protobuf message, so that a setting's name, type, unit and range are declared once.
/// The key <c>drum-radius</c> sets the field <c>drum_radius</c>, in any letter case; a list replaces the whole list.
/// </summary>
public sealed class HoconBinder(InputFile file)
{
    public void Bind(HoconObject source, IMessage target, string path = "")
    {
        var fields = target.Descriptor.Fields.InDeclarationOrder();
        foreach (var (key, value) in source.Items)
        {
            var place = path.Length == 0 ? key : $"{path}.{key}";
            var field = fields.FirstOrDefault(f => IsSameKey(f.Name, key)) ?? throw file.Error(
                $"there is no setting '{place}'. The settings here are {Names(fields.Select(f => f.Name))}.");
            var allowed = field.GetOptions()?.GetExtension(CommonExtensions.Allowed) ?? new Allowed();
            if (field.IsRepeated)
                BindList(value, field, allowed, (IList)field.Accessor.GetValue(target), place);
            else
                field.Accessor.SetValue(target, Read(value, field, allowed, field.Accessor.GetValue(target), place));
        }
    }

    /// <summary>The name of a field or an enum value, as a HOCON file spells it.</summary>
    private static string KeyOf(string name) => name.Replace('_', '-').ToLowerInvariant();

    public static bool IsSameKey(string name, string key) => KeyOf(name) == KeyOf(key.Trim());

    private static string Names(IEnumerable<string> names) => string.Join(", ", names.Select(KeyOf));

    // Null unless the value is a list. Akka's own test fails on an empty list, and on a list with blanks after it.
    public static IList<HoconValue>? ListOf(HoconValue value) =>
        value.Values is [HoconArray array, ..] && value.Values.Skip(1).All(IsBlank) ? array.GetArray() : null;

    private static bool IsBlank(IHoconElement part) => part.IsString() && string.IsNullOrWhiteSpace(part.GetString());

    private void BindList(HoconValue value, FieldDescriptor field, Allowed allowed, IList list, string place)
    {
        var items = ListOf(value)
            ?? (field.FieldType == FieldType.String ? [value] : throw file.Error($"{place} must be a list, in [ ]."));
        if (allowed.Count > 0 && items.Count != allowed.Count)
            throw file.Error($"{place} has {items.Count} entries. It needs {allowed.Count}.");
        list.Clear();
        foreach (var (index, item) in items.Index())
            list.Add(Read(item, field, allowed, null, $"{place}, entry {index + 1},"));
    }

    private object Read(HoconValue value, FieldDescriptor field, Allowed allowed, object? current, string place)
    {
        if (field.FieldType == FieldType.Message)
            return ReadMessage(value, field, allowed, current as IMessage, place);
        var text = Scalar(value, place);
        return field.FieldType switch
        {
            FieldType.String => text,
            FieldType.Double => Number(text, allowed, place),
            FieldType.UInt32 =>
                Number(text, allowed, place) is >= 0 and <= uint.MaxValue and var n && double.IsInteger(n)
                ? (uint)n
                : throw file.Error($"{place} is '{text}'. Give a whole number."),
            FieldType.Bool => text.ToLowerInvariant() switch
            {
                "true" or "yes" or "on" => true,
                "false" or "no" or "off" => false,
                _ => throw file.Error($"{place} is '{text}'. Give true or false."),
            },
            FieldType.Enum => EnumValue(text, field.EnumType, place),
            _ => throw new NotSupportedException($"{field.FullName}: a setting cannot be a {field.FieldType}."),
        };
    }

    private IMessage ReadMessage(
        HoconValue value, FieldDescriptor field, Allowed allowed, IMessage? current, string place)
    {
        if (field.MessageType == Vec2.Descriptor)
        {
            return ListOf(value) is [var x, var y]
                ? new Vec2
                {
                    X = Number(Scalar(x, place), allowed, place),
                    Y = Number(Scalar(y, place), allowed, place),
                }
                : throw file.Error($"{place} must be a point, as [x, y], with a point for decimals.");
        }

        var message = current ?? field.MessageType.Parser.ParseFrom(ByteString.Empty);
        Bind(value.GetObject() ?? throw file.Error($"{place} must be a block, in {{ }}."), message, place.TrimEnd(','));
        return message;
    }

    private string Scalar(HoconValue value, string place) =>
        value.IsString() && value.GetString() is { } text ? text : throw file.Error($"{place} must be a single value.");

    private double Number(string text, Allowed allowed, string place)
    {
        var number = Quantity.Parse(text, allowed.Unit)
            ?? throw file.Error($"{place} is '{text}'. {Quantity.Hint(allowed.Unit)}");
        if ((allowed.HasMin && number < allowed.Min) || (allowed.HasMax && number > allowed.Max))
            throw file.Error(
                $"{place} is {text}. It must be from {allowed.Min} to {allowed.Max} {allowed.Unit}".Trim() + ".");
        return number;
    }

    // A file gives an enum value without its type's prefix: CAP_FILL is "fill". The prefix is the type's name
    // with an underscore after each of its words.
    private object EnumValue(string text, EnumDescriptor type, string place)
    {
        var prefix = type.Name.Length + type.Name.Count(char.IsUpper);
        var choices = type.Values.Where(v => !v.Name.EndsWith("_UNSPECIFIED", StringComparison.Ordinal)).ToList();
        var chosen = choices.Find(v => IsSameKey(v.Name[prefix..], text))
            ?? throw file.Error($"{place} is '{text}'. Give one of {Names(choices.Select(v => v.Name[prefix..]))}.");
        return Enum.ToObject(type.ClrType, chosen.Number);
    }
}
