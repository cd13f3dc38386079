namespace GtgActors.Planning.Artwork.Lettering;

/// <summary>How a text is coloured and spaced. Distances are shares of a capital's height.</summary>
public sealed record TextStyle
{
    /// <summary>The letters use these in rotation; empty for no fill. The default is pink, yellow and blue.</summary>
    public ImmutableArray<Colour> FaceColours { get; init; } = [new(0xff4f9a), new(0xffd21f), new(0x22c8f0)];

    public Colour OutlineColour { get; init; } = Colour.Black;

    /// <summary>How far a letter overlaps the one before it, at the deepest point. A negative value is a gap.</summary>
    public double Overlap { get; init; } = 0.1;

    public TextAlignment Alignment { get; init; } = TextAlignment.Centre;

    /// <summary>From one baseline to the next.</summary>
    public double LineSpacing { get; init; } = 1.15;

    public void Check()
    {
        if (Overlap is not (>= -1 and <= 0.5))
            throw new InputException($"An overlap of {Overlap} is out of range. Give -1 to 0.5 of a letter's height.");
        if (LineSpacing is not (>= 0.5 and <= 5))
            throw new InputException($"A line spacing of {LineSpacing} is out of range. Give 0.5 to 5 letter heights.");
    }
}
