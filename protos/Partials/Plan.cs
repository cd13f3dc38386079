namespace GtgActors.Protos;

public sealed partial class Plan
{
    /// <summary>Where the nozzle is at the first knot.</summary>
    [Experimental("GTG9001")]
    public Vec2 Start => new() { X = Legs[0].Knots.PositionAt(0).X, Y = Legs[0].Knots.PositionAt(0).Y };
}
