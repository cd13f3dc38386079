using GtgActors.Planning.Tests.Optimization.FactorGraph;

namespace GtgActors.Planning.Tests.Optimization;

public sealed class FactorGraphTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void The_papers_factor_graph_agrees_with_the_fast_solver(double frictionShare)
    {
        var settings = Routes.SettingsWith($"planning.optimization.friction-share = {frictionShare}");
        var leg = Routes.Through((0.2, 0.1), (0.5, 0.3), (0.4, 0.4));
        var plan = Routes.Solve(settings, leg);

        var (cost, knots) = new PaperGraph(settings).Solve(leg.Points);

        Assert.Equal(plan.Cost, cost, tolerance: 1e-6 * cost);
        AssertClose(plan.Legs[0].Knots.State, knots.SelectMany(knot => knot.State), 1e-3);
        AssertClose(plan.Legs[0].Knots.Torque, knots.SelectMany(knot => knot.Torque), 1e-4);
        AssertClose(plan.Legs[0].Knots.Gain, knots.SelectMany(knot => knot.Gain), 1e-3);
    }

    [Fact]
    public void A_constraint_holds_against_the_cost()
    {
        var (x, y) = (new Variable(0.5), new Variable(1.0));
        Factor[] factors =
        [
            new(IsConstraint: true, [x, y], () => [y[0] - (x[0] * x[0])]),
            new(IsConstraint: false, [x, y], () => [x[0] - 1.2, y[0] - 0.9]),
        ];

        new LevenbergMarquardt(factors, [y, x]).Minimise();

        // The parabola's normal at (1, 1) passes through (1.2, 0.9).
        Assert.Equal(1, x[0], tolerance: 1e-4);
        Assert.Equal(1, y[0], tolerance: 1e-4);
    }

    private static void AssertClose(IEnumerable<float> expected, IEnumerable<double> actual, double share) =>
        Assert.Equal(
            expected.Select(value => (double)value),
            actual,
            (a, b) => Math.Abs(a - b) <= share * Math.Max(1, Math.Abs(a)));
}
