using System.Numerics;

namespace GtgActors.TestSupport;

public static class PaintedStrokes
{
    /// <summary>Reads the strokes that a simulation really painted, from its strokes.csv.</summary>
    public static List<IReadOnlyList<Vector2>> Read(string folder) =>
    [
        .. File.ReadLines(Path.Combine(folder, "strokes.csv")).Skip(1).Select(line => line.Split(','))
            .GroupBy(cells => cells[0], cells => new Vector2(float.Parse(cells[1], null), float.Parse(cells[2], null)))
            .Select(stroke => stroke.ToList()),
    ];
}
