using System.Numerics;
using SkiaSharp;

namespace GtgActors.Simulation.Painting;

/// <summary>Makes a picture of the paint on brickwork, whose relief and lighting show through.</summary>
internal static class Photo
{
    private const int LongestSide = 1400;
    private const int MaxBytes = 590_000;

    // Light and paint are quantised coarsely, since fewer colours make a smaller file.
    private const float Shades = 28;
    private const int PaintStep = 8;

    /// <param name="subject">The wall's pixels that must be in the picture.</param>
    public static byte[] Take(Wall wall, SKRectI subject)
    {
        var view = ViewAround(subject);
        var longest = Math.Max(view.Width, view.Height);
        var reduction = Math.Min(1 << BitOperations.Log2((uint)(longest / LongestSide)), PaintTile.Size);
        view.Location = new SKPointI(view.Left & -reduction, view.Top & -reduction); // Rounds down to a multiple.
        using var paint = wall.Render(view, reduction);
        for (var side = (double)Math.Min(LongestSide, 2 * longest); ;)
        {
            var png = Compose(paint, view, side / longest);
            if (png.Length <= MaxBytes)
                return png;
            side *= 0.95 * Math.Sqrt((double)MaxBytes / png.Length);
        }
    }

    /// <summary>Adds a margin around the artwork, and more above and below a wide one or beside a tall one.</summary>
    private static SKRectI ViewAround(SKRectI subject)
    {
        var margin = 60 + (Math.Min(subject.Width, subject.Height) / 10);
        var view = SKRectI.Inflate(subject, margin, margin);
        var widen = Math.Max(0, view.Height - view.Width) / 2;
        var heighten = Math.Clamp(((view.Width * 2 / 5) - view.Height) / 2, 0, view.Height / 2);
        return SKRectI.Inflate(view, widen, heighten);
    }

    private static byte[] Compose(SKBitmap paint, SKRectI view, double zoom)
    {
        var (width, height) = (Math.Max(1, (int)(view.Width * zoom)), Math.Max(1, (int)(view.Height * zoom)));
        using var picture = paint.Resize(
            new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Premul),
            new SKSamplingOptions(SKFilterMode.Linear));
        var pixels = picture.GetPixelSpan();
        var pixelSize = (float)(Wall.PixelSize / zoom);
        var corner = new Vector2(view.Left, view.Top) * (float)Wall.PixelSize;
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                var (colour, shade) = Brickwork.At(corner + (new Vector2(x, y) * pixelSize), pixelSize);
                var offCentre = new Vector2((x / (float)width) - 0.5f, (y / (float)height) - 0.4f);
                var vignette = 1 - (0.4f * offCentre.LengthSquared());
                BlendPixel(pixels.Slice(4 * ((y * width) + x), 4), colour, shade * vignette);
            }
        }

        using var withAlpha = picture.PeekPixels();
        using var opaque = withAlpha.WithAlphaType(SKAlphaType.Opaque);
        return Png.Encode(opaque, zlibLevel: 6);
    }

    private static void BlendPixel(Span<byte> pixel, Vector3 wallColour, float shade)
    {
        var cover = pixel[3] / (float)byte.MaxValue;

        // Paint fills the pores, so the relief is gentler under it.
        var light = MathF.Round(float.Lerp(shade, 1, 0.45f * cover) * Shades) / Shades;
        for (var channel = 0; channel < 3; channel++)
        {
            var mixed = MathF.Round((pixel[channel] + (wallColour[channel] * (1 - cover))) / PaintStep) * PaintStep;
            pixel[channel] = (byte)Math.Min(byte.MaxValue, mixed * light);
        }

        pixel[3] = byte.MaxValue;
    }
}
