using GtgActors.Planning.Geometry;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GtgActors.Planning.Calibration;

/// <summary>One moment as the drums saw it, and as it was measured from outside.</summary>
/// <param name="Place">Where the nozzle was, given a correction to the offset between the clocks.</param>
/// <param name="Fold">Sightings of one fold are left out of a fit together.</param>
internal sealed record SurveyPoint(string Name, CableState State, Func<double, Point> Place, int Fold);

/// <summary>The sightings of one run.</summary>
/// <param name="Independent">How many sightings with unrelated errors they are worth.</param>
/// <param name="ClockOffset">Roughly what to add to the log's time to get the cameras'; null without cameras.</param>
internal sealed record Survey(
    ImmutableArray<SurveyPoint> Sightings, double Independent, double? ClockOffset, ImmutableArray<string> Warnings);

/// <summary>
/// Fits each cable's pulley, length law and zero, and the clock, by Levenberg-Marquardt on the lengths. The unknowns
/// are counted from the drawing, in units of how far a robot may well differ from it; that is also their weak prior.
/// </summary>
internal sealed class GeometryFit
{
    /// <summary>In metres: the error expected of one length, which weighs it against the prior.</summary>
    public const double Noise = 0.001;

    private const int PerCable = 5, Clock = PerCable * Knots.Winches, Unknowns = Clock + 1;
    private const int MaxSightings = 250;
    private const double LinearSpread = 0.1, ClockSpread = 0.05;

    private readonly CableModel[] drawn;
    private readonly List<SurveyPoint> sightings;
    private readonly double weight, shiftSpread, quadraticSpread;
    private readonly Vector<double> solution = Vector<double>.Build.Dense(Unknowns);
    private readonly double[] tilts;

    /// <param name="worth">The share of an independent measurement that each sighting is.</param>
    public GeometryFit(RobotSpec robot, IReadOnlyList<SurveyPoint> all, double worth)
    {
        drawn = [.. CableModel.Of(robot)
            .Zip(robot.Pulleys, (cable, p) => new CableModel((p.X, p.Y), cable.Mount, 0, 0, 0))];
        var stride = ((all.Count - 1) / MaxSightings) + 1;
        sightings = [.. all.Where((_, i) => i % stride == 0)];
        weight = Math.Sqrt(Math.Min(1, worth * stride)) / Noise;
        var diagonal = drawn[0].Pulley.DistanceTo(drawn[2].Pulley);
        (shiftSpread, quadraticSpread) = (0.03 * diagonal, 0.02 / diagonal);

        // The tilts hardly depend on the unknowns, so they are held during a fit and worked out again after it.
        tilts = new double[sightings.Count];
        for (var pass = 0; pass < 3; pass++)
        {
            var zeros = Vector<double>.Build.Dense((sightings.Count * Knots.Winches) + Unknowns);
            var problem = ObjectiveFunction.NonlinearModel((p, _) => Residuals(p), (p, _) => Jacobian(p), zeros, zeros);
            solution = new LevenbergMarquardtMinimizer(initialMu: 1e-6, stepTolerance: 1e-7, maximumIterations: 50)
                .FindMinimum(problem, solution).MinimizingPoint;
            Cables = CablesOf(solution);
            tilts = [.. sightings.Select(sighting => sighting.State.Locate(Cables).Tilt)];
        }
    }

    public CableModel[] Cables { get; } = [];

    public double ClockCorrection => solution[Clock] * ClockSpread;

    /// <summary>From where the cables put the nozzle to where it was measured.</summary>
    public double ErrorAt(SurveyPoint sighting) =>
        sighting.State.Locate(Cables).Position.DistanceTo(sighting.Place(ClockCorrection));

    /// <summary>The standard deviation that the fit leaves at the worst of these places, after homing afresh.</summary>
    public double Doubt(IEnumerable<Point> places, Point home)
    {
        var jacobian = Jacobian(solution);
        var covariance = jacobian.TransposeThisAndMultiply(jacobian).Inverse();
        Vector<double> Slopes(int cable, Point place)
        {
            var span = Cables[cable].Span(place);
            return SlopesOf(cable, Cables[cable], span, Cables[cable].ReadingOf(span.Length), velocity: default);
        }

        return places.Max(place =>
        {
            var spans = Array.ConvertAll(Cables, cable => cable.Span(place));
            var lengths = Enumerable.Range(0, Knots.Winches).Select(i => Slopes(i, place) - Slopes(i, home)).ToList();
            var motions = Enumerable.Range(0, Unknowns)
                .Select(k => CableState.Motion(spans, [.. lengths.Select(l => l[k])]));
            var slopes = Matrix<double>.Build.DenseOfRowArrays(motions.Select(motion => new[] { motion.X, motion.Y }));
            return Math.Sqrt(slopes.TransposeThisAndMultiply(covariance * slopes).Trace());
        });
    }

    private CableModel[] CablesOf(Vector<double> p) =>
    [
        .. drawn.Zip(p.Chunk(PerCable), (cable, own) => new CableModel(
            cable.Pulley + (shiftSpread * new Point(own[0], own[1])),
            cable.Mount,
            LinearSpread * own[2],
            quadraticSpread * own[3],
            2 * shiftSpread * own[4])),
    ];

    private Vector<double> Residuals(Vector<double> p)
    {
        var cables = CablesOf(p);
        var misfits = sightings.SelectMany((sighting, k) =>
        {
            var place = sighting.Place(p[Clock] * ClockSpread);
            return cables.Select((cable, i) =>
                weight * (cable.Span(place, tilts[k]).Length - sighting.State.Length(cables, i)));
        });
        return Vector<double>.Build.DenseOfEnumerable(misfits.Concat(p));
    }

    private Matrix<double> Jacobian(Vector<double> p)
    {
        const double Instant = 1e-4;
        var (cables, clock) = (CablesOf(p), p[Clock] * ClockSpread);
        var rows = sightings.SelectMany((sighting, k) =>
        {
            var place = sighting.Place(clock);
            var velocity = (sighting.Place(clock + Instant) - place) / Instant;
            return cables.Select((cable, i) =>
                weight * SlopesOf(i, cable, cable.Span(place, tilts[k]), sighting.State.Readings[i], velocity));
        });
        return Matrix<double>.Build.DenseOfRowVectors(
            rows.Concat(Matrix<double>.Build.DenseIdentity(Unknowns).EnumerateRows()));
    }

    // The derivative of (span − length) by each unknown.
    private Vector<double> SlopesOf(int index, CableModel cable, Point span, double reading, Point velocity)
    {
        var (slopes, at) = (Vector<double>.Build.Dense(Unknowns), index * PerCable);
        var (direction, r) = (span.Unit, reading + cable.Zero);
        (slopes[at], slopes[at + 1]) = -shiftSpread * direction;
        slopes[at + 2] = -LinearSpread * r;
        slopes[at + 3] = -quadraticSpread * r * r;
        slopes[at + 4] = -2 * shiftSpread * (1 + cable.Linear + (2 * cable.Quadratic * r));
        slopes[Clock] = ClockSpread * direction.Dot(velocity);
        return slopes;
    }
}
