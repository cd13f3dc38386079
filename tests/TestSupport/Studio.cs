using System.Numerics;

namespace GtgActors.TestSupport;

/// <summary>
/// A made-up motion capture: an artist paints a ring with a hole, steps back, and paints an oval over it, on a board
/// that leans and sways.
/// </summary>
public static class Studio
{
    public const double Duration = 8;

    public static Vector3 Nozzle { get; } = new(0.01f, 0.09f, -0.03f);

    public static ImmutableArray<(double Start, double End)> Strokes { get; } = [(1, 2.5), (3, 3.6), (5.6, 7)];

    /// <summary>In the order origin, along x, towards y, spare.</summary>
    public static ImmutableArray<Vector3> BoardMarkers { get; } =
        [new(0, 0, 0), new(1.2f, 0, 0), new(0.05f, 1.2f, 0), new(1.2f, 1.1f, 0)];

    public static ImmutableArray<Vector3> CanMarkers { get; } =
        [new(0, 0, 0), new(0.08f, 0, 0), new(0.01f, 0.11f, 0), new(0.07f, 0.06f, 0.05f)];

    public static Matrix4x4 Board(double time) =>
        Matrix4x4.CreateFromYawPitchRoll(2.2f, -0.25f + (0.02f * (float)Math.Sin(time)), 0)
        * Matrix4x4.CreateTranslation(1, 0.5f, -2);

    public static Matrix4x4 Can(double time) =>
        Matrix4x4.CreateTranslation(-Nozzle) * NozzleOnBoard(time) * Board(time);

    public static Matrix4x4 NozzleOnBoard(double time) =>
        Matrix4x4.CreateFromYawPitchRoll(0.4f * (float)Math.Sin(2 * time), 0.2f, 0.3f * (float)Math.Cos(time))
        * Matrix4x4.CreateTranslation(Place(time));

    /// <summary>The take with the can and the board as rigid bodies. The board's own axes are askew.</summary>
    public static SyntheticTake Bodies(Func<double, bool>? isCanHidden = null)
    {
        var askew = Matrix4x4.CreateFromYawPitchRoll(0.7f, 0.3f, -0.4f);
        var markers = BoardMarkers.Select(marker => Vector3.Transform(marker, Matrix4x4.Transpose(askew)));
        return new SyntheticTake(Duration)
            .Body("Board", time => askew * Board(time), [.. markers])
            .Body("Can", time => isCanHidden?.Invoke(time) == true ? null : Can(time));
    }

    private static Vector3 Place(double time)
    {
        float Ease(double start, double end) =>
            (float)((1 - Math.Cos(Math.PI * Math.Clamp((time - start) / (end - start), 0, 1))) / 2);
        Vector3 Loop(int stroke, float width, float height)
        {
            var (sin, cos) = MathF.SinCos(MathF.Tau * Ease(Strokes[stroke].Start, Strokes[stroke].End));
            return new Vector3(width * sin, height * (1 - cos), 0) / 2;
        }

        return new Vector3(0.9f, 0, 0.45f) + (Ease(0.2, 0.9) * new Vector3(-0.3f, 0.2f, -0.4f))
            + Loop(0, 0.5f, 0.7f) + (Ease(2.55, 2.95) * new Vector3(0, 0.25f, 0)) + Loop(1, 0.15f, 0.2f)
            + (Ease(3.7, 4.4) * new Vector3(0.3f, -0.3f, 0.5f)) + (Ease(4.8, 5.5) * new Vector3(-0.3f, 0.05f, -0.5f))
            + Loop(2, 0.6f, 0.4f) + (Ease(7.1, 7.8) * new Vector3(0.4f, -0.2f, 0.4f));
    }
}
