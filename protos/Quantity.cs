using System.Globalization;
using System.Text.RegularExpressions;

namespace GtgActors.Protos;

/// <summary>Numbers with optional units, as people type them: 2, 40mm, 1.5 m, 400ms, 3deg.</summary>
[Experimental("GTG9001")]
public static partial class Quantity
{
    private static readonly Dictionary<string, (string Name, double Scale)[]> Units = new()
    {
        ["m"] = [("m", 1), ("cm", 0.01), ("mm", 0.001), ("in", 0.0254), ("ft", 0.3048)],
        ["s"] = [("s", 1), ("ms", 0.001), ("min", 60), ("h", 3600)],
        ["deg"] = [("deg", 1), ("°", 1), ("rad", 180 / Math.PI)],
        ["rad"] = [("rad", 1), ("deg", Math.PI / 180), ("°", Math.PI / 180)],
    };

    /// <summary>The value in <paramref name="unit"/>, which a bare number has; null if the text is invalid.</summary>
    public static double? Parse(string text, string unit)
    {
        var match = NumberAndUnit().Match(text.Replace('\u2212', '-'));
        if (!match.Success)
            return null;
        var number = double.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        var given = match.Groups["unit"].Value;
        var scale = given.Length == 0
            ? 1
            : UnitsOf(unit).FirstOrDefault(u => u.Name.Equals(given, StringComparison.OrdinalIgnoreCase)).Scale;
        return scale != 0 && double.IsFinite(number * scale) ? number * scale : null;
    }

    /// <summary>What to type instead, to end an error message with.</summary>
    public static string Hint(string unit) => unit.Length == 0
        ? "Give a number, with a point for decimals."
        : $"Give a number, with a point for decimals, in {string.Join(", ", UnitsOf(unit).Select(u => u.Name))}.";

    private static (string Name, double Scale)[] UnitsOf(string unit) => Units.GetValueOrDefault(unit) ?? [(unit, 1)];

    [GeneratedRegex(@"^\s*(?<number>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)\s*(?<unit>[^\s0-9].*?)?\s*$")]
    private static partial Regex NumberAndUnit();
}
