using GtgActors.Planning.Calibration;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Recovers the zeros of a rebooted drive. Its encoders have found their index again, so each length is wrong by whole
/// turns of the drum, and the other cables need only say how many.
/// </summary>
internal sealed class LostTurnsFinder(RobotSpec robot, CableFit fit)
{
    private readonly double metresPerTurn = 2 * Math.PI * robot.Winch.DrumRadius;
    private readonly CableModel[] models = CableModel.Of(robot);

    /// <summary>The turns to add to each winch; null unless exactly one count fits all four cables.</summary>
    /// <param name="compareAt">Makes the comparison of the cables for a pose that is roughly right.</param>
    public int[]? Find(Telemetry telemetry, Func<CablePose, CableComparison> compareAt)
    {
        var cables = Enumerable.Range(0, Knots.Winches).ToArray();
        var lost = cables.Where(i => telemetry.Zero[i] == Zero.TurnsLost).ToArray();
        if (lost.Length > 2)
            return null;

        double[] known = [.. cables.Select(i => lost.Contains(i) ? double.NaN : telemetry.Length[i])];
        var comparison = compareAt(fit.Fit(known));
        var pose = fit.Fit([.. known.Zip(comparison.Corrections, (length, correction) => length + correction)]);
        var raw = cables.Select(i => models[i].ReadingOf(telemetry.Length[i])).ToArray();
        IEnumerable<int[]> candidates = [new int[Knots.Winches]];
        foreach (var i in lost)
        {
            var nearest = (int)Math.Round(
                (models[i].ReadingOf(fit.LengthAt(i, pose) - comparison.Corrections[i]) - raw[i]) / metresPerTurn);
            candidates = from turns in candidates
                         from count in Enumerable.Range(nearest - 1, 3)
                         select cables.Select(j => j == i ? count : turns[j]).ToArray();
        }

        return candidates.Where(Fits).ToList() is [var only] ? only : null;

        bool Fits(int[] turns)
        {
            var lengths =
                CreateVector.Dense(Knots.Winches, i => models[i].LengthOf(raw[i] + (turns[i] * metresPerTurn)));
            var (fitted, tolerance) = comparison.Fit(lengths, pose);
            return Math.Abs(fitted.Misfit) < tolerance;
        }
    }
}
