using System.Numerics;
using GtgActors.Simulation.Mechanics;

namespace GtgActors.Simulation.Painting;

/// <summary>Paint in flight from an open nozzle. It lands in puffs that are too close together to tell apart.</summary>
internal sealed class Jet
{
    // In half-widths of the line.
    private const double PuffSpacing = 0.3;
    private const int LongestPuffMs = 20;

    private readonly Wall wall;
    private readonly SprayPattern pattern;
    private readonly PaintedStroke stroke;
    private PlaneVector nozzle, puffStart, puffSum;
    private int puffMs;

    public Jet(Wall wall, Can can, SprayPattern pattern, long startMs, PlaneVector start)
    {
        (this.wall, this.pattern, nozzle, puffStart) = (wall, pattern, start, start);
        stroke = new PaintedStroke(can, startMs, Narrow(start));
        wall.Record(stroke);
    }

    /// <summary>Sprays for a millisecond, on the way to this place on the wall.</summary>
    public void MoveTo(PlaneVector place)
    {
        stroke.Extend(Narrow(place));
        puffSum += (nozzle + place) * 0.5;
        nozzle = place;
        if (++puffMs == LongestPuffMs || (place - puffStart).Length >= PuffSpacing * pattern.HalfWidth)
            Stop();
    }

    /// <summary>Lands what is still in the air.</summary>
    public void Stop()
    {
        if (puffMs > 0)
            wall.Spray(puffSum * (1.0 / puffMs), pattern, puffMs * SimulationClock.Tick, stroke.Can.Rgb);
        (puffStart, puffSum, puffMs) = (nozzle, default, 0);
    }

    private static Vector2 Narrow(PlaneVector place) => new((float)place.X, (float)place.Y);
}
