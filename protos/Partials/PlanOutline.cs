namespace GtgActors.Protos;

public sealed partial class PlanOutline
{
    [Experimental("GTG9001")]
    public uint KnotCount => Legs.Count == 0 ? 0 : Legs[^1].End;

    [Experimental("GTG9001")]
    public static PlanOutline Of(Plan plan)
    {
        var outline = new PlanOutline { Warnings = { plan.Warnings } };
        foreach (var leg in plan.Legs)
        {
            var end = outline.KnotCount + (uint)leg.Knots.Count;
            var painted = (uint)leg.Knots.Paint.Count(on => on);
            outline.Legs.Add(new Types.LegOutline { Can = leg.Can, End = end, PaintedKnots = painted });
        }

        return outline;
    }

    /// <summary>The index of the leg that holds a knot; the last leg for any knot beyond it.</summary>
    [Experimental("GTG9001")]
    public int LegAt(uint knot) => Math.Min(Legs.Count(leg => leg.End <= knot), Legs.Count - 1);

    [Experimental("GTG9001")]
    public uint StartOf(int leg) => leg == 0 ? 0 : Legs[leg - 1].End;
}
