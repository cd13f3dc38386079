using System.Runtime.Intrinsics;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Optimization;

public sealed class OptimizerTests
{
    [ReferenceTheory]
    [InlineData("diamonds-2mps", 164.2065)]
    [InlineData("diamonds-1mps", 142.0573)]
    [InlineData("atl", 422.8118)]
    public void The_cost_is_that_of_an_independent_solver(string trajectory, double cost) =>
        Assert.Equal(cost, Routes.Solve(Routes.Reference(trajectory)).Cost, tolerance: 1e-5 * cost);

    [ReferenceFact]
    public void States_torques_and_gains_are_those_of_an_independent_solver()
    {
        using var csv = new StringWriter();
        PlanCsv.Write(Routes.Solve(Routes.Reference("diamonds-2mps")), csv);
        var ours = csv.ToString().TrimEnd().Split('\n');
        var theirs = File.ReadAllLines(ReferenceData.PathOf("trajectories/diamonds-2mps.solution.csv"));

        Assert.Equal(theirs[0] + ",paint", ours[0]);
        Assert.Equal(theirs.Length, ours.Length);
        foreach (var (our, their) in ours.Zip(theirs).Skip(1))
        {
            // Time and pose come first, then twist, torques and gains.
            var pairs = our.Split(',').Select(double.Parse).Zip(their.Split(',').Select(double.Parse));
            foreach (var (column, (a, b)) in pairs.Index())
                Assert.Equal(b, a, tolerance: column <= 3 ? 2e-5 : 1e-3 * Math.Max(1, Math.Abs(b)));
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.02, false)]
    [InlineData(0, true)]
    public void No_nudge_to_one_torque_lowers_the_cost(double friction, bool isTuned)
    {
        var settings = SettingsFile.Defaults;
        var dynamics = new Dynamics(settings.Robot, friction);
        var path = Routes.Through((0.2, 0.1), (0.6, 0.4), (0.3, 0.5)).Points;
        var range = new TorqueRange(Vector256.Create(0.4), Vector256.Create(0.9));
        var objective = new Objective(1e2, 1e4, 0.65, isTuned ? [.. path.Select(_ => range)] : null) { Penalty = 100 };
        var solution = new Ilqr(dynamics, objective, path, isTuned ? Integrator.Leapfrog : Integrator.Euler, 1e-8)
            .Solve(null, default);

        Assert.Equal(solution.Cost, Replay(0, default), tolerance: 1e-9);
        for (var knot = 0; knot < path.Length; knot += 7)
        {
            var nudge = Vector256<double>.Zero.WithElement(knot % Knots.Winches, 0.005);
            Assert.True(Math.Min(Replay(knot, nudge), Replay(knot, -nudge)) > solution.Cost, $"knot {knot}");
        }

        double Replay(int nudged, Vector256<double> nudge)
        {
            var (pose, twist) = (Vec3.Upright(path[0]), default(Vec3));
            var cost = 0.0;
            foreach (var (k, (planned, policy)) in solution.States.Zip(solution.Policies).Index())
            {
                var feedback = (policy.PoseGain * (planned.Pose - pose)) + (policy.TwistGain * (planned.Twist - twist));
                var now = new DynamicState(pose, twist, planned.Torque + feedback + (k == nudged ? nudge : default));
                cost += objective.Of(k, now, path[k]);
                twist += Knots.Step * dynamics.Acceleration(now);
                pose += Knots.Step * (isTuned ? twist : now.Twist);
            }

            return cost;
        }
    }

    [Fact]
    public void At_rest_the_tensions_carry_the_weight_and_the_gains_pull_back()
    {
        var knots = Routes.Solve(Routes.Unpainted(Enumerable.Repeat(new Point(0, 0), 200))).Legs[0].Knots.Slice(100, 1);

        var rise = 1.159 / new Point(1.426, 1.159).Length;
        var t = knots.Tension;
        Assert.Equal(1.15 * 9.81, (t[1] + t[2] - t[0] - t[3]) * rise, tolerance: 0.01);
        Assert.Equal(knots.Torque[1] / 0.0127, t[1], tolerance: 0.01);
        Assert.Equal([1, 1, -1, -1], knots.Gain.Chunk(Knots.StateSize).Select(row => Math.Sign(row[1])));
        Assert.Equal([-1, 1, 1, -1], knots.Gain.Chunk(Knots.StateSize).Select(row => Math.Sign(row[2])));
    }

