using System.Numerics;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Painting;

/// <summary>Where the nozzle truly was while the valve was open. It grows as long as paint flows.</summary>
internal sealed class PaintedStroke(Can can, long startMs, Vector2 start)
{
    public const int SampleMs = 5;

    private readonly List<Vector2> points = [start];

    public Can Can => can;

    /// <summary>On the clock of <see cref="SimulatedRobot.TimeMs"/>.</summary>
    public long StartMs { get; } = startMs;

    public long EndMs { get; private set; } = startMs;

    /// <summary>In metres on the wall, <see cref="SampleMs"/> apart, but the last is the very end.</summary>
    public IReadOnlyList<Vector2> Points => points;

    /// <summary>Adds a millisecond.</summary>
    public void Extend(Vector2 point)
    {
        if ((EndMs++ - StartMs) % SampleMs == 0)
            points.Add(point);
        else
            points[^1] = point;
    }
}
