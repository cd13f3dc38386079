using SkiaSharp;

namespace GtgActors.Simulation.Painting;

internal static class Png
{
    /// <summary>Uses no PNG filter, since flat colours compress better than their differences do.</summary>
    public static byte[] Encode(SKPixmap pixels, int zlibLevel)
    {
        using var data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zlibLevel))
            ?? throw new InvalidOperationException($"A picture of {pixels.Width} x {pixels.Height} cannot be a PNG.");
        return data.ToArray();
    }
}
