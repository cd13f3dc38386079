namespace GtgActors.Simulation;

/// <summary>A set of kinds of fault, with one bit for each kind.</summary>
public readonly record struct FaultSet(ulong Bits)
{
    public static FaultSet Of(params FaultKind[] kinds) =>
        kinds.Aggregate(default(FaultSet), (set, kind) => set.With(kind));

    public FaultSet With(FaultKind kind) => new(Bits | (1UL << (int)kind));

    public bool Has(FaultKind kind) => With(kind) == this;

    public bool Overlaps(FaultSet other) => (Bits & other.Bits) != 0;
}
