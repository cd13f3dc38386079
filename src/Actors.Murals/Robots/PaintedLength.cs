namespace GtgActors.Murals.Robots;

/// <summary>Measures a task's plan by the length of its paint, which does not depend on how it is timed.</summary>
internal sealed class PaintedLength
{
    // Metres of paint before each knot, and then the total.
    private readonly double[] lengths;

    public PaintedLength(Knots knots)
    {
        lengths = new double[knots.Count + 1];
        for (var k = 0; k < knots.Count; k++)
        {
            Point from = knots.PositionAt(k);
            Point to = knots.PositionAt(Math.Min(k + 1, knots.Count - 1));
            lengths[k + 1] = lengths[k] + (knots.Paint[k] ? from.DistanceTo(to) : 0);
        }
    }

    /// <summary>Sets the progress's share of the painted length, unless the progress is in another plan.</summary>
    public void AddShare(TaskProgress progress)
    {
        if (IsInThisPlan(progress) && lengths[^1] > 0)
            progress.Share = lengths[progress.PaintedUntil] / lengths[^1];
    }

    /// <summary>The knot of this plan from which to go on; null if that cannot be known.</summary>
    public uint? KnotOf(TaskProgress? progress) => progress switch
    {
        null or { PaintedUntil: 0 } => 0,
        _ when IsInThisPlan(progress) => progress.PaintedUntil,
        { HasShare: true } => (uint)Array.FindLastIndex(lengths, length => length <= progress.Share * lengths[^1]),
        { Rewound: true } => 0,
        _ => null,
    };

    private bool IsInThisPlan(TaskProgress progress) => progress.Knots == lengths.Length - 1;
}
