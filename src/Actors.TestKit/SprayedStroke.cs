using System.Numerics;

namespace GtgActors.TestKit;

/// <summary>Where a simulated nozzle truly was, from when its valve opened until it closed.</summary>
public sealed class SprayedStroke
{
    internal SprayedStroke(Can can, IReadOnlyList<Vector2> points)
    {
        Can = can;
        Points = points;
    }

    /// <summary>The colour and the cap.</summary>
    public Can Can { get; }

    /// <summary>The nozzle's path in metres on the wall, with y up. The points are at most 5 ms apart.</summary>
    public IReadOnlyList<Vector2> Points { get; }
}
