namespace GtgActors.Planning.Paths;

/// <summary>
/// Sorts marks into few coats, each of one can, so that no mark comes before one that it overlaps from above. The
/// fewest is a shortest common supersequence, which is NP-hard, so this takes the best of a few greedy orders.
/// </summary>
internal sealed class CanOrder
{
    private readonly IReadOnlyList<Can> cans;
    private readonly ILookup<int, int> after;

    // For each mark, the most changes of can on any chain of overlaps that starts from it.
    private readonly int[] changesAhead;

    private CanOrder(IReadOnlyList<Can> cans, IEnumerable<(int First, int Then)> rules)
    {
        (this.cans, changesAhead) = (cans, new int[cans.Count]);
        after = rules.ToLookup(rule => rule.First, rule => rule.Then);
        for (var mark = cans.Count - 1; mark >= 0; mark--)
        {
            changesAhead[mark] = after[mark]
                .Select(next => changesAhead[next] + (cans[next].Equals(cans[mark]) ? 0 : 1)).DefaultIfEmpty().Max();
        }
    }

    /// <summary>The marks of each coat. There are never more coats than the layers' own order has.</summary>
    /// <param name="cans">Of each mark, from the bottom layer up.</param>
    public static List<List<int>> Coats(IReadOnlyList<Can> cans, IReadOnlyCollection<(int Lower, int Upper)> overlaps)
    {
        var top = cans.Count - 1;
        var upward = new CanOrder(cans, overlaps);
        var downward = new CanOrder([.. cans.Reverse()], overlaps.Select(pair => (top - pair.Upper, top - pair.Lower)));
        var turned = downward.Orders()
            .Select(order => order.Select(coat => coat.ConvertAll(mark => top - mark)).Reverse().ToList());
        return upward.Orders().Concat(turned).MinBy(order => order.Count)!;
    }

    // To mount the can of the lowest mark that is left takes at least what the layers' own order would take.
    private IEnumerable<List<List<int>>> Orders() =>
    [
        Greedy(pile => -pile.Lowest),
        Greedy(pile => (pile.IsComplete, pile.MostChangesAhead, pile.Ready.Count)),
        Greedy(pile => (pile.IsComplete, pile.Urgency)),
    ];

    private List<List<int>> Greedy<TRank>(Func<Pile, TRank> rank)
    {
        var piles = cans.CountBy(can => can).ToDictionary(count => count.Key, count => new Pile(count.Value));
        var waitsFor = new int[cans.Count];
        foreach (var next in after.SelectMany(marks => marks))
            waitsFor[next]++;
        foreach (var mark in Enumerable.Range(0, cans.Count).Where(mark => waitsFor[mark] == 0))
            piles[cans[mark]].Add(mark, changesAhead[mark]);

        List<List<int>> coats = [];
        while (piles.Where(pile => pile.Value.Ready.Count > 0).ToList() is [_, ..] choices)
        {
            var (can, pile) = choices.MaxBy(choice => rank(choice.Value));
            for (var i = 0; i < pile.Ready.Count; i++)
            {
                foreach (var next in after[pile.Ready[i]].Where(next => --waitsFor[next] == 0))
                    piles[cans[next]].Add(next, changesAhead[next]);
            }

            coats.Add(pile.Ready);
            piles[can] = new Pile(pile.Unpainted - pile.Ready.Count);
        }

        return coats;
    }

    /// <summary>The marks of one can that could be painted now.</summary>
    private sealed class Pile(int unpainted)
    {
        public List<int> Ready { get; } = [];

        public int Unpainted => unpainted;

        public bool IsComplete => Ready.Count == unpainted;

        public int Lowest { get; private set; } = int.MaxValue;

        public int MostChangesAhead { get; private set; }

        public double Urgency { get; private set; }

        public void Add(int mark, int changesAhead)
        {
            Ready.Add(mark);
            Lowest = Math.Min(Lowest, mark);
            MostChangesAhead = Math.Max(MostChangesAhead, changesAhead);
            Urgency += (double)changesAhead * changesAhead;
        }
    }
}
