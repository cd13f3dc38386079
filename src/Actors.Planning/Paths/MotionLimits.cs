namespace GtgActors.Planning.Paths;

/// <summary>The limits that the settings and the workspace put on a trajectory, in knots where it matters.</summary>
/// <param name="Canvas">The workspace's rectangle.</param>
public sealed record MotionLimits(RobotSettings Settings, Box Canvas)
{
    public TimingSettings Timing => Settings.Planning.Timing;

    /// <summary>The fewest knots for a stroke. Unequal opening and closing delays shorten a pulse or a gap.</summary>
    public int ShortestPulse => Steps(Spray.ShortestPulse + Math.Max(0, Spray.CloseDelay - Spray.OpenDelay));

    public int ShortestGap => Steps(Spray.ShortestPulse + Math.Max(0, Spray.OpenDelay - Spray.CloseDelay));

    /// <summary>The knots of a run-up or a run-out, which uses half of the acceleration at most.</summary>
    public int RunUp => Steps(Math.Max(Timing.RunUp, 2 * Timing.EdgeSpeed / Timing.Acceleration));

    public double RunUpLength => Timing.EdgeSpeed * RunUp * Knots.Step / 2;

    /// <summary>Where each leg ends, and the can is changed.</summary>
    public Point Parking => new(
        double.Lerp(Canvas.XMin, Canvas.XMax, Timing.Parking.X),
        double.Lerp(Canvas.YMin, Canvas.YMax, Timing.Parking.Y));

    private SpraySpec Spray => Settings.Robot.Spray;

    /// <summary>The fewest steps from knot to knot that take this long, to the microsecond.</summary>
    public static int Steps(double seconds) => (int)Math.Ceiling(Math.Round(seconds / Knots.Step, 4));

    public double SpeedOf(Can can) => SpeedOf(can.Cap);

    public double SpeedOf(Cap cap) => cap == Cap.Fill ? Timing.FillSpeed : Timing.OutlineSpeed;

    public double AreaInASecond(Cap cap) => Brush.Of(Settings, cap).Spacing * SpeedOf(cap);

    /// <exception cref="InputException">A job that lasts this long is past the limit.</exception>
    public void CheckDuration(double seconds)
    {
        if (seconds > Timing.LongestJob)
        {
            throw new InputException($"The job would take longer than the limit of {Timing.LongestJob / 3600:0.###} h. "
                + "Paint it in parts, make it smaller, or raise planning.timing.longest-job.");
        }
    }
}
