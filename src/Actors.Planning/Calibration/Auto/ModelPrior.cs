namespace GtgActors.Planning.Calibration.Auto;

/// <summary>
/// What is believed of a robot before it has moved. Each unknown of the fit is a difference from the robot as drawn,
/// divided by its likely spread, and so has a prior of 0 ± 1.
/// </summary>
internal sealed class ModelPrior(RobotSpec robot)
{
    public const int Unknowns = Shared + (Knots.Winches * PerCable);

    private const int Shared = 10;
    private const int PerCable = 8;

    private readonly CableModel[] present = CableModel.Of(robot);
    private readonly Point home = (robot.Home.X, robot.Home.Y);
    private readonly double diagonal =
        double.Hypot(robot.Pulleys[0].X - robot.Pulleys[2].X, robot.Pulleys[0].Y - robot.Pulleys[2].Y);

    public RobotModel ModelOf(ReadOnlySpan<double> unknowns)
    {
        var drumScale = 1 + (0.05 * unknowns[0]);
        var friction = robot.Winch.Friction + (0.15 * robot.MiddleTorque * unknowns[1]);
        var inertia = robot.Winch.RotorInertia * (1 + unknowns[2]);
        var cables = new CableModel[Knots.Winches];
        var winches = new WinchModel[Knots.Winches];
        for (var i = 0; i < Knots.Winches; i++)
        {
            var own = unknowns.Slice(Shared + (i * PerCable), PerCable);
            cables[i] = Cable(i, drumScale, own);
            winches[i] = new WinchModel(
                friction + (0.05 * robot.MiddleTorque * own[5]),
                inertia + (0.4 * robot.Winch.RotorInertia * own[6]),
                Strength: 1 + (0.02 * own[7]));
        }

        return new RobotModel(robot, cables, winches)
        {
            Rigidity = robot.Cable.Rigidity * Math.Exp(unknowns[3]),
            LeadLength = robot.Cable.LeadLength + (0.3 * unknowns[4]),
            Mass = robot.Carriage.FullMass * Math.Exp(0.4 * unknowns[5]),
            CentreOfMass = 0.01 * new Point(unknowns[6], unknowns[7]),
            ViscousFriction = 0.05 * robot.MiddleTorque * unknowns[8],
            LoadFriction = 0.3 * unknowns[9],
        };
    }

    // The length's polynomial is fitted about the reading at home, where its three terms are least alike.
    private CableModel Cable(int i, double drumScale, ReadOnlySpan<double> own)
    {
        var spread = 0.01 * diagonal;
        var drawn = present[i] with { Pulley = (robot.Pulleys[i].X, robot.Pulleys[i].Y) };
        var length = drawn.Span(home).Length + (2 * spread * own[2]);
        var slope = drumScale + (0.015 * own[3]);
        var quadratic = Math.Min(0.004, 0.06 / diagonal) * own[4];

        // The reading r that gives this length and slope: length = slope r − quadratic r².
        var reading = 2 * length / (slope + Math.Sqrt(Math.Max(0, (slope * slope) - (4 * quadratic * length))));
        return new CableModel(
            drawn.Pulley + (spread * new Point(own[0], own[1])),
            drawn.Mount,
            Linear: slope - (2 * quadratic * reading) - 1,
            quadratic,
            Zero: reading - present[i].ReadingOf(present[i].Span(home).Length));
    }
}
