using System.Globalization;
using System.Text.RegularExpressions;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Calibration;

/// <summary>One moment of a robot's log. The arrays have a number for each cable.</summary>
/// <param name="Torques">Empty if the log has none.</param>
public sealed record LogRow(
    double Time, Point Target, Point Estimate, bool Spray, double[] Lengths, double[] Torques);

/// <summary>Our telemetry.csv, or the serial log of the GTGraffiti authors' firmware.</summary>
/// <param name="IsTelemetry">False for the authors' log, which has no torques and uncalibrated lengths.</param>
public sealed partial record RobotLog(string Name, ImmutableArray<LogRow> Rows, bool IsTelemetry)
{
    public const int MaxBytes = 64 * InputFile.Megabyte;

    /// <summary>An hour at 100 Hz.</summary>
    public const int MaxRows = 360_000;

    private const int MinRows = 100;

    // Finite differences use the rows this far before and after.
    private const int DifferenceRows = 2;

    public static RobotLog Read(InputFile file)
    {
        var text = file.Text();
        var isTelemetry = !SerialStart().IsMatch(text);
        var rows = (isTelemetry ? Telemetry(file) : Serial(text)).Take(MaxRows + 1).ToImmutableArray();
        return rows.Length switch
        {
            < MinRows => throw file.Error($"only {rows.Length} rows. Give the log of a whole run."),
            > MaxRows => throw file.Error($"more than the limit of {MaxRows:N0} rows. Give the log of a shorter run."),
            _ => new RobotLog(file.Name, rows, isTelemetry),
        };
    }

    /// <summary>The first and second derivative of a quantity at a row; zero at the ends of the log.</summary>
    public (double Rate, double Acceleration) Derivatives(int row, Func<LogRow, double> quantity)
    {
        if (row < DifferenceRows || row >= Rows.Length - DifferenceRows)
            return (0, 0);
        double Slope(LogRow from, LogRow to) => (quantity(to) - quantity(from)) / (to.Time - from.Time);
        var (before, now, after) = (Rows[row - DifferenceRows], Rows[row], Rows[row + DifferenceRows]);
        return (Slope(before, after), 2 * (Slope(now, after) - Slope(before, now)) / (after.Time - before.Time));
    }

    public double SpeedAt(int row) =>
        double.Hypot(Derivatives(row, r => r.Estimate.X).Rate, Derivatives(row, r => r.Estimate.Y).Rate);

    private static IEnumerable<LogRow> Telemetry(InputFile file)
    {
        string[] names =
            ["t", "x_ff", "y_ff", "x_est", "y_est", "l1", "l2", "l3", "l4", "u1", "u2", "u3", "u4", "spray"];
        using var table = CsvTable.Open(file, names);
        var columns = Array.ConvertAll(names, name => table.Find(name)!.Value);
        for (var before = double.NegativeInfinity; table.Next();)
        {
            var n = Array.ConvertAll(columns[..^1], table.Number);
            if (n[0] <= before)
                throw table.Error($"time must increase, but {n[0]} s follows {before} s. Give the log of one run.");
            before = n[0];
            yield return new LogRow(n[0], (n[1], n[2]), (n[3], n[4]), table.Flag(columns[^1]), n[5..9], n[9..13]);
        }
    }

    // A row is "state: x y - x_ff y_ff", four times "| error state -length -rate", then "| spray". Rows have no time
    // stamps, so a garbled one still counts as a tick. Where x_ff is zero no job runs, and the cables may be slack.
    private static IEnumerable<LogRow> Serial(string text)
    {
        const int Numbers = 22;
        var lines = text.Split('\n').Where(line => line.Contains('|', StringComparison.Ordinal));
        foreach (var (tick, line) in lines.Index())
        {
            double[] n =
                [.. Number().Matches(line).Select(m => double.Parse(m.ValueSpan, CultureInfo.InvariantCulture))];
            if (n.Length != Numbers || line.Any(char.IsLetter) || (n[3], n[4]) == (0, 0))
                continue;
            double[] lengths = [-n[7], -n[11], -n[15], -n[19]];
            yield return new LogRow(tick * Knots.Step, (n[3], n[4]), (n[1], n[2]), n[21] != 0, lengths, []);
        }
    }

    [GeneratedRegex(@"^ *[0-9]+: +-?[0-9.]+ +-?[0-9.]+ +- ", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex SerialStart();

    [GeneratedRegex(@"-?[0-9]{1,12}(\.[0-9]+)?")]
    private static partial Regex Number();
}
