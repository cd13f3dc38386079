using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Cans;

/// <summary>A colour in the CIELAB space, with the white point D65.</summary>
internal readonly record struct CieLab(double L, double A, double B)
{
    public static CieLab Of(Colour colour)
    {
        var (r, g, b) = (Linear(colour.Rgb >> 16), Linear(colour.Rgb >> 8), Linear(colour.Rgb));
        var x = Compressed(((0.4124 * r) + (0.3576 * g) + (0.1805 * b)) / 0.9505);
        var y = Compressed((0.2126 * r) + (0.7152 * g) + (0.0722 * b));
        var z = Compressed(((0.0193 * r) + (0.1192 * g) + (0.9505 * b)) / 1.089);
        return new CieLab((116 * y) - 16, 500 * (x - y), 200 * (y - z));

        static double Linear(uint bits) =>
            (bits & 0xFF) / 255.0 is var v && v <= 0.04045 ? v / 12.92 : Math.Pow((v + 0.055) / 1.055, 2.4);

        static double Compressed(double t) => t > 216.0 / 24389 ? Math.Cbrt(t) : (t * 841 / 108) + (4.0 / 29);
    }

    /// <summary>The CIEDE2000 difference, with hues in degrees. 2 is just visible, and black to white is 100.</summary>
    public double DistanceTo(CieLab other)
    {
        var stretch = 1.5 - (Vividness((double.Hypot(A, B) + double.Hypot(other.A, other.B)) / 2) / 2);
        var (chroma1, chroma2) = (double.Hypot(A * stretch, B), double.Hypot(other.A * stretch, other.B));
        var (hue1, hue2) = (180 * double.Atan2Pi(B, A * stretch), 180 * double.Atan2Pi(other.B, other.A * stretch));
        var turn = Math.IEEERemainder(hue2 - hue1, 360);
        var fromMidGrey = Square(((L + other.L) / 2) - 50);
        var chroma = (chroma1 + chroma2) / 2;
        var hue = (hue1 + (turn / 2) + 360) % 360;
        var hueWeight = 1 - (0.17 * Cos(hue - 30)) + (0.24 * Cos(2 * hue)) + (0.32 * Cos((3 * hue) + 6))
            - (0.2 * Cos((4 * hue) - 63));

        var inLightness = (other.L - L) / (1 + (0.015 * fromMidGrey / Math.Sqrt(20 + fromMidGrey)));
        var inChroma = (chroma2 - chroma1) / (1 + (0.045 * chroma));
        var inHue = 2 * Math.Sqrt(chroma1 * chroma2) * Sin(turn / 2) / (1 + (0.015 * chroma * hueWeight));
        var blueRotation = -2 * Vividness(chroma) * Sin(60 * Math.Exp(-Square((hue - 275) / 25)));
        return Math.Sqrt(Square(inLightness) + Square(inChroma) + Square(inHue) + (blueRotation * inChroma * inHue));
    }

    private static double Vividness(double chroma) => 1 / Math.Sqrt(1 + Math.Pow(25 / chroma, 7));

    private static double Square(double value) => value * value;

    private static double Cos(double degrees) => double.CosPi(degrees / 180);

    private static double Sin(double degrees) => double.SinPi(degrees / 180);
}
