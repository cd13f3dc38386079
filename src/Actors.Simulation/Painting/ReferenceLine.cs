using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>An undisturbed job's strokes as one line of samples. Step n leads from sample n - 1 to n.</summary>
public sealed class ReferenceLine
{
    private const float OnPath = PaintComparison.OnPath;

    // In samples: how far a stroke may start from where the last one ended, and how far one sample may advance.
    private const int JoinWindow = 1000;
    private const int LongestStride = 3;

    // Small costs, in metres, that break ties in favour of the original's pace and of resuming where the last stroke
    // ended.
    private const float OffPaceCost = 0.002f;
    private const float JumpCost = 1e-4f;

    private readonly List<Vector2> places = [];
    private readonly List<double> lengths = [];
    private readonly ILookup<(int, int), Vector2> cells;

    public ReferenceLine(IEnumerable<IReadOnlyList<Vector2>> strokes)
    {
        foreach (var stroke in strokes)
        {
            places.AddRange(stroke);
            lengths.AddRange(stroke.Select((place, i) => i == 0 ? 0.0 : Vector2.Distance(stroke[i - 1], place)));
        }

        cells = places.ToLookup(CellOf);
    }

    public int Count => places.Count;

    public double Length => lengths.Sum();

    public double LengthOf(int step) => lengths[step];

    /// <summary>Whether any sample of the line is within <see cref="OnPath"/> of this place.</summary>
    public bool Passes(Vector2 place)
    {
        var (x, y) = CellOf(place);
        return Enumerable.Range(0, 9).SelectMany(i => cells[(x + (i % 3) - 1, y + (i / 3) - 1)])
            .Any(point => Vector2.Distance(point, place) <= OnPath);
    }

    /// <summary>The steps that a stroke paints. They are matched in order, so the line may cross itself.</summary>
    /// <param name="reached">The step at which the stroke before it ended.</param>
    public List<int> Follow(IReadOnlyList<Vector2> stroke, int reached)
    {
        var matches = Align(stroke, reached);
        List<int> steps = [];
        bool IsOnPath(int i) => Vector2.Distance(places[matches[i]], stroke[i]) <= OnPath;
        for (var i = 1; i < stroke.Count; i++)
        {
            if (IsOnPath(i - 1) && IsOnPath(i))
                steps.AddRange(Enumerable.Range(matches[i - 1] + 1, matches[i] - matches[i - 1]));
        }

        return steps;
    }

    private static (int, int) CellOf(Vector2 point) =>
        ((int)MathF.Floor(point.X / OnPath), (int)MathF.Floor(point.Y / OnPath));

    // Matches each point of the stroke to a sample of the line, by dynamic time warping with both ends free.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Align(IReadOnlyList<Vector2> stroke, int reached)
    {
        var first = Math.Max(0, reached - JoinWindow);
        var width = Math.Min(Count, reached + JoinWindow + stroke.Count) - first;
        var costs = Enumerable.Range(first, width).Select(sample => Math.Abs(sample - reached) * JumpCost).ToArray();
        var strides = new byte[stroke.Count, width];
        for (var i = 0; i < stroke.Count; i++)
        {
            var point = stroke[i];
            for (var j = width - 1; j >= 0; j--)
            {
                var best = float.MaxValue;
                for (var stride = 0; stride <= Math.Min(j, LongestStride); stride++)
                {
                    var cost = costs[j - stride] + (Math.Abs(stride - 1) * OffPaceCost);
                    if (cost < best)
                        (best, strides[i, j]) = (cost, (byte)stride);
                }

                costs[j] = best + Math.Min(Vector2.Distance(places[first + j], point), 2 * OnPath);
            }
        }

        var matches = new int[stroke.Count];
        for (int i = stroke.Count - 1, j = Array.IndexOf(costs, costs.Min()); i >= 0; j -= strides[i, j], i--)
            matches[i] = first + j;
        return matches;
    }
}
