using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>How long strokes will take, without planning them.</summary>
internal static class Forecast
{
    /// <summary>Good enough to share work out by: the line at full speed, and the gap before a stroke.</summary>
    public static double Rough(Piece piece, Limits limits) => (piece.Length / limits.SpeedOf(piece.Stroke.Can))
        + (piece.StartsAtCut ? 0 : (limits.ShortestGap + (2 * limits.RunUp)) * Knots.Step);

    /// <summary>A task from rest to rest, before the optimiser slows what is beyond the winches.</summary>
    public static double Of(IReadOnlyList<Stroke> strokes, Limits limits) =>
        Schedule.Alone(strokes, limits, Pace.Tuned with { Travel = Travel.Steady }).Points.Length * Knots.Step;
}
