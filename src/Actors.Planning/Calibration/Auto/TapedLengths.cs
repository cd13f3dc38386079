namespace GtgActors.Planning.Calibration.Auto;

/// <summary>The distances between the two top pulleys and between the two right ones, in metres.</summary>
public sealed record TapedLengths(double Top, double Right)
{
    // As a share of the frame's diagonal.
    private const double MaxDifferenceFromDrawing = 0.05;

    // The standard deviation of a length that is not trusted, as a share of it.
    private const double RoughShare = 0.02;

    /// <summary>The standard deviation of the right length, when it is measured in units of the top one.</summary>
    internal double RightNoise => double.Hypot(Noise(Right), Noise(Top) * Right / Top);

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

    /// <param name="trustsBoth">If false, the top length gives the frame's size, and the cables its shape.</param>
    internal double[] Residuals(RobotModel model, bool trustsBoth) =>
        [(model.Top - Top) / Noise(Top), (model.Right - Right) / (trustsBoth ? Noise(Right) : RoughShare * Right)];

    // The assumed standard deviation of a taped length: 1 mm of reading, and 0.1 mm a metre of sag and heat.
    private static double Noise(double length) => double.Hypot(0.001, 1e-4 * length);
}
