namespace GtgActors.Planning.Artwork;

/// <summary>An sRGB colour, as 0xRRGGBB.</summary>
internal readonly record struct Colour(uint Rgb)
{
    public static Colour Black => new(0);

    public override string ToString() => $"#{Rgb:x6}";
}
