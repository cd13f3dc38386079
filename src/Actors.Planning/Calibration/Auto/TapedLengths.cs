namespace GtgActors.Planning.Calibration.Auto;

/// <summary>The distances between the two top pulleys and between the two right ones, in metres.</summary>
public sealed record TapedLengths(double Top, double Right)
{
    // As a share of the frame's diagonal.
    private const double MaxDifferenceFromDrawing = 0.05;

    /// <summary>The standard deviation of a taped length: 1 mm of reading, and 0.1 mm a metre of sag and heat.</summary>
    internal static double Noise(double length) => double.Hypot(0.001, 1e-4 * length);

    /// <exception cref="CalibrationException">A length cannot be that of this frame.</exception>
    public void CheckAgainst(RobotSpec robot)
    {
        double Drawn(int from, int to) =>
            double.Hypot(robot.Pulleys[from].X - robot.Pulleys[to].X, robot.Pulleys[from].Y - robot.Pulleys[to].Y);
        foreach (var (side, taped, drawn) in new[] { ("top", Top, Drawn(1, 2)), ("right", Right, Drawn(0, 1)) })
        {
            if (!(Math.Abs(taped - drawn) <= MaxDifferenceFromDrawing * Drawn(0, 2)))
            {
                throw new CalibrationException($"The {side} length is {taped:0.###} m, but robot.pulleys has those "
                    + $"pulleys {drawn:0.###} m apart. Check the length and its unit, or correct robot.pulleys.");
            }
        }
    }

    internal double[] Residuals(RobotModel model) =>
        [(model.Top - Top) / Noise(Top), (model.Right - Right) / Noise(Right)];
}
