namespace GtgActors.Murals.Space;

/// <summary>Checks that two layouts describe the same wall, allowing for a robot's calibration.</summary>
public static class FrameComparison
{
    /// <summary>What the two layouts differ in, as words for a message; null if they agree.</summary>
    public static string? Difference(WallLayout ours, WallLayout theirs)
    {
        if (!ours.Frames.Select(frame => frame.Name).SequenceEqual(theirs.Frames.Select(frame => frame.Name)))
            return $"their robots, which there are {string.Join(", ", theirs.Frames.Select(frame => frame.Name))}";
        if ((ours.Clearance, ours.Allowance) != (theirs.Clearance, theirs.Allowance))
            return "the clearance or the allowance";
        return ours.Frames.Where((frame, i) => !Agree(frame, theirs.Frames[i], ours.Allowance))
            .Select(frame => $"the frame or the cans of {frame.Name}").FirstOrDefault();
    }

    /// <summary>Pulleys and mounts may differ by the tolerance. Origins may not, as they place the paint.</summary>
    public static bool Agree(Frame one, Frame other, double tolerance) =>
        one.Name == other.Name
        && one.Origin.ToPoint().DistanceTo(other.Origin.ToPoint()) < 1e-6
        && one.Cans.Order().SequenceEqual(other.Cans.Order())
        && one.Pulleys.Concat(one.Mounts).Zip(other.Pulleys.Concat(other.Mounts))
            .All(pair => pair.First.ToPoint().DistanceTo(pair.Second.ToPoint()) <= tolerance);
}
