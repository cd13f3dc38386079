namespace GtgActors.Protos;

public sealed partial class TaskProgress
{
    /// <summary>The share of the plan's knots that lie before <see cref="PaintedUntil"/>, from 0 to 1.</summary>
    [Experimental("GTG9001")]
    public double Fraction => (double)PaintedUntil / Math.Max(Knots, 1);
}
