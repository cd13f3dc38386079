using System.Collections;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using GtgActors.Files;

namespace GtgActors.Configuration;

/// <summary>Writes all of a robot's settings as a settings file, which reads back as exactly the same robot.</summary>
public static class RobotText
{
    public static string Of(RobotSpec robot, bool isSimulated = false) =>
        WithHeading((isSimulated ? RobotFile.SimulatedNote : "") + string.Join('\n', [.. Block("robot", robot), ""]));

    /// <summary>Whether a file is just as <see cref="Of"/> wrote it, and so holds nothing of its owner's.</summary>
    public static bool IsUnedited(string text) => text == WithHeading(text[(text.IndexOf('\n') + 1)..]);

    /// <exception cref="InputException">A value is out of range, or the values break a rule between them.</exception>
    public static void Check(RobotSpec robot, string name) => SettingsFile.Load([InputFile.FromText(name, Of(robot))]);

    private static string WithHeading(string body)
    {
        var checksum = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)))[..8];
        return $"# Every robot setting that a service had in force, written by gtg. Checksum {checksum}.\n{body}";
    }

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
