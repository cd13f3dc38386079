using CsCheck;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using static GtgActors.Murals.Tests.Dividing.Samples;

namespace GtgActors.Murals.Tests.Dividing;

public sealed class DividerTests
{
    private static readonly Box Wide = new(-4.5, -0.9, 4.5, 0.9);
    private static readonly Fleet Two = RowOf(2), Four = RowOf(4);
    private static readonly MuralPlan Even = Four.Divide(Filled((Wide, Red)));

    [Fact]
    public void A_filled_wall_is_covered_across_its_seams_and_nothing_around_it_is()
    {
        Assert.Empty(Bare(Wide.Grown(-0.01), Even.Tasks));
        Assert.All(Even.Tasks.SelectMany(Samples.Points), point => Assert.True(Wide.Grown(-0.015).Contains(point)));
        Assert.Empty(Even.Unreachable);
    }

    [Fact]
    public void A_fill_stays_one_zigzag_in_each_task_and_takes_little_more_paint()
    {
        var spacing = 0.03;

        Assert.InRange(Even.Tasks.Sum(task => task.Strokes.Count), Even.Tasks.Count, 1.5 * Even.Tasks.Count);
        Assert.InRange(Even.Tasks.Length() * spacing / (Wide.Width * Wide.Height), 1, 1.06);
    }

    [Fact]
    public void An_even_fill_is_shared_evenly_in_tasks_that_are_neither_long_nor_slivers()
    {
        var seconds = RobotShare.Of(Even, Four).Select(share => share.Seconds).ToList();

        Assert.InRange(seconds.Max() / seconds.Min(), 1, 1.03);
        Assert.All(Even.Tasks, task => Assert.InRange(task.Seconds, 5, 65));
        Assert.InRange(Even.Tasks.Average(task => task.Seconds), 20, 60);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    [InlineData(0.92)]
    public void Neighbours_that_keep_in_step_are_clear_of_each_other(double top)
    {
        var plan = Four.Divide(Filled((Wide with { YMin = -top, YMax = top }, Red)));
        var geometry = new WallGeometry(Four.Wall);

        var shares = plan.Tasks.GroupBy(task => (int)task.Robot, (robot, tasks) =>
            tasks.Select(task => geometry.ClaimOf(robot, task.Box.ToBox().Corners)).ToList()).ToList();

        Assert.Single(shares.DistinctBy(share => share.Count));
        Assert.All(
            shares.Zip(shares.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second)),
            pair => Assert.False(geometry.Clash(pair.First, pair.Second)));
    }

    [Fact]
    public void The_same_request_gives_the_same_bytes() =>
        Assert.Equal(Even.ToByteArray(), RowOf(4).Divide(Filled((Wide, Red))).ToByteArray());

    [Fact]
    public void A_hundred_robots_share_a_wall_of_200_m_though_the_sum_is_past_the_longest_job()
    {
        var fleet = RowOf(100);

        var plan = fleet.Divide(Filled((new Box(-100, -0.9, 100, 0.9), Red)));

        Assert.Empty(plan.Unreachable);
        Assert.True(plan.Tasks.Sum(task => task.Seconds) > fleet.Robots[0].Planning.Timing.LongestJob);
        Assert.InRange(RobotShare.Of(plan, fleet).Max(share => share.Seconds), 300, 400);
    }

    [Fact]
    public void A_share_past_the_longest_job_is_refused_by_its_robots_name()
    {
        var fleet = Wall("""
            robots = [{name = a, at = [0, 0]}, {name = b, at = [2.2, 0], settings.planning.timing.longest-job = 100s}]
            """);

        var error = Assert.Throws<InputException>(() => fleet.Divide(Filled((new Box(-1, -0.9, 3.4, 0.9), Red))));

        Assert.StartsWith("The share of b would take longer", error.Message);
    }

    [Fact]
    public void A_plan_past_the_limit_of_size_is_refused()
    {
        var plan = Even.Clone();
        plan.Tasks[0].Strokes[0].Points.Add(new double[Divider.MaxPlanBytes / sizeof(double)]);

        Assert.Contains("limit of 24 MB", Assert.Throws<InputException>(() => Divider.WithinSize(plan)).Message);
    }

    [Fact]
    public void A_shape_on_the_seam_stays_with_one_robot_that_can_reach_it()
    {
        var plan = Two.Divide(Filled((new Box(-0.1, -0.1, 0.4, 0.2), Red)));

        Assert.Equal(1u, Assert.Single(plan.Tasks).Robot);
    }

    [Fact]
    public void An_outline_that_one_robot_can_reach_is_not_cut()
    {
        var plan = Two.Divide(Line((-2, -0.3), (0.08, -0.3), (0.08, 0.3), (-2, 0.3)));

        Assert.Single(Assert.Single(plan.Tasks).Strokes);
    }

