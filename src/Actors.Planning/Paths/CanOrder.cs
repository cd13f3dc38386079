namespace GtgActors.Planning.Paths;

/// <summary>
/// Sorts visible parts into few coats, each of one can, so that no part is painted before one that it covers. The
/// fewest coats are a shortest common supersequence, which is NP-hard, so this takes the best of a few greedy orders.
/// </summary>
internal sealed class CanOrder
{
    private readonly IReadOnlyList<Can> cans;
    private readonly ILookup<int, int> after;

    // For each part, the most changes of can on any chain of overlaps that starts from it.
    private readonly int[] changesAhead;

    private CanOrder(IReadOnlyList<Can> cans, IEnumerable<(int First, int Then)> rules)
    {
        this.cans = cans;
        changesAhead = new int[cans.Count];
        after = rules.ToLookup(rule => rule.First, rule => rule.Then);
        for (var part = cans.Count - 1; part >= 0; part--)
        {
            changesAhead[part] = after[part]
                .Select(next => changesAhead[next] + (cans[next].Equals(cans[part]) ? 0 : 1)).DefaultIfEmpty().Max();
        }
    }

    /// <summary>The indices of each coat's parts. There are never more coats than the layers' own order has.</summary>
    /// <param name="cans">The can of each part, from the bottom layer up.</param>
    public static List<List<int>> Coats(IReadOnlyList<Can> cans, IReadOnlyCollection<(int Lower, int Upper)> overlaps)
    {
        var top = cans.Count - 1;
        var upward = new CanOrder(cans, overlaps);
        var downward = new CanOrder([.. cans.Reverse()], overlaps.Select(pair => (top - pair.Upper, top - pair.Lower)));
        var reversed = downward.Orders()
            .Select(order => order.Select(coat => coat.ConvertAll(part => top - part)).Reverse().ToList());
        return upward.Orders().Concat(reversed).MinBy(order => order.Count)!;
    }

    // The first order always mounts the can of the lowest part left, which needs no more coats than the layers' order.
    private IEnumerable<List<List<int>>> Orders() =>
    [
        Greedy(ready => -ready.Lowest),
        Greedy(ready => (ready.FinishesTheCan, ready.MostChangesAhead, ready.Parts.Count)),
        Greedy(ready => (ready.FinishesTheCan, ready.Urgency)),
    ];

    private List<List<int>> Greedy<TRank>(Func<ReadyParts, TRank> rank)
    {
        var readyByCan = cans.CountBy(can => can).ToDictionary(pair => pair.Key, pair => new ReadyParts(pair.Value));
        var waitsFor = new int[cans.Count];
        foreach (var next in after.SelectMany(parts => parts))
            waitsFor[next]++;
        foreach (var part in Enumerable.Range(0, cans.Count).Where(part => waitsFor[part] == 0))
            readyByCan[cans[part]].Add(part, changesAhead[part]);

        List<List<int>> coats = [];
        while (readyByCan.Where(pair => pair.Value.Parts.Count > 0).ToList() is [_, ..] choices)
        {
            var (can, ready) = choices.MaxBy(choice => rank(choice.Value));
            for (var i = 0; i < ready.Parts.Count; i++)
            {
                foreach (var next in after[ready.Parts[i]].Where(next => --waitsFor[next] == 0))
                    readyByCan[cans[next]].Add(next, changesAhead[next]);
            }

            coats.Add(ready.Parts);
            readyByCan[can] = new ReadyParts(ready.Unpainted - ready.Parts.Count);
        }

        return coats;
    }

    /// <summary>The parts of one can that wait for no other part.</summary>
    private sealed class ReadyParts(int unpainted)
    {
        public List<int> Parts { get; } = [];

        public int Unpainted => unpainted;

        public bool FinishesTheCan => Parts.Count == unpainted;

        public int Lowest { get; private set; } = int.MaxValue;

        public int MostChangesAhead { get; private set; }

        /// <summary>The sum of the squares of the parts' changes ahead, so that long chains count most.</summary>
        public double Urgency { get; private set; }

        public void Add(int part, int changesAhead)
        {
            Parts.Add(part);
            Lowest = Math.Min(Lowest, part);
            MostChangesAhead = Math.Max(MostChangesAhead, changesAhead);
            Urgency += (double)changesAhead * changesAhead;
        }
    }
}
