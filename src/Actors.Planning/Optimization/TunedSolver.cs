using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>The tuned recipe for one leg: smooths it, slows what is beyond the winches, solves it in windows.</summary>
internal sealed class TunedSolver(RobotSettings settings)
{
    // Rounds of slowing: by the winch envelope's estimate, which is cheap, and by a solve's deviations, which is not.
    private const int MaxEstimates = 30;
    private const int MaxSolves = 6;

    // Shares of the speed. Slowing by a little more than is needed saves rounds; too much at once overshoots.
    private const double PaceMargin = 0.96;
    private const double SlowestInOneRound = 0.5;
    private const double PaceNearDeviation = 0.75;

    private const double CrawlSpeed = 0.002; // m/s
    private const double DeviationToSlowFor = 0.002; // m from the smooth path
    private const double DeviationToRefuse = 0.025; // m from the smooth path

    private readonly Smoothing smoothing = new(settings);
    private readonly WinchEnvelope envelope = new(settings.Robot);

    /// <param name="firstKnot">The number in the whole plan of the leg's first knot, for the times in messages.</param>
    /// <exception cref="InputException">The robot cannot follow the leg, even slowly.</exception>
    public SolvedLeg Solve(DesiredLeg leg, int firstKnot, Action<double>? progress, CancellationToken cancellation)
    {
        var paced = PacedLeg.FromRest(leg, smoothing.DecayKnots);
        for (var round = 1; ; round++)
        {
            (paced, var path) = WithinEnvelope(paced, cancellation);
            var knots = KnotColumns.For(paced.Leg);
            var windows = SolveWindows(path, knots, knots.Count, progress, cancellation);
            var deviations = windows.SelectMany(window => window.Deviations)
                .Where(d => d.BreaksLimit || d.LacksHeadroom || !(d.Distance <= DeviationToSlowFor)).ToList();
            if (round == MaxSolves || deviations.TrueForAll(deviation => IsCrawling(path, deviation.Knot)))
            {
                RefuseAny(deviations.Where(d => d.BreaksLimit || !(d.Distance <= DeviationToRefuse)), knots, firstKnot);
                var style = settings.Planning.Optimization.Style;
                var solved = new Leg { Can = leg.Can?.Clone(), Knots = knots, Style = style };
                return new SolvedLeg(solved, windows.Sum(window => window.Cost), Slowdown: Slowdown.Of(paced));
            }

            var pace = Enumerable.Repeat(1.0, knots.Count).ToArray();
            var reach = smoothing.DecayKnots;
            foreach (var knot in deviations.Select(deviation => deviation.Knot))
                pace.AsSpan(Math.Max(0, knot - reach)..Math.Min(pace.Length, knot + reach)).Fill(PaceNearDeviation);
            paced = paced.Slowed(pace);
        }
    }

    /// <summary>Solves the first <paramref name="count"/> knots of a leg whose timing is final: a run-up.</summary>
    public Knots SolveWithoutSlowing(DesiredLeg leg, int count, int firstKnot)
    {
        var knots = KnotColumns.For(leg);
        var windows = SolveWindows(smoothing.Of(leg.Points, SolverWindow.Overlap), knots, count, null, default);
        var deviations = windows.SelectMany(window => window.Deviations);
        RefuseAny(deviations.Where(d => !(d.Distance <= DeviationToRefuse)), knots, firstKnot);
        return knots;
    }

    // Where the path hardly moves, slowing it further would not help.
    private static bool IsCrawling(Point[] path, int knot)
    {
        var k = SolverWindow.Overlap + knot;
        return path[k - 1].DistanceTo(path[k]) + path[k].DistanceTo(path[k + 1]) < 2 * CrawlSpeed * Knots.Step;
    }

    private static void RefuseAny(IEnumerable<PathDeviation> deviations, Knots knots, int firstKnot)
    {
        if (deviations.FirstOrDefault() is { } deviation)
        {
            var time = (firstKnot + deviation.Knot) * Knots.Step;
            throw new InputException($"At {time:0.00} s, near {(Point)knots.DesiredAt(deviation.Knot)} m, "
                + "the robot cannot follow the path within its limits, even slowly. Move it towards the middle.");
        }
    }

    private (PacedLeg Paced, Point[] Path) WithinEnvelope(PacedLeg paced, CancellationToken cancellation)
    {
        for (var round = 0; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = smoothing.Of(paced.Leg.Points, SolverWindow.Overlap);
            var pace = new double[paced.Leg.Points.Length];
            var isTooFast = false;
            for (var k = 0; k < pace.Length; k++)
            {
                var share = envelope.PaceAt(path, SolverWindow.Overlap + k);
                pace[k] = share < 1 ? Math.Max(SlowestInOneRound, PaceMargin * share) : 1;
                isTooFast |= share < 1;
            }

            if (!isTooFast || round == MaxEstimates)
                return (paced, path);
            paced = paced.Slowed(pace);
        }
    }

    // The cuts between windows depend on the knot count alone, so the number of cores does not change the result.
    private SolverWindow[] SolveWindows(
        Point[] path, Knots knots, int count, Action<double>? progress, CancellationToken cancellation)
    {
        var windows = new SolverWindow[(count + SolverWindow.Longest - 1) / SolverWindow.Longest];
        var done = 0;
        Parallel.For(0, windows.Length, new ParallelOptions { CancellationToken = cancellation }, i =>
        {
            windows[i] = new SolverWindow(settings, envelope, Cut(i), Cut(i + 1));
            windows[i].Solve(path, knots);
            progress?.Invoke(Interlocked.Increment(ref done) / (windows.Length + 1.0));
        });
        foreach (var window in windows.SkipLast(1))
            window.FadeIntoNext(knots);
        return windows;

        int Cut(int window) => (int)((long)count * window / windows.Length);
    }
}
