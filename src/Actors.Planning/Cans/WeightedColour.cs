using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Cans;

/// <summary>A colour, and how much it matters.</summary>
internal sealed record WeightedColour(Colour Colour, double Weight = 0)
{
    private readonly CieLab lab = CieLab.Of(Colour);

    public double DistanceTo(WeightedColour other) => lab.DistanceTo(other.lab);

    public WeightedColour Nearest(IEnumerable<WeightedColour> choices) => choices.MinBy(DistanceTo)!;

    /// <summary>
    /// At most this many of the swatches, to stand for all: k-medoids, begun with the weightiest and then always the
    /// one that is served worst.
    /// </summary>
    public static List<WeightedColour> Fewest(List<WeightedColour> swatches, int count)
    {
        const int Rounds = 4;
        const int Candidates = 32;
        if (swatches.Count <= count)
            return swatches;
        List<WeightedColour> chosen = [swatches.MaxBy(swatch => swatch.Weight)!];
        var losses = swatches.ConvertAll(swatch => swatch.LossTo(chosen[0]));
        while (chosen.Count < count)
        {
            chosen.Add(swatches[losses.IndexOf(losses.Max())]);
            losses = [.. swatches.Zip(losses, (swatch, loss) => Math.Min(loss, swatch.LossTo(chosen[^1])))];
        }

        for (var round = 0; round < Rounds; round++)
        {
            chosen = [.. swatches.GroupBy(swatch => swatch.Nearest(chosen)).Select(group => group
                .OrderByDescending(swatch => swatch.Weight).Take(Candidates).Prepend(group.Key)
                .MinBy(centre => group.Sum(swatch => swatch.Weight * swatch.DistanceTo(centre)))!)];
        }

        return chosen;
    }

    private double LossTo(WeightedColour other) => Weight * Math.Pow(DistanceTo(other), 2);
}
