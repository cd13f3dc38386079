using CsCheck;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Geometry;

/// <summary>Shapes to test with.</summary>
internal static class Figures
{
    public static Region Rectangle(double left, double bottom, double right, double top) =>
        Regions.FromRings([[(left, bottom), (right, bottom), (right, top), (left, top)]]);

    public static Region Disc(Point centre, double radius) => Regions.Inflate([[centre]], radius);

    public static Gen<Point> PointIn(Box box) => Gen.Select(
        Gen.Int[0, 10_000],
        Gen.Int[0, 10_000],
        (x, y) => new Point(double.Lerp(box.XMin, box.XMax, x / 1e4), double.Lerp(box.YMin, box.YMax, y / 1e4)));

    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only its first case.</summary>
    public static void ForSeeds<T>(this Gen<T> generator, int count, Action<T> check)
    {
        for (var seed = 1u; seed <= count; seed++)
        {
            try
            {
                check(generator.Generate(new PCG(1, seed * 0x9E3779B97F4A7C15), null, out _));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed} failed: {error.Message}", error);
            }
        }
    }
}
