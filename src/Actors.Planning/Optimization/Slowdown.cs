namespace GtgActors.Planning.Optimization;

/// <summary>Where a leg was slowed and by how much, for a warning to the user.</summary>
/// <param name="Starts">The first knot of each slowed part.</param>
public sealed record Slowdown(ImmutableArray<int> Starts, int ExtraKnots)
{
    private const int MostNamed = 3;

    /// <summary>Null when nothing was slowed.</summary>
    public static Slowdown? Of(PacedLeg paced)
    {
        var slowed = paced.IsSlowed;
        if (paced.ExtraKnots == 0)
            return null;
        var starts = Enumerable.Range(0, slowed.Length).Where(k => slowed[k] && (k == 0 || !slowed[k - 1]));
        return new([.. starts], paced.ExtraKnots);
    }

    /// <summary>One warning for a whole plan; null if the slowing adds no more than the given share of it.</summary>
    public static string? Warning(IEnumerable<SolvedLeg> legs, double unreportedShare)
    {
        List<(int Knot, Point Place)> places = [];
        var firstKnot = 0;
        var extra = 0;
        foreach (var (leg, _, _, slowdown) in legs)
        {
            places.AddRange(
                (slowdown?.Starts ?? []).Select(knot => (firstKnot + knot, (Point)leg.Knots.DesiredAt(knot))));
            firstKnot += leg.Knots.Count;
            extra += slowdown?.ExtraKnots ?? 0;
        }

        if (places.Count == 0 || extra <= unreportedShare * firstKnot)
            return null;
        var named = string.Join(
            "; ", places.Take(MostNamed).Select(at => $"at {at.Knot * Knots.Step:0.00} s, near {at.Place} m"));
        var others = places.Count > MostNamed ? $"; and in {places.Count - MostNamed} more places" : "";
        return $"The motion is beyond the winches, and was slowed by {extra * Knots.Step:0.00} s in all: "
            + $"{named}{others}. They have most to spare in the middle of the frame.";
    }
}
