using GtgActors.Protos;

namespace GtgActors.Murals.Space;

/// <summary>Whether two accounts are of the same wall. Calibrating a robot does not make it another.</summary>
internal static class Frames
{
    public static bool Agree(WallLayout one, WallLayout other) => one.Frames.Count == other.Frames.Count
        && one.Frames.Zip(other.Frames).All(pair => Agree(pair.First, pair.Second, one.Allowance));

    /// <summary>Paint is placed from the origin, so that must be the very same.</summary>
    public static bool Agree(Frame one, Frame other, double tolerance) =>
        one.Name == other.Name
        && one.Origin.ToPoint().DistanceTo(other.Origin.ToPoint()) < 1e-6
        && one.Pulleys.Concat(one.Mounts).Zip(other.Pulleys.Concat(other.Mounts))
            .All(pair => pair.First.ToPoint().DistanceTo(pair.Second.ToPoint()) <= tolerance);
}
