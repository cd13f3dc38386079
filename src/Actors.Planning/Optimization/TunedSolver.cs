using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// The tuned recipe for one leg: smooth the path, slow what is beyond the winches, and solve it in pieces.
/// </summary>
internal sealed class TunedSolver(RobotSettings settings)
{
    // Of slowing by the envelope, which is cheap, and by what a solve shows, which is not.
    private const int MostEstimates = 30;
    private const int MostSolves = 6;

    // Shares of the speed. Slowing by more than is needed saves rounds; slowing by too much at once overshoots.
    private const double Caution = 0.96;
    private const double SlowestInOneRound = 0.5;
    private const double Relief = 0.75;

    // m/s.
    private const double Crawl = 0.002;

    // m, from the smooth path: worth slowing for, and not worth painting.
    private const double Noticeable = 0.002;
    private const double Unusable = 0.025;

    private readonly Smoothing smoothing = new(settings);
    private readonly WinchEnvelope envelope = new(settings.Robot);

    /// <param name="firstKnot">The leg's place in its plan, for messages.</param>
    /// <exception cref="InputException">The robot cannot follow the leg, even slowly.</exception>
    public SolvedLeg Solve(DesiredLeg leg, int firstKnot, Action<double>? progress, CancellationToken cancellation)
    {
        var paced = PacedLeg.FromRest(leg, smoothing.Reach);
        for (var round = 1; ; round++)
        {
            (paced, var path) = WithinEnvelope(paced, cancellation);
            var knots = KnotColumns.For(paced.Leg);
            var pieces = SolvePieces(path, knots, knots.Count, progress, cancellation);
            var strains = pieces.SelectMany(window => window.Strains)
                .Where(s => s.BreaksLimit || !(s.Stray <= Noticeable)).ToList();
            if (round == MostSolves || strains.TrueForAll(strain => IsCrawling(path, strain.Knot)))
            {
                Refuse(strains.Where(strain => strain.BreaksLimit || !(strain.Stray <= Unusable)), knots, firstKnot);
                var style = settings.Planning.Optimization.Style;
                var solved = new Leg { Can = leg.Can?.Clone(), Knots = knots, Style = style };
                return new SolvedLeg(solved, pieces.Sum(window => window.Cost), Slowdown: Slowdown.Of(paced));
            }

            var pace = Enumerable.Repeat(1.0, knots.Count).ToArray();
            var reach = smoothing.Reach;
            foreach (var (knot, _, _) in strains)
                pace.AsSpan(Math.Max(0, knot - reach)..Math.Min(pace.Length, knot + reach)).Fill(Relief);
            paced = paced.Slowed(pace);
        }
    }

    /// <summary>
    /// The first <paramref name="count"/> knots for a leg that has been slowed already, as a run-up's has.
    /// </summary>
    public Knots KeepingTime(DesiredLeg leg, int count, int firstKnot)
    {
        var knots = KnotColumns.For(leg);
        var pieces = SolvePieces(smoothing.Of(leg.Points, SolverWindow.Overlap), knots, count, null, default);
        Refuse(pieces.SelectMany(window => window.Strains).Where(s => !(s.Stray <= Unusable)), knots, firstKnot);
        return knots;
    }

    // Slowing such a place any further would not help it.
    private static bool IsCrawling(Point[] path, int knot) =>
        path[SolverWindow.Overlap + knot - 1].DistanceTo(path[SolverWindow.Overlap + knot])
        + path[SolverWindow.Overlap + knot].DistanceTo(path[SolverWindow.Overlap + knot + 1]) < 2 * Crawl * Knots.Step;

    private static void Refuse(IEnumerable<PathDeviation> strains, Knots knots, int firstKnot)
    {
        if (strains.FirstOrDefault() is { } strain)
        {
            throw new InputException(
                $"At {(firstKnot + strain.Knot) * Knots.Step:0.00} s, near {(Point)knots.DesiredAt(strain.Knot)} m, "
                + "the robot cannot follow the path within its limits, even slowly. Move it towards the middle.");
        }
    }

    private (PacedLeg Paced, Point[] Path) WithinEnvelope(PacedLeg paced, CancellationToken cancellation)
    {
        for (var round = 0; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = smoothing.Of(paced.Leg.Points, SolverWindow.Overlap);
            var (pace, isTooFast) = (new double[paced.Leg.Points.Length], false);
            for (var k = 0; k < pace.Length; k++)
            {
                var share = envelope.PaceAt(path, SolverWindow.Overlap + k);
                pace[k] = share < 1 ? Math.Max(SlowestInOneRound, Caution * share) : 1;
                isTooFast |= share < 1;
            }

            if (!isTooFast || round == MostEstimates)
                return (paced, path);
            paced = paced.Slowed(pace);
        }
    }

    // The cuts depend on the count alone, so the cores do not change the result.
    private SolverWindow[] SolvePieces(
        Point[] path, Knots knots, int count, Action<double>? progress, CancellationToken cancellation)
    {
        var pieces = new SolverWindow[(count + SolverWindow.Longest - 1) / SolverWindow.Longest];
        var done = 0;
        Parallel.For(0, pieces.Length, new ParallelOptions { CancellationToken = cancellation }, i =>
        {
            pieces[i] = new SolverWindow(settings, envelope, Cut(i), Cut(i + 1));
            pieces[i].Solve(path, knots);
            progress?.Invoke(Interlocked.Increment(ref done) / (pieces.Length + 1.0));
        });
        foreach (var window in pieces.SkipLast(1))
            window.FadeIntoNext(knots);
        return pieces;

        int Cut(int piece) => (int)((long)count * piece / pieces.Length);
    }
}
