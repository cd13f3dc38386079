using System.Numerics;
using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Painting;

/// <summary>The paint from an open nozzle. It is laid down in puffs that are too close to tell apart.</summary>
internal sealed class Jet(Wall wall, Can can, SprayPattern pattern, long startMs, PlaneVector start)
{
    // The distance between puffs, in half-widths of the line.
    private const double PuffSpacing = 0.3;
    private const int LongestPuffMs = 20;

    private readonly PaintedStroke stroke = wall.BeginStroke(can, startMs, ToVector2(start));
    private PlaneVector nozzle = start, puffStart = start, puffSum;
    private double lastSpread = 1;
    private int puffMs;

    /// <summary>Sprays for a millisecond, on the way to this place on the wall.</summary>
    /// <param name="spread">The width of the jet at the wall, as a share of its nominal width.</param>
    public void MoveTo(PlaneVector place, double spread = 1)
    {
        lastSpread = spread;
        stroke.Extend(ToVector2(place));
        puffSum += (nozzle + place) * 0.5;
        nozzle = place;
        if (++puffMs == LongestPuffMs || (place - puffStart).Length >= PuffSpacing * pattern.HalfWidth)
            Flush();
    }

    /// <summary>Lays down the paint sprayed since the last puff, at the nozzle's mean position.</summary>
    public void Flush()
    {
        if (puffMs > 0)
        {
            var seconds = puffMs * SimulationClock.Tick;
            wall.Spray(puffSum * (1.0 / puffMs), pattern.Spread(lastSpread), seconds, stroke.Can.Rgb);
        }

        puffStart = nozzle;
        puffSum = default;
        puffMs = 0;
    }

    private static Vector2 ToVector2(PlaneVector place) => new((float)place.X, (float)place.Y);
}
