using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>How the true paint of a disturbed job differs from that of an undisturbed one.</summary>
/// <param name="Length">Of the undisturbed line.</param>
/// <param name="Coverage">
/// The share of that line which a stroke followed to within <see cref="OnPath"/>, or ended <see cref="Bridged"/> from.
/// </param>
/// <param name="Astray">
/// The painted points that are farther than <see cref="OnPath"/> from the undisturbed line.
/// </param>
/// <param name="Twice">For each stroke that went over an earlier one, the length painted again.</param>
internal sealed record PaintComparison(
    double Length, double Coverage, IReadOnlyList<Vector2> Astray, IReadOnlyList<double> Twice)
{
    /// <summary>Half the width of the narrower line.</summary>
    public const float Bridged = 0.010f;

    /// <summary>The repeatability that the paper asks for.</summary>
    public const float OnPath = 0.025f;

    /// <summary>Both are strokes of the nozzle's true places, evenly spaced in time and in the order painted.</summary>
    public static PaintComparison Of(
        IEnumerable<IReadOnlyList<Vector2>> undisturbed, IEnumerable<IReadOnlyList<Vector2>> actual)
    {
        var line = new ReferenceLine(undisturbed);
        var (covered, astray, twice) = (new bool[line.Count], new List<Vector2>(), new List<double>());
        var reached = 0;
        foreach (var stroke in actual)
        {
            astray.AddRange(stroke.Where(point => !line.Passes(point)));
            var followed = line.Follow(stroke, reached);
            if (followed.Where(step => covered[step]).Sum(line.LengthOf) is > 0 and var again)
                twice.Add(again);
            foreach (var step in followed)
                (covered[step], reached) = (true, step);
        }

        var missing = Gaps(line, covered).Sum(gap => Math.Max(0, gap - (2 * Bridged)));
        return new PaintComparison(line.Length, 1 - (missing / line.Length), astray, twice);
    }

    private static IEnumerable<double> Gaps(ReferenceLine line, bool[] covered)
    {
        var gap = 0.0;
        for (var step = 0; step < line.Count; step++)
        {
            if (covered[step])
                yield return gap;
            gap = covered[step] ? 0 : gap + line.LengthOf(step);
        }

        yield return gap;
    }
}