    [Fact]
    public void A_line_across_the_seam_is_cut_once_and_its_ends_overlap()
    {
        var plan = Two.Divide(Line((-2, 0), (2, 0.2)));

        Assert.Equal([0u, 1u], plan.Tasks.Select(task => task.Robot));
        Assert.InRange(plan.Tasks[0].Points().Max(p => p.X) - plan.Tasks[1].Points().Min(p => p.X), 0.007, 0.009);
    }

    [Fact]
    public void A_seam_moves_away_from_the_robot_that_has_more_cans_to_change()
    {
        var band = (new Box(-2.2, -0.9, 2.2, 0.3), Red);

        var plain = Two.Divide(Filled(band));
        var spotted = Two.Divide(Filled(band, (new Box(1, 0.6, 1.1, 0.7), Blue)));

        Assert.InRange(Seam(plain), -0.02, 0.02);
        Assert.InRange(Seam(spotted), 0.1, 0.14);

        static double Seam(MuralPlan plan) =>
            plan.Tasks.Where(task => task.Robot == 0).SelectMany(Samples.Points).Max(p => p.X);
    }

    [Fact]
    public void A_robot_does_not_change_its_can_for_what_a_neighbour_with_that_can_can_paint()
    {
        var plan = Two.Divide(Filled(
            (new Box(-2, -0.5, -1, 0), Red), (new Box(1, 0, 1.2, 0.2), Blue), (new Box(-0.11, 0, -0.01, 0.1), Blue)));

        Assert.All(RobotShare.Of(plan, Two), share => Assert.Equal(0, share.CanChanges));
    }

