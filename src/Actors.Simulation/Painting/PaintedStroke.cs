using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>Where the paint truly landed while the valve was open. It grows as long as paint flows.</summary>
public sealed class PaintedStroke(Can can, long startMs, Vector2 start)
{
    public const int SampleMs = 5;

    private readonly List<Vector2> points = [start];

    public Can Can => can;

    /// <summary>When the valve opened, in milliseconds since the robot powered up.</summary>
    public long StartMs { get; } = startMs;

    public long EndMs { get; private set; } = startMs;

    /// <summary>Positions on the wall in metres, <see cref="SampleMs"/> apart. The last is the exact end.</summary>
    public IReadOnlyList<Vector2> Points => points;

    /// <summary>Extends the stroke by one millisecond, to this point.</summary>
    public void Extend(Vector2 point)
    {
        if ((EndMs++ - StartMs) % SampleMs == 0)
            points.Add(point);
        else
            points[^1] = point;
    }
}
