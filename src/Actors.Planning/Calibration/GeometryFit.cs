using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GtgActors.Planning.Calibration;

/// <summary>The nozzle at one moment, as the drums measured it and as a tape or the cameras did.</summary>
/// <param name="Place">Where the nozzle was, given a correction to the offset between the clocks.</param>
/// <param name="Fold">For cross-validation: the points of one fold are left out of a fit together.</param>
public sealed record SurveyPoint(string Name, CableState State, Func<double, Point> Place, int Fold);

/// <summary>The measured points of one run.</summary>
/// <param name="IndependentPoints">How many points with unrelated errors would carry the same information.</param>
/// <param name="ClockOffset">Roughly what to add to the log's time to get the cameras'; null without cameras.</param>
public sealed record Survey(
    ImmutableArray<SurveyPoint> Points, double IndependentPoints, double? ClockOffset, ImmutableArray<string> Warnings);

/// <summary>
/// Fits each cable's pulley, length polynomial and zero, and the clock offset, by Levenberg-Marquardt on the lengths.
/// Each unknown is a difference from the robot as drawn, divided by its likely spread, and has a prior of 0 ± 1.
/// </summary>
internal sealed class GeometryFit
{
    // In metres: the error expected of one length, which weighs the lengths against the prior.
    private const double LengthNoise = 0.001;

    private const int PerCable = 5;
    private const int ClockIndex = PerCable * Knots.Winches;
    private const int Unknowns = ClockIndex + 1;
    private const int MaxPoints = 250;
    private const double LinearSpread = 0.1;
    private const double ClockSpread = 0.05; // s

    private readonly CableModel[] drawn;
    private readonly List<SurveyPoint> points;
    private readonly double weight;
    private readonly double shiftSpread;
    private readonly double quadraticSpread;
    private readonly Vector<double> solution = Vector<double>.Build.Dense(Unknowns);
    private readonly double[] tilts;

    /// <param name="independence">The share of an independent measurement that each point is worth.</param>
    public GeometryFit(RobotSpec robot, IReadOnlyList<SurveyPoint> all, double independence)
    {
        drawn = [.. CableModel.Of(robot)
            .Zip(robot.Pulleys, (cable, p) => new CableModel((p.X, p.Y), cable.Mount, 0, 0, 0))];
        var stride = ((all.Count - 1) / MaxPoints) + 1;
        points = [.. all.Where((_, i) => i % stride == 0)];
        weight = Math.Sqrt(Math.Min(1, independence * stride)) / LengthNoise;
        var diagonal = drawn[0].Pulley.DistanceTo(drawn[2].Pulley);
        shiftSpread = 0.03 * diagonal;
        quadraticSpread = 0.02 / diagonal;

        // The tilts hardly depend on the unknowns, so they are held during a fit and worked out again after it.
        tilts = new double[points.Count];
        for (var pass = 0; pass < 3; pass++)
        {
            var zeros = Vector<double>.Build.Dense((points.Count * Knots.Winches) + Unknowns);
            var problem = ObjectiveFunction.NonlinearModel((p, _) => Residuals(p), (p, _) => Jacobian(p), zeros, zeros);
            solution = new LevenbergMarquardtMinimizer(initialMu: 1e-6, stepTolerance: 1e-7, maximumIterations: 50)
                .FindMinimum(problem, solution).MinimizingPoint;
            Cables = CablesOf(solution);
            tilts = [.. points.Select(point => point.State.Locate(Cables).Tilt)];
        }
    }

    public CableModel[] Cables { get; } = [];

    public double ClockCorrection => solution[ClockIndex] * ClockSpread;

    /// <summary>The distance from where the fitted cables put the nozzle to where it was measured.</summary>
    public double ErrorAt(SurveyPoint point) =>
        point.State.Locate(Cables).Position.DistanceTo(point.Place(ClockCorrection));

    /// <summary>The fit's standard deviation of position at the worst of these places, after a new homing.</summary>
    public double WorstUncertainty(IEnumerable<Point> places, Point home)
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
                .Select(k => CableState.LeastSquaresMotion(spans, [.. lengths.Select(l => l[k])]));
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
        var misfits = points.SelectMany((point, k) =>
        {
            var place = point.Place(p[ClockIndex] * ClockSpread);
            return cables.Select((cable, i) =>
                weight * (cable.Span(place, tilts[k]).Length - point.State.Length(cables, i)));
        });
        return Vector<double>.Build.DenseOfEnumerable(misfits.Concat(p));
    }

    private Matrix<double> Jacobian(Vector<double> p)
    {
        const double TimeStep = 1e-4;
        var cables = CablesOf(p);
        var clock = p[ClockIndex] * ClockSpread;
        var rows = points.SelectMany((point, k) =>
        {
            var place = point.Place(clock);
            var velocity = (point.Place(clock + TimeStep) - place) / TimeStep;
            return cables.Select((cable, i) =>
                weight * SlopesOf(i, cable, cable.Span(place, tilts[k]), point.State.Readings[i], velocity));
        });
        return Matrix<double>.Build.DenseOfRowVectors(
            rows.Concat(Matrix<double>.Build.DenseIdentity(Unknowns).EnumerateRows()));
    }

    // The derivative of (span − length) with respect to each unknown.
    private Vector<double> SlopesOf(int index, CableModel cable, Point span, double reading, Point velocity)
    {
        var slopes = Vector<double>.Build.Dense(Unknowns);
        var at = index * PerCable;
        var direction = span.Unit;
        var r = reading + cable.Zero;
        (slopes[at], slopes[at + 1]) = -shiftSpread * direction;
        slopes[at + 2] = -LinearSpread * r;
        slopes[at + 3] = -quadraticSpread * r * r;
        slopes[at + 4] = -2 * shiftSpread * cable.SlopeAt(reading);
        slopes[ClockIndex] = ClockSpread * direction.Dot(velocity);
        return slopes;
    }
}
