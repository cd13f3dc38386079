using GtgActors.Files;

namespace GtgActors.Planning.Artwork.Lettering;

internal enum Alignment
{
    Left,
    Centre,
    Right,
}

/// <summary>How a text is coloured and spaced. Distances are shares of a capital's height.</summary>
internal sealed record TextStyle
{
    /// <summary>Taken in turn by the letters; empty leaves them unfilled. By default pink, yellow and blue.</summary>
    public ImmutableArray<Colour> FaceColours { get; init; } = [new(0xff4f9a), new(0xffd21f), new(0x22c8f0)];

    public Colour OutlineColour { get; init; } = Colour.Black;

    /// <summary>How far a letter reaches over the one before, where it reaches farthest. Below zero, the gap.</summary>
    public double Overlap { get; init; } = 0.1;

    public Alignment Alignment { get; init; } = Alignment.Centre;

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
