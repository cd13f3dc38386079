namespace GtgActors.Protos;

internal sealed partial class Knots
{
    /// <summary>The time from one knot to the next, in seconds.</summary>
    public const double Step = 0.01;

    public const int StateSize = 6;
    public const int Winches = 4;
    public const int GainSize = Winches * StateSize;

    public int Count => Paint.Count;

    public (double X, double Y) PositionAt(int knot) => (State[(knot * StateSize) + 1], State[(knot * StateSize) + 2]);

    public (double X, double Y) DesiredAt(int knot) => (Desired[knot * 2], Desired[(knot * 2) + 1]);
}
