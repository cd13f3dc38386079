using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Planning.Timing;

/// <summary>The motion between two changes of can, one point to a knot.</summary>
/// <param name="Can">Null when the leg paints nothing.</param>
/// <param name="Paint">Whether paint should land between each knot and the next.</param>
internal sealed record DesiredLeg(Can? Can, ImmutableArray<Point> Points, ImmutableArray<bool> Paint);

/// <summary>The paper's x_d: where the nozzle should be at 100 Hz, before the robot's dynamics have a say.</summary>
internal sealed record DesiredTrajectory(ImmutableArray<DesiredLeg> Legs, ImmutableArray<string> Warnings)
{
    /// <summary>The share by which it may be slowed without a warning. Timing that the user gave has none.</summary>
    public double Leeway { get; init; }
}
