namespace GtgActors.Planning.Calibration.Auto;

/// <summary>
/// Leads a robot through measuring itself. It starts gently in the middle, fits a model after each round of moves, and
/// reaches further as the model improves. Whoever carries out a move gives its rows to <see cref="Record"/>.
/// </summary>
public sealed class SelfSurvey
{
    // In seconds. Longer moves are split, so that a survey that is cancelled soon stops.
    private const double LongestMove = 6;

    // Of the frame's diagonal. One pull suits all of a move that is no longer.
    private const double LongestShare = 0.2;

    // About ten seconds of motion.
    private const int MinSamples = 20;

    // Until it is measured, a winch's friction may be up to this share of the middle torque.
    private const double MostFriction = 0.42;

    // Each round after the first, and the share of the survey that is done at its end.
    private static readonly (Func<SurveyRoute, SurveyRoute> Plan, double Done)[] Rounds =
    [
        (route => route.Cross(0.35), 0.25),
        (route => route.Circle(0.7), 0.4),
        (route => route.Cover().Shake(), 0.98),
    ];

    private readonly RobotSpec robot;
    private readonly ModelFit fit;
    private SurveyPilot pilot;
    private double[] lengths = [];
    private uint? startMs;
    private double elapsed;

    /// <param name="robot">The settings that the robot has.</param>
    /// <exception cref="CalibrationException">The lengths cannot be those of this robot.</exception>
    public SelfSurvey(RobotSpec robot, TapedLengths taped)
    {
        taped.CheckAgainst(robot);
        this.robot = robot;
        fit = new ModelFit(robot, taped, hasTorques: true);
        var unknownFriction = (MostFriction * robot.MiddleTorque) - robot.Winch.Friction;
        pilot = new SurveyPilot(
            fit.Model, frictionDoubt: Math.Max(unknownFriction, robot.Winch.Friction / 2), misfitShare: 0.03);
    }

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; private set; }

    private Point Here => PlaceOf(lengths);

    /// <summary>Takes the rows of the last step.</summary>
    public void Record(SurveyRows rows)
    {
        startMs ??= rows.TimeMs[0];
        double[] Four(IList<float> values, int row) =>
            [.. Enumerable.Range(row * Knots.Winches, Knots.Winches).Select(at => (double)values[at])];
        LogRow Row(uint timeMs, int row) => new(
            (timeMs - startMs.Value) / 1000.0, default, default, false, Four(rows.Length, row), Four(rows.Torque, row));
        var log = new RobotLog("The survey", [.. rows.TimeMs.Select(Row)], IsTelemetry: true);
        (lengths, elapsed) = (log.Rows[^1].Lengths, log.Rows[^1].Time);
        fit.Add(DrumSample.Of(log, robot));
    }

    /// <summary>Each move follows from the rows so far, so record those of the robot at rest first.</summary>
    /// <exception cref="CalibrationException">Going on would not be safe.</exception>
    public IEnumerable<Explore> Moves()
    {
        // The first order only brings the cables to their tension.
        yield return pilot.Order(Here, new(Here, Tightness: 0.3, Speed: 0.1, SurveyRoute.GentleAcceleration));
        foreach (var order in Orders(SurveyRoute.Gentle(fit.Model), done: 0.1))
            yield return order;
        foreach (var (plan, done) in Rounds)
        {
            var doubt = Refit();
            foreach (var order in Orders(plan(new SurveyRoute(pilot, doubt, Here)).Moves, done))
                yield return order;
        }

        Refit();
        var home = PlaceOf([.. CableModel.Of(robot).Select(cable => cable.Span((robot.Home.X, robot.Home.Y)).Length)]);
        var last = new SurveyMove(home, 0.5, SurveyRoute.TopSpeed(fit.Model) / 2, SurveyRoute.GentleAcceleration);
        foreach (var order in Orders([last], done: 1))
            yield return order;
    }

    /// <summary>What was found, once all the moves are made.</summary>
    /// <exception cref="CalibrationException">It should not be trusted, or the robot could not paint.</exception>
    public AutoCalibration Result()
    {
        var result = FittedRobot.Of(fit);
        result.DurationS = elapsed;
        return result;
    }

    /// <summary>The geometry that the log of any run shows, and the rest too if the log has torques.</summary>
    /// <exception cref="CalibrationException">It should not be trusted.</exception>
    public static AutoCalibration FromLog(RobotLog log, RobotSpec robot, TapedLengths taped)
    {
        taped.CheckAgainst(robot);
        var fit = new ModelFit(robot, taped, log.IsTelemetry);
        fit.Add(DrumSample.Of(log, robot));
        if (fit.SampleCount < MinSamples)
            throw new CalibrationException($"{log.Name}: the carriage hardly moves. Record a longer run.");
        fit.Refine();
        return FittedRobot.Of(fit);
    }

    private ModelDoubt Refit()
    {
        fit.Refine();
        FitChecks.RequireExplained(fit);
        var doubt = fit.Doubt();
        var ofFriction = Enumerable.Range(0, Knots.Winches).Max(i => doubt.Of(model => model.Winches[i].Friction));
        pilot = new SurveyPilot(fit.Model, frictionDoubt: 2 * ofFriction, misfitShare: 0.01);
        return doubt;
    }

    // Where the model puts the carriage when the firmware reports these lengths.
    private Point PlaceOf(double[] reported) => CableState
        .Unloaded([.. CableModel.Of(robot).Zip(reported, (cable, length) => cable.ReadingOf(length))])
        .Locate(fit.Model.Cables).Position;

    private IEnumerable<Explore> Orders(IReadOnlyList<SurveyMove> moves, double done)
    {
        var (from, before) = (Here, Progress);
        foreach (var (k, move) in moves.Index())
        {
            var longest = Math.Min(move.Speed * LongestMove, LongestShare * fit.Model.Diagonal);
            for (var left = (int)Math.Ceiling(from.DistanceTo(move.To) / longest); left > 0; left--)
            {
                var part = move with { To = Point.Lerp(from, move.To, 1.0 / left) };
                yield return pilot.Order(from, part);
                from = part.To;
            }

            Progress = double.Lerp(before, done, (k + 1.0) / moves.Count);
        }
    }
}
