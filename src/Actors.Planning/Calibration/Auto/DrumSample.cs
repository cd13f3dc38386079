namespace GtgActors.Planning.Calibration.Auto;

/// <summary>One winch, averaged over a short time. Lengths are the drum's readings, with no calibration.</summary>
/// <param name="Direction">The mean sign of its rate while it slides: 1 for paying out all the time.</param>
/// <param name="Stuck">The share of the time in which it hardly turns, so that its friction may act either way.</param>
internal readonly record struct DrumMean(
    double Reading, double Rate, double Acceleration, double Torque, double Direction, double Stuck);

/// <summary>The four winches, averaged over about half a second, which evens out cogging and vibration.</summary>
/// <param name="TimeVariance">Of the rows that were averaged, in s².</param>
internal sealed record DrumSample(DrumMean[] Drums, double TimeVariance)
{
    private const double Window = 0.5; // s
    private const double SlidingSpeed = 0.02; // m/s
    private const int MinRows = 12;

    /// <summary>The samples of one move, or of any other log. Those in which no drum slides are left out.</summary>
    /// <param name="robot">The settings that the log was made under.</param>
    public static IEnumerable<DrumSample> Of(RobotLog log, RobotSpec robot)
    {
        var cables = CableModel.Of(robot);
        var readings = !log.IsTelemetry ? log : log with
        {
            Rows = [.. log.Rows.Select(row => row with
            {
                Lengths = [.. cables.Zip(row.Lengths, (cable, length) => cable.ReadingOf(length))],
            })],
        };

        // Even a short move has two windows, so that its speeding up and its braking do not cancel.
        var rows = log.Rows.Length;
        var windows = Math.Max(2, (int)Math.Round(rows * Knots.Step / Window));
        return Enumerable.Range(0, rows < 2 * MinRows ? 0 : windows)
            .Select(k => Mean(readings, k * rows / windows, (k + 1) * rows / windows, robot.MiddleTorque))
            .Where(sample => sample.Drums.Any(drum => drum.Stuck < 0.5));
    }

    // A Hann window. A log without torques is taken to have kept them all at the middle.
    private static DrumSample Mean(RobotLog log, int first, int end, double middleTorque)
    {
        var count = end - first;
        double[] weights =
            [.. Enumerable.Range(0, count).Select(k => (1 - Math.Cos(Math.Tau * (k + 0.5) / count)) / count)];
        double Average(Func<LogRow, double> value) => weights.Select((w, k) => w * value(log.Rows[first + k])).Sum();

        DrumMean Drum(int cable)
        {
            var (rates, accelerations, direction, stuck) = (0.0, 0.0, 0.0, 0.0);
            Func<LogRow, double> reading = row => row.Lengths[cable];
            for (var k = 0; k < count; k++)
            {
                var (rate, acceleration) = log.Derivatives(first + k, reading);
                rates += weights[k] * rate;
                accelerations += weights[k] * acceleration;
                direction += weights[k] * Math.Clamp(rate / SlidingSpeed, -1, 1);
                stuck += Math.Abs(rate) < SlidingSpeed ? weights[k] : 0;
            }

            var torque = log.IsTelemetry ? Average(row => row.Torques[cable]) : middleTorque;
            return new DrumMean(Average(reading), rates, accelerations, torque, direction, stuck);
        }

        var time = Average(row => row.Time);
        var variance = Average(row => (row.Time - time) * (row.Time - time));
        return new DrumSample([.. Enumerable.Range(0, Knots.Winches).Select(Drum)], variance);
    }
}
