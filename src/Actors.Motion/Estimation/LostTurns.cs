using GtgActors.Protos;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Recovers the zeros of a rebooted drive. Its encoders have found their index again, so each length is wrong by whole
/// turns of the drum, and the other cables need only say how many.
/// </summary>
internal sealed class LostTurns(RobotSpec robot, CableFit fit)
{
    private readonly double metresPerTurn = 2 * Math.PI * robot.Winch.DrumRadius;

    /// <summary>The turns to add to each winch; null unless exactly one count fits all four cables.</summary>
    /// <param name="stretch">For each cable, from the length that its drum reads to its true length.</param>
    public int[]? Find(Telemetry telemetry, double[] stretch, double tolerance)
    {
        var cables = Enumerable.Range(0, Knots.Winches).ToArray();
        var lost = cables.Where(i => telemetry.Zero[i] == Zero.TurnsLost).ToArray();
        if (lost.Length > 2)
            return null;

        var pose = fit.Fit([.. cables.Select(i => lost.Contains(i) ? double.NaN : telemetry.Length[i] + stretch[i])]);
        var raw = cables.Select(i => Uncalibrated(i, telemetry.Length[i])).ToArray();
        IEnumerable<int[]> candidates = [new int[Knots.Winches]];
        foreach (var i in lost)
        {
            var nearest = (int)Math.Round(
                (Uncalibrated(i, fit.LengthAt(i, pose) - stretch[i]) - raw[i]) / metresPerTurn);
            candidates = from turns in candidates
                         from count in Enumerable.Range(nearest - 1, 3)
                         select cables.Select(j => j == i ? count : turns[j]).ToArray();
        }

        var fitting = candidates.Where(turns => tolerance > Math.Abs(
            fit.Fit([.. cables.Select(i => Calibrated(i, raw[i] + (turns[i] * metresPerTurn)) + stretch[i])]).Misfit));
        return fitting.ToList() is [var only] ? only : null;
    }

    private double Calibrated(int cable, double raw) =>
        raw * (1 + robot.Calibration.LengthLinear[cable] + (robot.Calibration.LengthQuadratic[cable] * raw));

    private double Uncalibrated(int cable, double length)
    {
        var (slope, bend) = (1 + robot.Calibration.LengthLinear[cable], robot.Calibration.LengthQuadratic[cable]);
        return 2 * length / (slope + Math.Sqrt(Math.Max(0, (slope * slope) + (4 * bend * length))));
    }
}
