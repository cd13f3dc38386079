using System.Numerics;
using GtgActors.Planning.Formats;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Capture;

/// <summary>Reads the CSV that Motive exports. The header's totals are often wrong, so the rows are counted.</summary>
public sealed class MotiveCsv(CsvTable table, MotiveHeader header)
{
    public const int MaxBytes = 256 * InputFile.Megabyte;

    /// <summary>Over an hour at 120 Hz.</summary>
    public const int MaxFrames = 500_000;

    // In metres. No capture volume is this large, so a position beyond it means that the stated unit is wrong.
    private const float MaxDistance = 200;

    // In seconds. Some exports round their times to a millisecond.
    private const double TimeRounding = 0.0011;

    private readonly float metresPerUnit = header.MetresPerUnit;
    private ImmutableArray<int> eulerOrder;

    public static MotiveTake Read(string path) => Read(InputFile.Read(path, MaxBytes));

    public static MotiveTake Read(InputFile file)
    {
        using var table = CsvTable.Open(
            file,
            row => row is [var frame, var time, ..] && MotiveHeader.Is(frame, "Frame")
                && time.StartsWith("Time", StringComparison.OrdinalIgnoreCase),
            "the columns Frame and Time, as Motive exports it");
        var header = new MotiveHeader(file, table);
        table.Header = header.Titles;
        return new MotiveCsv(table, header).ReadRows(file);
    }

    private MotiveTake ReadRows(InputFile file)
    {
        List<(double Frame, double Time)> clock = [];
        var seen = header.Assets.Select(_ => ImmutableSortedDictionary.CreateBuilder<int, Pose>()).ToArray();
        while (table.Next())
        {
            if (clock.Count == MaxFrames)
                throw table.Error($"more than the limit of {MaxFrames:N0} frames. Export a part of the take.");
            var time = table.Number(1);
            if (clock is [.., var before] && time <= before.Time)
                throw table.Error($"time must increase, but {time} s follows {before.Time} s. Remove the row.");
            for (var asset = 0; asset < seen.Length; asset++)
            {
                if (PoseOf(header.Assets[asset]) is { } pose)
                    seen[asset].Add(clock.Count, pose);
            }

            clock.Add((table.Number(0), time));
        }

        if (clock.Count < 2)
            throw file.Error("fewer than two frames. Export the whole take.");
        var rate = header.Rate is > 0 and var stated
            ? stated
            : Math.Round((clock[^1].Frame - clock[0].Frame) / (clock[^1].Time - clock[0].Time), 1);
        var (bodies, markers) = BodiesAndMarkers(
            [.. header.Assets.Zip(seen, (a, s) => (a.Kind, new Track(a.Name, s.ToImmutable(), [])))]);
        var exact = clock.ConvertAll(row => clock[0].Time + ((row.Frame - clock[0].Frame) / rate));
        if (clock.Zip(exact).All(pair => Math.Abs(pair.First.Time - pair.Second) < Math.Min(TimeRounding, 0.5 / rate)))
            return new MotiveTake(file, header, rate, [.. exact], bodies, markers);

        // The stated rate is not that of these rows, as when someone has thinned them out.
        var period = clock.Zip(clock.Skip(1), (a, b) => b.Time - a.Time).Median();
        return new MotiveTake(file, header, 1 / period, [.. clock.Select(row => row.Time)], bodies, markers);
    }

    // A body's markers are named after it. In the oldest exports they have only numbers, and follow it directly.
    private static (ImmutableArray<Track> Bodies, ImmutableArray<Track> Markers) BodiesAndMarkers(
        List<(AssetKind Kind, Track Track)> assets)
    {
        var markers = assets.Where(asset => asset.Kind == AssetKind.Marker).Select(asset => asset.Track).ToList();
        var solved = assets.Where(asset => asset.Kind == AssetKind.BodyMarker).Select(asset => asset.Track).ToList();
        Track WithMarkers(Track body, int index)
        {
            bool IsOwn(Track marker) => marker.Name.StartsWith($"{body.Name}:", StringComparison.Ordinal)
                || marker.Name.StartsWith($"{body.Name}_", StringComparison.Ordinal);
            var following = assets.Skip(index + 1).TakeWhile(asset => asset.Kind == AssetKind.BodyMarker)
                .Select(asset => asset.Track).Where(marker => marker.Name.All(char.IsAsciiDigit));
            List<Track> own = [.. solved.Where(IsOwn).Concat(following)];
            return body with { Markers = [.. own.Count > 0 ? own : markers.Where(IsOwn)] };
        }

        var bodies = assets.Index().Where(asset => asset.Item.Kind == AssetKind.Body);
        return ([.. bodies.Select(asset => WithMarkers(asset.Item.Track, asset.Index))], [.. markers]);
    }

    // Null where the asset is not tracked: Motive then leaves its cells blank, or puts it at the origin.
    private Pose? PoseOf(Asset asset)
    {
        if (asset.Position.Any(IsBlank) || asset.Rotation.Any(IsBlank))
            return null;
        var position = Vector(asset.Position) * metresPerUnit;
        if (position == Vector3.Zero)
            return null;
        if (!(position.Length() < MaxDistance))
        {
            throw table.Error($"'{asset.Name}' is {position.Length():0} m from the origin. If the file is in "
                + "millimetres, put the cells 'Length Units' and 'Millimeters' in its first row.");
        }

        var rotation = asset.Rotation.Length switch
        {
            4 => new Quaternion(Vector(asset.Rotation), (float)table.Number(asset.Rotation[3])),
            3 => FromEuler(Vector(asset.Rotation)),
            _ => Quaternion.Identity,
        };
        return Math.Abs(rotation.Length() - 1) < 0.1 ? new Pose(position, Quaternion.Normalize(rotation)) : null;
    }

    private bool IsBlank(int column) => table.Cell(column) is [] or "NaN" or "nan" or "NA";

    private Vector3 Vector(ImmutableArray<int> columns) =>
        new((float)table.Number(columns[0]), (float)table.Number(columns[1]), (float)table.Number(columns[2]));

    // The order "XYZ" means R = Rx Ry Rz.
    private Quaternion FromEuler(Vector3 degrees)
    {
        eulerOrder = eulerOrder.IsDefault ? header.EulerOrder() : eulerOrder;
        return eulerOrder.Aggregate(Quaternion.Identity, (outer, axis) =>
            outer * Quaternion.CreateFromAxisAngle(
                Vector3.Zero.WithElement(axis, 1), float.DegreesToRadians(degrees[axis])));
    }
}
