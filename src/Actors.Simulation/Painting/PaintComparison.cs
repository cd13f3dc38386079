using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>How the true paint of a disturbed job differs from that of an undisturbed one.</summary>
/// <param name="Length">The length of the undisturbed line, in metres.</param>
/// <param name="Coverage">
/// The fraction of that line which a stroke followed to within <see cref="OnPath"/>, or which lies within
/// <see cref="Bridged"/> of a stroke's end.
/// </param>
/// <param name="Astray">
/// The painted points that are farther than <see cref="OnPath"/> from the undisturbed line.
/// </param>
/// <param name="Twice">For each stroke that went over an earlier one, the length painted again.</param>
public sealed record PaintComparison(
    double Length, double Coverage, IReadOnlyList<Vector2> Astray, IReadOnlyList<double> Twice)
{
    /// <summary>How far paint spreads past a stroke's end, in metres: half the width of an outline.</summary>
    public const float Bridged = 0.010f;

    /// <summary>Paint this near to the line, in metres, is on it. It is the repeatability the paper asks for.</summary>
    public const float OnPath = 0.025f;

    /// <summary>Each stroke lists the nozzle's true positions, evenly spaced in time. Both are in order.</summary>
    public static PaintComparison Of(
        IEnumerable<IReadOnlyList<Vector2>> undisturbed, IEnumerable<IReadOnlyList<Vector2>> actual)
    {
        var line = new ReferenceLine(undisturbed);
        var covered = new bool[line.Count];
        List<Vector2> astray = [];
        List<double> twice = [];
        var reached = 0;
        foreach (var stroke in actual)
        {
            astray.AddRange(stroke.Where(point => !line.Passes(point)));
            var followed = line.Follow(stroke, reached);
            if (followed.Where(step => covered[step]).Sum(line.LengthOf) is > 0 and var again)
                twice.Add(again);
            followed.ForEach(step => covered[step] = true);
            reached = followed.LastOrDefault(reached);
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
