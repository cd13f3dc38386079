using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace GtgActors.Planning.Plans;

/// <summary>plan.csv: a row for each knot, with its time, x_ff, u_ff, K by winch, and whether it paints.</summary>
public static class PlanCsv
{
    // 36 columns, of which none takes more than 16 characters.
    private const int LongestRow = 1024;

    private static readonly string[] State = ["theta", "x", "y", "omega", "vx", "vy"];

    public static void Write(Plan plan, TextWriter writer)
    {
        var winches = Enumerable.Range(1, Knots.Winches).ToArray();
        var gains = winches.SelectMany(winch => State.Select(name => $"k{winch}_{name}"));
        writer.Write(string.Join(',', ["t", .. State, .. winches.Select(winch => $"u{winch}"), .. gains, "paint\n"]));

        Span<char> row = stackalloc char[LongestRow];
        var number = 0;
        foreach (var knots in plan.Legs.Select(leg => leg.Knots))
        {
            for (var k = 0; k < knots.Count; k++, number++)
            {
                (number * Knots.Step).TryFormat(row, out var length, "F2", CultureInfo.InvariantCulture);
                length += Append(knots.State, k, Knots.StateSize, row[length..]);
                length += Append(knots.Torque, k, Knots.Winches, row[length..]);
                length += Append(knots.Gain, k, Knots.GainSize, row[length..]);
                writer.Write(row[..length]);
                writer.Write(knots.Paint[k] ? ",1\n" : ",0\n");
            }
        }
    }

    // Writes each number in the fewest digits that read back as the same float, and −0 as 0.
    private static int Append(RepeatedField<float> column, int knot, int width, Span<char> into)
    {
        var length = 0;
        foreach (var value in UnsafeCollectionOperations.AsSpan(column).Slice(knot * width, width))
        {
            into[length++] = ',';
            (value == 0 ? 0 : value).TryFormat(into[length..], out var written, default, CultureInfo.InvariantCulture);
            length += written;
        }

        return length;
    }
}
