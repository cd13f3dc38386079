using System.Collections;
using System.Globalization;
using Google.Protobuf;
using GtgActors.Files;

namespace GtgActors.Configuration;

/// <summary>Writes all of a robot's settings as a settings file, which reads back as exactly the same robot.</summary>
public static class RobotText
{
    /// <summary>The first line, by which such a file is told from one that its owner wrote.</summary>
    public const string Heading = "# Every robot setting that a service had in force, written by gtg.";

    public static string Of(RobotSpec robot) => string.Join('\n', [Heading, .. Block("robot", robot), ""]);

    /// <exception cref="InputException">A value is out of range, or the values break a rule between them.</exception>
    public static void Check(RobotSpec robot, string name) => SettingsFile.Load([InputFile.FromText(name, Of(robot))]);

    private static IEnumerable<string> Block(string key, IMessage block)
    {
        var lines = block.Descriptor.Fields.InDeclarationOrder()
            .SelectMany(field => Setting(field.Name.Replace('_', '-'), field.Accessor.GetValue(block)));
        return [$"{key} {{", .. lines.Select(line => $"  {line}"), "}"];
    }

    private static IEnumerable<string> Setting(string key, object? value) => value switch
    {
        null or IList { Count: 0 } => [],
        IMessage block and not Vec2 => Block(key, block),
        _ => [$"{key} = {Value(value)}"],
    };

    private static string Value(object value) => value switch
    {
        Vec2 point => $"[{Value(point.X)}, {Value(point.Y)}]",
        IList list => $"[{string.Join(", ", list.Cast<object>().Select(Value))}]",
        bool flag => flag ? "true" : "false",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        _ => throw new NotSupportedException($"A robot's setting cannot be a {value.GetType().Name}."),
    };
}
