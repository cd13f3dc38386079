using GtgActors.Planning.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Tells wrong geometry from slip, for one homing. Wrong geometry makes a misfit that is a smooth function of the
/// place, and slip makes a step. Three filters assume a sound robot, wrong drums, and a misbuilt robot. Each allows for
/// slip, and the one that has predicted the lengths best is believed.
/// </summary>
internal sealed class GeometryEstimator
{
    // An observation is made after each step of this share of the frame's diagonal. A square of two steps gives only a
    // few, since what the model leaves out is the same at each visit, and would pass for more and more evidence.
    private const double StepShare = 0.02;
    private const int ObservationsPerSquare = 4;

    // The natural logarithm of the odds at which a faulty robot is suspected, and believed.
    private const double SuggestiveEvidence = 1.5;
    private const double ConvincingEvidence = 3.5;

    // A smaller error in the paint's place, as a share of its distance from home, is not worth a calibration.
    private const double NegligibleShare = 0.004;

    // The standard deviations of one length, in metres, and of the carriage's swing about its tilt, in radians.
    private const double LengthNoise = 0.0005;
    private const double SwingNoise = 0.035;

    private readonly double step;
    private readonly ErrorFilter sound;
    private readonly ErrorFilter[] faulty;
    private readonly Matrix<double> placeErrors;
    private readonly Dictionary<(int Column, int Row), int> observations = [];

    // For each of the faulty robots, the natural logarithm of its odds against the sound one.
    private readonly double[] evidence;
    private Point? lastPlace;

    public GeometryEstimator(RobotSpec robot, CableFit fit, Point home)
    {
        Home = home;
        step = StepShare * fit.Diagonal;
        Believed = sound = new ErrorFilter(ModelErrors.OfSoundRobot(robot, fit.Diagonal));
        faulty =
        [
            new ErrorFilter(ModelErrors.OfWrongDrums(robot, fit.Diagonal)),
            new ErrorFilter(ModelErrors.OfMisbuiltRobot(robot, fit.Diagonal)),
        ];
        evidence = new double[faulty.Length];
        placeErrors = PlaceErrors(robot, fit, home);
    }

    public Point Home { get; }

    /// <summary>The furthest from home that the lengths have been observed.</summary>
    public double Reach { get; private set; }

    /// <summary>Null unless the robot is believed to be faulty.</summary>
    public GeometryError? Finding { get; private set; }

    /// <summary>The same on weaker evidence.</summary>
    public GeometryError? Suspicion { get; private set; }

    public ErrorFilter Believed { get; private set; }

    /// <summary>What to multiply a stretch by, to allow for cables that are softer than is believed.</summary>
    public double MostCompliance =>
        1 + Math.Max(0, Believed.Mean[ModelErrors.Compliance] + Believed.DeviationOf(ModelErrors.Compliance));

    /// <summary>Whether the lengths at this place would tell anything new. If so, it counts them as observed.</summary>
    public bool TakesObservationAt(Point place)
    {
        if (lastPlace?.DistanceTo(place) < step)
            return false;
        lastPlace = place;
        Reach = Math.Max(Reach, place.DistanceTo(Home));
        var square = ((int)Math.Floor(place.X / (2 * step)), (int)Math.Floor(place.Y / (2 * step)));
        return (observations[square] = observations.GetValueOrDefault(square) + 1) <= ObservationsPerSquare;
    }

    public void Observe(LoadedCables cables, Vector<double> readings)
    {
        // A doubt counts as two standard deviations. The carriage's place is unknown, and has a variance of 1 m².
        var own = (cables.StretchDoubt * (MostCompliance / 2)).PointwisePower(2) + (LengthNoise * LengthNoise);
        var swing = cables.Levers * SwingNoise;
        var noise = cables.Directions.TransposeAndMultiply(cables.Directions) + swing.OuterProduct(swing)
            + CreateMatrix.DenseOfDiagonalVector(own);
        var observed = new LengthObservation(cables.ShortfallOf(readings), cables.Sensitivity, noise);
        var ifSound = sound.Update(observed).LogLikelihood;
        foreach (var (index, filter) in faulty.Index())
        {
            // A step that no geometry explains says nothing about geometry.
            var (logLikelihood, hasSlipped) = filter.Update(observed);
            evidence[index] += hasSlipped ? 0 : logLikelihood - ifSound;
        }

        var best = faulty[Array.IndexOf(evidence, evidence.Max())];
        Suspicion = evidence.Max() >= SuggestiveEvidence ? FindingOf(best) : null;
        Finding = evidence.Max() >= ConvincingEvidence ? Suspicion : null;
        Believed = Finding is null ? sound : best;
    }

    private GeometryError? FindingOf(ErrorFilter filter)
    {
        var errors = placeErrors * ModelErrors.GeometryOf(filter.Mean);
        var share = errors.L2Norm();
        return share < NegligibleShare ? null : new GeometryError
        {
            Share = share,
            ShareDoubt = filter.DeviationOf(ModelErrors.GeometryOf(errors / share * placeErrors)),
        };
    }

    // From the model's errors to the nozzle's, at four places halfway from the frame's middle to the pulleys. It is
    // scaled so that the result's norm is the RMS error over the RMS distance from home.
    private static Matrix<double> PlaceErrors(RobotSpec robot, CableFit fit, Point home)
    {
        var places = Enumerable.Range(0, Knots.Winches)
            .Select(cable => Point.Lerp(fit.Middle, robot.CalibratedPulley(cable), 0.5)).ToList();
        var errors = places
            .Select(place => new LoadedCables(robot, fit, home, new(place, 0, 0), new CableLoad[Knots.Winches]))
            .Select(cables => cables.Directions.Solve(cables.Sensitivity))
            .Aggregate((upper, lower) => upper.Stack(lower));
        return errors / Math.Sqrt(places.Sum(place => Math.Pow(place.DistanceTo(home), 2)));
    }
}
