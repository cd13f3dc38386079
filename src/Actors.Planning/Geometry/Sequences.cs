namespace GtgActors.Planning.Geometry;

internal static class Sequences
{
    /// <summary>Splits the items into runs of neighbours.</summary>
    /// <param name="continues">Whether an item belongs to the run so far. If not, it starts the next run.</param>
    public static List<List<T>> Runs<T>(this IEnumerable<T> items, Func<List<T>, T, bool> continues)
    {
        List<List<T>> runs = [];
        foreach (var item in items)
        {
            if (runs.Count == 0 || !continues(runs[^1], item))
                runs.Add([]);
            runs[^1].Add(item);
        }

        return runs;
    }

    /// <summary>The index of the last of these increasing times that is not after the given one; -1 if none.</summary>
    public static int IndexAtOrBefore(this ImmutableArray<double> times, double time) =>
        times.BinarySearch(time) is var found && found >= 0 ? found : ~found - 1;
}
