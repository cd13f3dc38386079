using System.Numerics;
using ShimSkiaSharp;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>A colour with its opacity, in sRGB from 0 to 1 and premultiplied, as viewers blend it.</summary>
internal readonly record struct BlendColour(Vector4 Rgba)
{
    private static readonly BlendColour Page = new(Vector4.One);

    public float Opacity => Rgba.W;

    public bool IsOpaque => Opacity > 254.5f / 255;

    public bool IsClear => Opacity < 0.5f / 255;

    /// <summary>The luminance, which is the share that a mask of this colour lets through.</summary>
    public float Luminance => Vector4.Dot(Rgba, new Vector4(0.2125f, 0.7154f, 0.0721f, 0));

    /// <summary>The opaque colour that a viewer shows for this one on its white page.</summary>
    public Colour OnWhite
    {
        get
        {
            var rgb = Vector4.Round(Vector4.Clamp(Over(Page).Rgba, Vector4.Zero, Vector4.One) * 255);
            return new Colour(((uint)rgb.X << 16) | ((uint)rgb.Y << 8) | (uint)rgb.Z);
        }
    }

    public static BlendColour operator *(BlendColour colour, float share) => new(colour.Rgba * share);

    public static BlendColour operator +(BlendColour a, BlendColour b) => new(a.Rgba + b.Rgba);

    public static BlendColour Of(SKColorF colour) =>
        new(new Vector4(colour.Red, colour.Green, colour.Blue, 1) * colour.Alpha);

    /// <summary>The mean of a gradient along its length.</summary>
    public static BlendColour Mean(SKColorF[] stops, float[]? offsets)
    {
        offsets ??= [.. stops.Select((_, i) => i / Math.Max(1f, stops.Length - 1))];
        var sum = (Of(stops[0]) * offsets[0]) + (Of(stops[^1]) * (1 - offsets[^1]));
        for (var i = 1; i < stops.Length; i++)
            sum += (Of(stops[i - 1]) + Of(stops[i])) * ((offsets[i] - offsets[i - 1]) / 2);
        return sum;
    }

    public BlendColour Over(BlendColour below) => this + (below * (1 - Opacity));
}
