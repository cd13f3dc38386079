namespace GtgActors.Planning.Formats;

/// <summary>Where a nozzle was and when, in seconds and metres. Times increase.</summary>
/// <param name="Paint">Whether it was spraying at each point; empty if the source does not say.</param>
public sealed record TimedPoints(
    ImmutableArray<double> Times, ImmutableArray<Point> Points, ImmutableArray<bool> Paint);

/// <summary>Reads a table of t, x, y and optionally paint: a captured letter or a trajectory.</summary>
public static class TimedPointsCsv
{
    public const int MaxBytes = 256 * InputFile.Megabyte;

    /// <summary>Over eight hours at 100 Hz.</summary>
    public const int MaxRows = 3_000_000;

    private const string Time = "t|time";

    public static TimedPoints Read(InputFile file)
    {
        using var table = CsvTable.Open(file, Time, "x", "y");
        var t = table.Column(Time, "s");
        var (x, y) = (table.Column("x", "m"), table.Column("y", "m"));
        var paintColumn = table.Find("paint");
        var times = ImmutableArray.CreateBuilder<double>();
        var points = ImmutableArray.CreateBuilder<Point>();
        var paint = ImmutableArray.CreateBuilder<bool>();
        while (table.Next())
        {
            if (times.Count == MaxRows)
                throw table.Error($"more than the limit of {MaxRows:N0} rows. Split the file.");
            var time = table.Number(t);
            if (times is [.., var before] && time <= before)
                throw table.Error($"time must increase, but {time} s follows {before} s. Sort or remove the row.");
            times.Add(time);
            points.Add(new Point(table.Number(x), table.Number(y)));
            if (paintColumn is { } column)
                paint.Add(table.Flag(column));
        }

        return times.Count >= 2
            ? new TimedPoints(times.DrainToImmutable(), points.DrainToImmutable(), paint.DrainToImmutable())
            : throw file.Error("fewer than two rows of data. A path needs a start and an end.");
    }
}
