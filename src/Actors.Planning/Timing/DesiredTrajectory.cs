using GtgActors.Planning.Model;

namespace GtgActors.Planning.Timing;

/// <summary>The motion between two changes of can, one point to a knot.</summary>
/// <param name="Can">Null when the leg paints nothing.</param>
/// <param name="Paint">Whether paint should land between each knot and the next.</param>
public sealed record DesiredLeg(Can? Can, ImmutableArray<Point> Points, ImmutableArray<bool> Paint);

/// <summary>The paper's x_d: where the nozzle should be at 100 Hz, before the robot's dynamics are applied.</summary>
public sealed record DesiredTrajectory(ImmutableArray<DesiredLeg> Legs, ImmutableArray<string> Warnings)
{
    /// <summary>The share by which it may be slowed without a warning; zero if the user gave the timing.</summary>
    public double UnreportedSlowdown { get; init; }

    /// <exception cref="InputException">The trajectory leaves the workspace.</exception>
    public void CheckWithin(Workspace workspace)
    {
        var box = workspace.Rectangle;
        foreach (var (knot, place) in Legs.SelectMany(leg => leg.Points).Index())
        {
            if (!workspace.Contains(place))
            {
                throw new InputException(
                    $"At {knot * Knots.Step:0.00} s the path reaches {place} m, outside this robot's workspace. "
                    + $"Move or shrink it to fit x from {box.XMin:0.###} to {box.XMax:0.###} m and "
                    + $"y from {box.YMin:0.###} to {box.YMax:0.###} m; 'gtg workspace' shows more.");
            }
        }
    }
}
