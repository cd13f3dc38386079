namespace GtgActors.Planning.Calibration.Auto;

/// <summary>
/// What is believed of a robot before it has moved. Each unknown of the fit is a difference from the robot as drawn,
/// divided by its likely spread, and so has a prior of 0 ± 1.
/// </summary>
/// <param name="hasTorques">If false, only the geometry is unknown, and all else is as the settings say.</param>
internal sealed class ModelPrior(RobotSpec robot, bool hasTorques)
{
    public const int Unknowns = Geometric + Shared + (Knots.Winches * PerWinch);

    // In order: the drums' common scale, each cable's unknowns, the dynamics that all share, and each winch's own.
    private const int PerCable = 5;
    private const int Geometric = 1 + (Knots.Winches * PerCable);
    private const int Shared = 9;
    private const int PerWinch = 3;

    private readonly CableModel[] present = CableModel.Of(robot);
    private readonly Point home = (robot.Home.X, robot.Home.Y);
    private readonly double diagonal =
        double.Hypot(robot.Pulleys[0].X - robot.Pulleys[2].X, robot.Pulleys[0].Y - robot.Pulleys[2].Y);

    /// <summary>The likely spread of a cable's length at home, in metres.</summary>
    public double LengthSpread => 0.02 * diagonal;

    /// <summary>The index of the unknown that adds the same to a cable's length everywhere.</summary>
    public static int LengthUnknown(int cable) => 1 + (cable * PerCable) + 2;

    public RobotModel ModelOf(double[] unknowns)
    {
        var drumScale = 1 + (0.05 * unknowns[0]);
        var cables = unknowns[1..Geometric].Chunk(PerCable).Select((own, i) => Cable(i, drumScale, own));
        var shared = hasTorques ? unknowns[Geometric..] : new double[Unknowns - Geometric];
        var ofWinches = shared[Shared..].Chunk(PerWinch).ToList();

        // Nothing would show a strength that all four motors share, so the drives' torque is the unit of force.
        var meanStrength = ofWinches.Average(own => own[2]);
        var winches = ofWinches.Select(own => new WinchModel(
            robot.Winch.Friction + (robot.MiddleTorque * ((0.15 * shared[0]) + (0.05 * own[0]))),
            robot.Winch.RotorInertia * (1 + shared[1] + (0.4 * own[1])),
            Strength: 1 + (0.02 * (own[2] - meanStrength))));
        return new RobotModel(robot, [.. cables], [.. winches])
        {
            Rigidity = robot.Cable.Rigidity * Math.Exp(shared[2]),
            LeadLength = robot.Cable.LeadLength + (0.3 * shared[3]),
            Mass = robot.Carriage.FullMass * Math.Exp(0.4 * shared[4]),
            CentreOfMass = 0.01 * new Point(shared[5], shared[6]),
            ViscousFriction = 0.05 * robot.MiddleTorque * shared[7],
            LoadFriction = 0.3 * shared[8],
        };
    }

    // The length's polynomial is fitted about the reading at home, where its three terms are least alike.
    private CableModel Cable(int i, double drumScale, double[] own)
    {
        var drawn = present[i] with { Pulley = (robot.Pulleys[i].X, robot.Pulleys[i].Y) };
        var length = drawn.Span(home).Length + (LengthSpread * own[2]);
        var slope = drumScale + (0.015 * own[3]);
        var quadratic = Math.Min(0.004, 0.06 / diagonal) * own[4];

        // The reading r that gives this length and slope: length = slope r − quadratic r².
        var reading = 2 * length / (slope + Math.Sqrt(Math.Max(0, (slope * slope) - (4 * quadratic * length))));
        return new CableModel(
            drawn.Pulley + (0.01 * diagonal * new Point(own[0], own[1])),
            drawn.Mount,
            Linear: slope - (2 * quadratic * reading) - 1,
            quadratic,
            Zero: reading - present[i].ReadingOf(present[i].Span(home).Length));
    }
}
