using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Tests.Dividing;

/// <summary>Walls and artwork for the tests of dividing.</summary>
internal static class Samples
{
    public const uint Red = 0xFF0000, Blue = 0x0000FF;

    public static Fleet RowOf(int count) => FleetRow.Of(count, SettingsFile.Defaults);

    public static Fleet Wall(string text) =>
        WallFile.Read(InputFile.FromText("wall.conf", text), SettingsFile.Defaults).Fleet;

    public static MuralPlan Divide(this Fleet fleet, PlanRequest request) =>
        new Divider(fleet, new LibraryStore(Path.Combine(Path.GetTempPath(), "gtg-no-libraries"))).Divide(request);

    public static PlanRequest File(string name, string text) =>
        new() { File = new NamedFile { Name = name, Content = ByteString.CopyFromUtf8(text) } };

    /// <summary>Shapes in millimetres, with y down, that are painted where they are drawn.</summary>
    /// <param name="bounds">The bounds of the shapes on the wall, in metres.</param>
    public static PlanRequest Svg(string shapes, Box bounds)
    {
        var request = File("art.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-2e5 -9000 4e5 18000'>"
            + $"{shapes}</svg>");
        request.Placement = new Placement { Width = bounds.Width, Centre = bounds.Centre.ToVec2() };
        return request;
    }

    public static PlanRequest Filled(params (Box Box, uint Rgb)[] layers) => Svg(
        string.Concat(layers.Select(layer => $"<rect x='{layer.Box.XMin * 1000}' y='{-layer.Box.YMax * 1000}' "
            + $"width='{layer.Box.Width * 1000}' height='{layer.Box.Height * 1000}' fill='#{layer.Rgb:x6}'/>")),
        Box.Around(layers.SelectMany(layer => layer.Box.Corners))!.Value);

    public static PlanRequest Line(params Point[] points) => Svg(
        $"<polyline points='{string.Join(' ', points.Select(p => $"{p.X * 1000},{-p.Y * 1000}"))}' fill='none' "
        + "stroke='black'/>",
        Box.Around(points)!.Value);

    public static IEnumerable<Point> Points(this MuralTask task) => task.ToStrokes().SelectMany(s => s.Trace.Points);

    public static double Length(this IEnumerable<MuralTask> tasks) =>
        tasks.SelectMany(TaskStrokes.ToStrokes).Sum(stroke => stroke.Trace.Length);

    /// <summary>The places in an area, a centimetre apart, that no fill line of the tasks covers.</summary>
    public static IEnumerable<Point> Bare(Box area, IEnumerable<MuralTask> tasks)
    {
        var radius = SettingsFile.Defaults.Robot.Spray.FillWidth / 2;
        var lines = new SegmentIndex(2 * radius);
        foreach (var stroke in tasks.SelectMany(TaskStrokes.ToStrokes))
            lines.Add(stroke.Trace.Points);
        return Places(area, 0.01).Where(place => !lines.Within(radius, place).Any());
    }

    public static IEnumerable<Point> Places(Box area, double step) =>
        from column in Enumerable.Range(0, (int)(area.Width / step) + 1)
        from row in Enumerable.Range(0, (int)(area.Height / step) + 1)
        select new Point(area.XMin + (column * step), area.YMin + (row * step));
}
