using Google.Protobuf.Collections;

namespace GtgActors.Protos;

public sealed partial class Knots
{
    /// <summary>The time from one knot to the next, in seconds.</summary>
    [Experimental("GTG9001")]
    public const double Step = 0.01;

    [Experimental("GTG9001")]
    public const int StateSize = 6;

    [Experimental("GTG9001")]
    public const int Winches = 4;

    [Experimental("GTG9001")]
    public const int GainSize = Winches * StateSize;

    [Experimental("GTG9001")]
    public int Count => Paint.Count;

    /// <summary>Every column but the paint, with how many numbers it has for each knot.</summary>
    [Experimental("GTG9001")]
    public (RepeatedField<float> Column, int Width)[] NumberColumns =>
        [(State, StateSize), (Torque, Winches), (Gain, GainSize), (Tension, Winches), (Desired, 2)];

    [Experimental("GTG9001")]
    public (double X, double Y) PositionAt(int knot) => (State[(knot * StateSize) + 1], State[(knot * StateSize) + 2]);

    [Experimental("GTG9001")]
    public (double X, double Y) DesiredAt(int knot) => (Desired[knot * 2], Desired[(knot * 2) + 1]);

    /// <summary>The metres of line that are painted from one knot until another.</summary>
    [Experimental("GTG9001")]
    public double PaintedLength(int from, int until)
    {
        var length = 0.0;
        for (var k = Math.Max(0, from); k < Math.Min(until, Count - 1); k++)
        {
            var (here, next) = (PositionAt(k), PositionAt(k + 1));
            length += Paint[k] ? double.Hypot(next.X - here.X, next.Y - here.Y) : 0;
        }

        return length;
    }

    /// <summary>The first and last knot of each unbroken stretch of painting, or of travel.</summary>
    [Experimental("GTG9001")]
    public IEnumerable<(int First, int Last)> Stretches(bool painting)
    {
        for (var k = 0; k < Count; k++)
        {
            var first = k;
            while (k < Count && Paint[k] == painting)
                k++;
            if (k > first)
                yield return (first, Math.Min(k, Count - 1));
        }
    }

    /// <summary>A copy of some of the knots.</summary>
    [Experimental("GTG9001")]
    public Knots Slice(int first, int count)
    {
        var slice = new Knots { Paint = { Paint.Skip(first).Take(count) } };
        foreach (var ((from, width), (to, _)) in NumberColumns.Zip(slice.NumberColumns))
            to.AddRange(from.Skip(first * width).Take(count * width));
        return slice;
    }
}
