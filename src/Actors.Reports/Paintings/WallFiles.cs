using GtgActors.Reports.Formats;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;

namespace GtgActors.Reports.Paintings;

/// <summary>What truly landed on a simulated wall, as files.</summary>
public static class WallFiles
{
    public const string Photo = "wall.png";

    private const string Paint = "paint.png";
    private const string Strokes = "strokes.csv";

    public static void Write(Wall wall, string folder)
    {
        var photo = Task.Run(wall.PhotoPng);
        File.WriteAllBytes(Path.Combine(folder, Paint), wall.PaintPng());
        WriteStrokes(wall, Path.Combine(folder, Strokes));
        File.WriteAllBytes(Path.Combine(folder, Photo), photo.GetAwaiter().GetResult());
    }

    /// <summary>Writes the wall, and for a fleet also how close its robots came.</summary>
    public static void Write(SimulatedWorld world, string folder)
    {
        Write(world.Wall, folder);
        if (world.Fleet is not null)
            CollisionReport.Of(world).Save(folder, "collisions.json");
    }

    public static void Delete(string folder)
    {
        foreach (var name in new[] { Photo, Paint, Strokes })
            File.Delete(Path.Combine(folder, name));
    }

    /// <summary>The path along which paint truly landed. Unlike a picture, it shows what was painted twice.</summary>
    private static void WriteStrokes(Wall wall, string path)
    {
        using var csv = new StreamWriter(path) { NewLine = "\n" };
        csv.WriteLine("stroke,x,y");
        foreach (var (index, stroke) in wall.Strokes.Index())
        {
            foreach (var point in stroke.Points)
                csv.WriteLine($"{index + 1},{point.X:F4},{point.Y:F4}");
        }
    }
}
