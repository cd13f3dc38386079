using System.Globalization;
using System.Text;

namespace GtgActors.Planning.Timing;

/// <summary>
/// Four dashes from which the spray's delays are measured with a ruler. The upper two start at one x and head apart;
/// the lower two head together and end there. An error in a delay moves a pair's two tips in opposite directions.
/// </summary>
public static class DelayPattern
{
    /// <summary>In m/s. At this speed a millimetre of gap is a millisecond of delay.</summary>
    public const double Speed = 0.5;

    private const double HalfRow = 0.5;
    private const double Dash = 0.25;
    private const double TurnRadius = 0.03;
    private const double RampTime = 0.3;
    private const int Rows = 4;

    private const double RowAndTurn = (2 * HalfRow) + (Math.PI * TurnRadius);
    private const double Length = (Rows * RowAndTurn) - (Math.PI * TurnRadius);
    private const double Duration = (Length / Speed) + RampTime;

    /// <summary>The pattern around this centre, as a trajectory file.</summary>
    public static string Csv(Point centre)
    {
        var csv = new StringBuilder("t,x,y,paint\n");
        for (var knot = 0; knot * Knots.Step < Duration + Knots.Step; knot++)
        {
            var place = centre + Place(knot * Knots.Step).Point;

            // A knot's paint flag lasts until the next knot. Sampling mid-step puts each edge at its nearest knot.
            var paints = Place((knot + 0.5) * Knots.Step).Paints;
            csv.Append(CultureInfo.InvariantCulture,
                $"{knot * Knots.Step:0.00},{place.X:0.00000},{place.Y:0.00000},{(paints ? 1 : 0)}\n");
        }

        return csv.ToString();
    }

    /// <summary>By how much the true opening delay is longer than the setting.</summary>
    /// <param name="gap">The horizontal gap between the upper dashes' inner tips; negative if they overlap.</param>
    /// <param name="lineWidth">Each tip reaches half of this beyond the nozzle.</param>
    public static double OpeningError(double gap, double lineWidth) => (gap + lineWidth) / (2 * Speed);

    /// <summary>The same for closing, from the lower dashes.</summary>
    public static double ClosingError(double gap, double lineWidth) => -OpeningError(gap, lineWidth);

    private static (Point Point, bool Paints) Place(double time)
    {
        var distance = Ramp(time) - Ramp(time - (Duration - RampTime));
        var row = Math.Min((int)(distance / RowAndTurn), Rows - 1);
        var along = distance - (row * RowAndTurn) - HalfRow;
        var turn = Math.Max(0, along - HalfRow) / TurnRadius;
        var x = Math.Min(along, HalfRow) + (TurnRadius * Math.Sin(turn));
        var y = TurnRadius * (Rows - 2 - (2 * row) + Math.Cos(turn));
        var paints = row < 2 ? along is >= 0 and < Dash : along is >= -Dash and < 0;
        return (new Point(row % 2 == 0 ? x : -x, y), paints);
    }

    // The distance covered after a start from rest at time zero.
    private static double Ramp(double time) =>
        Speed * (time < RampTime ? Math.Pow(Math.Max(time, 0), 2) / (2 * RampTime) : time - (RampTime / 2));
}
