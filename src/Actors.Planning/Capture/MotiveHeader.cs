using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Capture;

public enum AssetKind
{
    Other,
    Body,

    /// <summary>A marker's position as computed from its rigid body's pose, and not as measured.</summary>
    BodyMarker,
    Marker,
}

/// <summary>The columns of one rigid body or marker, in the order X, Y, Z and, for a quaternion, W.</summary>
public sealed record Asset(AssetKind Kind, string Name, ImmutableArray<int> Position, ImmutableArray<int> Rotation);

/// <summary>The rows above a Motive export's data: settings, then each column's type, name and quantity.</summary>
public sealed class MotiveHeader
{
    private const int FirstDataColumn = 2;
    private const string Remedy = "Export the take from Motive as CSV again, with its header.";

    private readonly InputFile file;
    private readonly ImmutableArray<string> settings;

    public MotiveHeader(InputFile file, CsvTable table)
    {
        this.file = file;
        var above = table.Above.Where(row => !row.IsEmpty).ToList();
        settings = above.FirstOrDefault(row => row.Any(cell => Is(cell, "Format Version")), []);
        var rows = above.SkipWhile(row => row.Skip(FirstDataColumn).All(cell => KindOf(cell) == AssetKind.Other)
            || row == settings).ToList();
        if (rows is not [var types, var names, .., var quantities])
            throw file.Error($"no rigid body and no marker is named above the row 'Frame'. {Remedy}");
        List<Column> columns =
        [
            .. Enumerable.Range(0, Math.Max(types.Length, table.Header.Length)).Select(index => new Column(
                index, At(types, index), At(names, index), At(quantities, index), At(table.Header, index))),
        ];
        Titles = [.. columns.Select(column => column.Title)];
        Assets =
            [.. Grouped(columns.Skip(FirstDataColumn)).Select(AssetOf).Where(asset => asset.Kind != AssetKind.Other)];
    }

    /// <summary>The title of each column, for error messages.</summary>
    public ImmutableArray<string> Titles { get; }

    public ImmutableArray<Asset> Assets { get; }

    public string? Version => Setting("Format Version");

    public string? Units => Setting("Length Units");

    /// <summary>"Quaternion", or the order of the Euler angles, such as "XYZ".</summary>
    public string? RotationType => Setting("Rotation Type");

    public double? Rate => Quantity.Parse(
        (Setting("Export Frame Rate") ?? Setting("Capture Frame Rate") ?? "").Replace(',', '.'), "");

    public float MetresPerUnit => Units?.ToUpperInvariant() switch
    {
        null or "METERS" or "METRES" => 1,
        "CENTIMETERS" or "CENTIMETRES" => 0.01f,
        "MILLIMETERS" or "MILLIMETRES" => 0.001f,
        _ => throw file.Error($"Length Units is '{Units}'. Export in Meters, Centimeters or Millimeters."),
    };

    /// <summary>The axes (0 for x) of the Euler angles, outermost first.</summary>
    public ImmutableArray<int> EulerOrder()
    {
        ImmutableArray<int> order = [.. (RotationType ?? "").Select(axis => char.ToUpperInvariant(axis) - 'X')];
        return order.Order().SequenceEqual([0, 1, 2])
            ? order
            : throw file.Error($"rotations have three columns, but Rotation Type is '{RotationType}'. {Remedy}");
    }

    public static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string At(ImmutableArray<string> row, int index) =>
        index < row.Length ? ShapeName.Printable(row[index]) : "";

    private static AssetKind KindOf(string type) => type.ToUpperInvariant() switch
    {
        "RIGID BODY" => AssetKind.Body,
        "RIGID BODY MARKER" => AssetKind.BodyMarker,
        "MARKER" => AssetKind.Marker,
        _ => AssetKind.Other,
    };

    // Groups the columns by asset. Adjacent assets may share a name, so a repeated column also starts a new one.
    private static List<List<Column>> Grouped(IEnumerable<Column> columns) => columns.Runs((asset, column) =>
        (asset[0].Type, asset[0].Name) == (column.Type, column.Name)
        && !asset.Exists(other => (other.Quantity, other.Axis) == (column.Quantity, column.Axis)));

    private Asset AssetOf(List<Column> columns)
    {
        ImmutableArray<int> Find(string quantity, string axes) =>
        [
            .. axes.SelectMany(axis => columns.Where(c => Is(c.Quantity, quantity) && Is(c.Axis, $"{axis}")))
                .Select(column => column.Index),
        ];

        var asset = new Asset(
            KindOf(columns[0].Type), columns[0].Name, Find("Position", "XYZ"), Find("Rotation", "XYZW"));
        var isWhole = asset.Position.Length == 3 && (asset.Kind != AssetKind.Body || asset.Rotation.Length >= 3);
        return isWhole || asset.Kind == AssetKind.Other
            ? asset
            : throw file.Error($"'{asset.Name}' lacks a column of its position or rotation. {Remedy}");
    }

    private string? Setting(string name) =>
        settings.SkipWhile(cell => !Is(cell, name)).Skip(1).FirstOrDefault() is { Length: > 0 } value
            ? ShapeName.Printable(value)
            : null;

    private sealed record Column(int Index, string Type, string Name, string Quantity, string Axis)
    {
        public string Title => Index < FirstDataColumn ? Axis : $"{Name} {Quantity} {Axis}".Trim();
    }
}
