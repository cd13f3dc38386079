using System.Numerics;

namespace GtgActors.TestKit;

/// <summary>Where simulated paint truly landed, from when the valve opened until it closed.</summary>
public sealed class SprayedStroke
{
    internal SprayedStroke(Can can, IReadOnlyList<Vector2> points)
    {
        Can = can;
        Points = points;
    }

    /// <summary>The colour and the cap.</summary>
    public Can Can { get; }

    /// <summary>The path in metres on the wall, with y up. The points are at most 5 ms apart.</summary>
    public IReadOnlyList<Vector2> Points { get; }
}
