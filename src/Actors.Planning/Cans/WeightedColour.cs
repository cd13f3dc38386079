using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Cans;

/// <summary>A colour, and how much it counts when cans are chosen.</summary>
internal sealed record WeightedColour(Colour Colour, double Weight = 0)
{
    private readonly CieLab lab = CieLab.Of(Colour);

    public double DistanceTo(WeightedColour other) => lab.DistanceTo(other.lab);

    public WeightedColour Nearest(IEnumerable<WeightedColour> choices) => choices.MinBy(DistanceTo)!;

    /// <summary>
    /// Picks at most <paramref name="count"/> of the colours to represent them all, by k-medoids. The first guess
    /// starts with the heaviest colour, and keeps adding the one that is represented worst.
    /// </summary>
    public static List<WeightedColour> Representatives(List<WeightedColour> colours, int count)
    {
        const int Rounds = 4;
        const int Candidates = 32;
        if (colours.Count <= count)
            return colours;
        List<WeightedColour> chosen = [colours.MaxBy(colour => colour.Weight)!];
        var losses = colours.ConvertAll(colour => colour.LossTo(chosen[0]));
        while (chosen.Count < count)
        {
            chosen.Add(colours[losses.IndexOf(losses.Max())]);
            losses = [.. colours.Zip(losses, (colour, loss) => Math.Min(loss, colour.LossTo(chosen[^1])))];
        }

        for (var round = 0; round < Rounds; round++)
        {
            chosen = [.. colours.GroupBy(colour => colour.Nearest(chosen)).Select(group => group
                .OrderByDescending(colour => colour.Weight).Take(Candidates).Prepend(group.Key)
                .MinBy(centre => group.Sum(colour => colour.Weight * colour.DistanceTo(centre)))!)];
        }

        return chosen;
    }

    private double LossTo(WeightedColour other) => Weight * Math.Pow(DistanceTo(other), 2);
}
