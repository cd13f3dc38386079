using GtgActors.Planning.Calibration;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Recovers the zeros of a rebooted drive. Its encoders have found their index again, so each length is wrong by whole
/// turns of the drum, and the other cables need only say how many.
/// </summary>
internal sealed class LostTurnsFinder(RobotSpec robot)
{
    private readonly CableFit fit = new(robot);
    private readonly double metresPerTurn = 2 * Math.PI * robot.Winch.DrumRadius;
    private readonly CableModel[] models = CableModel.Of(robot);

    /// <summary>The turns to add to each winch; null unless exactly one count fits all four cables.</summary>
    /// <param name="stretch">What to add to each drum's reading to get its cable's true length.</param>
    public int[]? Find(Telemetry telemetry, double[] stretch, double tolerance)
    {
        var cables = Enumerable.Range(0, Knots.Winches).ToArray();
        var lost = cables.Where(i => telemetry.Zero[i] == Zero.TurnsLost).ToArray();
        if (lost.Length > 2)
            return null;

        var pose = fit.Fit([.. cables.Select(i => lost.Contains(i) ? double.NaN : telemetry.Length[i] + stretch[i])]);
        var raw = cables.Select(i => models[i].ReadingOf(telemetry.Length[i])).ToArray();
        IEnumerable<int[]> candidates = [new int[Knots.Winches]];
        foreach (var i in lost)
        {
            var nearest = (int)Math.Round(
                (models[i].ReadingOf(fit.LengthAt(i, pose) - stretch[i]) - raw[i]) / metresPerTurn);
            candidates = from turns in candidates
                         from count in Enumerable.Range(nearest - 1, 3)
                         select cables.Select(j => j == i ? count : turns[j]).ToArray();
        }

        double Length(int i, int turns) => models[i].LengthOf(raw[i] + (turns * metresPerTurn)) + stretch[i];
        var fitting = candidates.Where(
            turns => Math.Abs(fit.Fit([.. cables.Select(i => Length(i, turns[i]))]).Misfit) < tolerance);
        return fitting.ToList() is [var only] ? only : null;
    }
}