    [Fact]
    public void A_task_waits_for_the_paint_under_it_and_for_no_other()
    {
        var plan = Two.Divide(Filled((new Box(-2.2, -0.9, 2.2, 0.9), Red), (new Box(-0.12, 0.55, 0.12, 0.8), Blue)));

        var top = Assert.Single(plan.Tasks, task => task.Can.Rgb == Blue);
        var under = top.After.Select(number => plan.Tasks[(int)number]).ToList();
        Assert.Equal([0u, 1u], under.Select(task => task.Robot).Distinct());
        Assert.All(under, task => Assert.True(task.Coat < top.Coat && task.Box.ToBox().Meets(top.Box.ToBox())));
        Assert.All(plan.Tasks.Where(task => task.Can.Rgb == Red), task => Assert.Empty(task.After));
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0.1, 8)]
    public void Stripes_keep_their_order_only_where_they_overlap(double overlap, int coats)
    {
        var plan = Two.Divide(Filled([.. Enumerable.Range(-4, 8).Select(i =>
            (new Box(i * 0.5, 0, (i * 0.5) + 0.5 + overlap, 0.3), int.IsEvenInteger(i) ? Red : Blue))]));

        Assert.Equal(coats, plan.Tasks.DistinctBy(task => task.Coat).Count());
        Assert.Empty(Bare(new Box(-1.99, 0.01, 1.99, 0.29), plan.Tasks));
    }

    [Fact]
    public void A_robot_at_the_artworks_end_begins_on_its_left_like_the_others()
    {
        var plan = Four.Divide(Filled((Wide with { XMin = -3.9, XMax = 3.9 }, Red)));

        var first = plan.Tasks.First(task => task.Robot == 0);

        Assert.InRange(first.Box.Min.X, -3.95, -3.85);
    }

    [Fact]
    public void Any_rectangles_on_an_uneven_wall_are_covered_in_order_by_tasks_that_can_be_reached()
    {
        var fleet = Wall("robots = [{name = a, at = [-1, 0]}, {name = b, at = [1.1, 0.1]}]");
        var geometry = new WallGeometry(fleet.Wall);
        var boxes = Gen.Select(Gen.Int[-200, 50], Gen.Int[-70, 20], Gen.Int[15, 160], Gen.Int[15, 60])
            .Select((x, y, width, height) => new Box(x / 100.0, y / 100.0, (x + width) / 100.0, (y + height) / 100.0));

        var random = new PCG(1, 7);
        for (var trial = 0; trial < 15; trial++)
        {
            var (lower, upper) = (boxes.Generate(random, null, out _), boxes.Generate(random, null, out _));
            var plan = fleet.Divide(Filled((lower, Red), (upper, Blue)));
            Assert.Empty(Bare(lower.Grown(-0.01), plan.Tasks));
            Assert.Empty(Bare(upper.Grown(-0.01), plan.Tasks.Where(task => task.Can.Rgb == Blue)));
            Assert.All(plan.Tasks, task => Assert.True(geometry.CanReach((int)task.Robot, task.Box.ToBox())));
            Assert.All(plan.Tasks, task => Assert.True(task.Points().All(task.Box.ToBox().Contains)));
            Assert.Empty(
                from earlier in plan.Tasks.Index()
                from later in plan.Tasks
                where later.Coat > earlier.Item.Coat && later.Can.Rgb != earlier.Item.Can.Rgb
                    && !later.After.Contains((uint)earlier.Index)
                    && later.Points().Any(one => earlier.Item.Points().Any(other => one.DistanceTo(other) < 0.02))
                select later);
        }
    }

    [Fact]
    public void What_lies_between_two_canvases_is_left_out_and_named()
    {
        var fleet = Wall("robots = [{name = a, at = [-1.5, 0]}, {name = b, at = [1.5, 0]}]");

        var plan = fleet.Divide(Filled((new Box(-1, -0.2, 1, 0.2), Red)));

        Assert.Single(plan.Unreachable);
        Assert.Contains("no robot can reach it: x from -0.29 to 0.29 m and y from -0.2 to 0.2 m", plan.Warnings[0]);
        Assert.DoesNotContain(plan.Tasks.SelectMany(Samples.Points), point => Math.Abs(point.X) < 0.26);
    }

    [Fact]
    public void A_neighbours_pulley_leaves_a_hole_that_fitted_artwork_keeps_clear_of()
    {
        var fleet = Wall("robots = [{name = a, at = [0, 0]}, {name = b, at = [2.2, 1]}]");
        var pulley = new Point(0.68, -0.22);
        var around = new Box(0, -0.7, 1.2, 0.3);
        var fitted = Filled((new Box(0, 0, 3.9, 0.7), Red));
        fitted.Placement = null;

        var plan = fleet.Divide(Filled((around, Red)));

        var hole = Assert.Single(plan.Unreachable).ToBox();
        Assert.True(hole.Contains(pulley) && hole.Height < 0.6);
        Assert.All(Bare(around.Grown(-0.01), plan.Tasks), place => Assert.True(hole.Contains(place)));
        Assert.False(PaintableArea.Of(fleet).Contains(pulley));
        Assert.Empty(fleet.Divide(fitted).Unreachable);
    }

    [Fact]
    public void Colours_become_the_fleets_cans_and_go_only_to_robots_that_have_them()
    {
        var fleet = Wall("""
            cans = [{name = Fire, colour = "#f00000"}, {name = Sea, colour = "#0000f0"}]
            robots = [{name = a, at = [-1.1, 0]}, {name = b, at = [1.1, 0], cans = [Sea]}]
            """);

        var plan = fleet.Divide(Filled((new Box(-1, 0, 1, 0.2), Red), (new Box(-1, -0.4, 1, -0.2), Blue)));

        Assert.Equal(["Fire", "Sea"], plan.CanNames.Values.Order());
        Assert.All(plan.Tasks, task => Assert.True(plan.Wall.Frames[(int)task.Robot].Has(task.Can)));
        Assert.Contains("no robot there has Fire #f00000: x from 0.11 to 1 m", Assert.Single(plan.Warnings));
    }

    [Theory]
    [InlineData(1, "reference-robot")]
    [InlineData(3, "reference-robot")]
    [InlineData(2, "frame-20m")]
    public void Artwork_with_no_size_is_fitted_to_the_fleet(int robots, string robot)
    {
        var fleet = FleetRow.Of(robots, SettingsFile.Load(robot));
        var request = Line((0, 0), (20, 1), (0, 1));
        request.Placement = null;

        var plan = fleet.Divide(request);

        var width = fleet.Wall.Frames[^1].Canvas.Max.X - fleet.Wall.Frames[0].Canvas.Min.X;
        Assert.InRange(width - Box.Around(plan.Tasks.SelectMany(Samples.Points))!.Value.Width, 0.05, 0.08);
        Assert.Empty(plan.Unreachable);
    }

    [Fact]
    public void What_cannot_be_a_mural_is_refused_with_the_reason()
    {
        var text = new TextInput { Words = "HI" };
        (PlanRequest Request, string Reason)[] cases =
        [
            (new() { Text = text, Recipe = Recipe.Paper }, "tuned recipe only"),
            (File("path.csv", "t,x,y\n0,0,0\n1,0.1,0\n"), "path.csv: a trajectory or a plan is one robot's"),
            (new() { Text = text, Placement = new() { Width = 500 } }, "reaches far beyond the robots"),
            (new() { Text = text, Placement = new() { Centre = new() { X = 9 } } }, "no room for artwork at (9, 0)"),
            (Filled((new Box(5, 0, 6, 1), Red)), "No robot can paint any of the artwork"),
            (new() { Text = text, Style = 2 }, "--style"),
            (new(), "neither a text nor a file"),
        ];

        Assert.All(cases, each =>
            Assert.Contains(each.Reason, Assert.Throws<InputException>(() => Two.Divide(each.Request)).Message));
    }
}