    [Fact]
    public void Each_leg_is_solved_as_if_alone_and_progress_rises_to_one()
    {
        DesiredLeg[] legs = [Routes.Zigzag, Routes.Unpainted([(0, 0)]), Routes.Through((0, 0), (0.3, 0), (0, 0))];
        var shares = new List<double>();

        var plan = Optimizer.Solve(new([.. legs], ["careful"]), SettingsFile.Defaults, Recipe.Paper, shares.Add);

        Assert.Equal(legs.Select(leg => Routes.Solve(leg).Legs[0]), plan.Legs);
        Assert.Equal(legs.Sum(leg => Routes.Solve(leg).Cost), plan.Cost);
        Assert.Equal(legs.SelectMany(leg => leg.Paint), plan.Legs.SelectMany(leg => leg.Knots.Paint));
        Assert.Equal(["careful"], plan.Warnings);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [InlineData("reference-robot")]
    [InlineData("frame-20m")]
    public void The_edge_of_the_rectangle_is_followed_within_6_mm(string robot)
    {
        var settings = SettingsFile.Load(robot);
        var r = Workspace.Of(settings.Robot).Rectangle.Grown(-1e-6);
        var leg = Routes.Through((r.XMin, r.YMax), (r.XMax, r.YMax), (r.XMax, r.YMin), (r.XMin, r.YMin), (0, 0));

        var knots = Routes.Solve(settings, leg).Legs[0].Knots;

        Assert.InRange(leg.Points.Select((point, k) => point.DistanceTo(knots.PositionAt(k))).Max(), 0, 0.006);
    }

    [Fact]
    public void A_jump_is_refused_with_its_time_in_the_whole_plan()
    {
        var rest = Enumerable.Repeat(new Point(0, 0), 100).ToList();
        var jump = Routes.Unpainted([.. rest, .. Enumerable.Repeat(new Point(0.5, 0), 100)]);

        var error = Assert.Throws<InputException>(() => Routes.Solve(Routes.Unpainted(rest), jump, jump));

        Assert.Matches(@"^At 1\.9\d s, near \(0, 0\) m, the plan strays", error.Message);
    }

    [Fact]
    public void A_carriage_that_cannot_be_steadied_gives_an_error_and_no_plan()
    {
        // The Euler step makes this light carriage rock ever faster, and in the middle these cables cannot turn it.
        var settings = Routes.SettingsWith("""
            robot.pulleys = [[1.504, -0.976], [1.504, 0.976], [-1.504, 0.976], [-1.504, -0.976]]
            robot.carriage.inertia = 1e-5
            """);

        var error = Assert.Throws<InputException>(() => Routes.Solve(settings, Routes.Zigzag));

        Assert.Matches(@"^At \d+\.\d\d s, near \(", error.Message);
    }

    [Fact]
    public void Long_saturation_is_warned_of()
    {
        var circle = Enumerable.Range(0, 100).Select(k => new Point(0.3, 0).Rotated(0.14 * k * Math.Min(1, k / 60.0)));

        Assert.Contains("beyond the winches' clamp", Assert.Single(Routes.Solve(Routes.Unpainted(circle)).Warnings));
    }

    [Fact]
    public void A_path_outside_the_workspace_is_not_solved() => Assert.Contains(
        "outside this robot's workspace",
        Assert.Throws<InputException>(() => Routes.Solve(Routes.Through((0, 0), (0, 1.1)))).Message);

    [Fact]
    public void A_job_too_long_for_one_plan_is_refused()
    {
        var minute = Routes.Unpainted(Enumerable.Repeat(new Point(0, 0), 6000));

        var error = Assert.Throws<InputException>(() => Routes.Solve([.. Enumerable.Repeat(minute, 481)]));

        Assert.Contains("limit of 8 hours", error.Message);
    }

    [Fact]
    public void A_solve_can_be_cancelled_part_way()
    {
        using var source = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(() => Optimizer.Solve(
            new([Routes.Zigzag], []), SettingsFile.Defaults, Recipe.Paper, _ => source.Cancel(), source.Token));
    }

    [Fact]
    public void A_knot_costs_under_500_bytes_with_its_part_of_the_plan()
    {
        var settings = SettingsFile.Defaults;
        var leg = Routes.Unpainted([.. Enumerable.Repeat(Routes.Zigzag.Points, 30).SelectMany(points => points)]);
        Workspace.Of(settings.Robot);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Optimizer.SolveLeg(leg, 0, settings, Recipe.Paper);

        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / leg.Points.Length, 161, 500);
    }
}
