using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Plans;
using static GtgActors.Murals.Tests.Dividing.Samples;

namespace GtgActors.Murals.Tests.Dividing;

public sealed class TaskPlannerTests
{
    private static readonly Fleet Two = RowOf(2);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_task_along_the_very_edge_of_the_canvas_is_planned_within_its_box(double style)
    {
        var edge = Two.Wall.Frames[0].Canvas.ToBox().Grown(-RobotReach.SwingMargin - 1e-4);
        var request = Line((-1, edge.YMax), (edge.XMin, edge.YMax), (edge.XMin, edge.YMin), (-2, 0), (-1.5, edge.YMin));
        request.Style = style;
        var mural = Two.Divide(request);
        var task = Assert.Single(mural.Tasks);

        var places = Places(PlanOf(task, mural), task);

        Assert.Empty(mural.Unreachable);
        Assert.All(places, place => Assert.True(task.Box.ToBox().Grown(0.002).Contains(place)));
    }

    [Fact]
    public void A_task_is_one_leg_from_rest_at_its_first_stroke_to_rest_at_its_last_in_the_predicted_time()
    {
        var mural = Two.Divide(Filled((new Box(1, 0, 1.4, 0.3), Red)));
        var task = Assert.Single(mural.Tasks);

        var plan = PlanOf(task, mural);

        var places = Places(plan, task);
        Assert.Equal(task.Can, Assert.Single(plan.Legs).Can);
        Assert.True(PlanFile.Fits(plan, Two.Robots[1].Robot));
        Assert.All(places[..20], place => Assert.InRange(place.DistanceTo(task.Start()), 0, 0.001));
        Assert.All(places[^20..], place => Assert.InRange(place.DistanceTo(task.Points().Last()), 0, 0.001));
        Assert.InRange(places.Count * Knots.Step / task.Seconds, 0.99, 1.05);
        Assert.Equal(plan.ToByteArray(), PlanOf(MuralTask.Parser.ParseFrom(task.ToByteArray()), mural).ToByteArray());
    }

    [Fact]
    public void A_fill_of_a_single_point_is_planned_though_its_box_has_no_height_to_spare()
    {
        var reach = new RobotReach(new WallGeometry(Two.Wall), Two.Robots[1], Cap.Fill);
        foreach (var place in Samples.Places(new Box(1, -0.5, 1, 0.5), 0.07))
        {
            var task = new MuralTask
            {
                Can = new Can { Rgb = Red, Cap = Cap.Fill },
                Box = reach.BoxFor(1, Box.Around([place])!.Value).ToRectangle(),
                Strokes = { new TaskStroke { Points = { place.X, place.Y, place.X, place.Y }, Zigzag = true } },
            };

            Assert.Contains(true, TaskPlanner.Plan(task, Two.Wall.Frames[1], Two.Robots[1], 0).Legs[0].Knots.Paint);
        }
    }

    [Fact]
    public void A_task_that_does_not_fit_its_box_is_refused()
    {
        var mural = Two.Divide(Line((1, 0), (1.5, 0.2)));
        mural.Tasks[0].Box.Max.X = 1.4;

        var error = Assert.Throws<InputException>(() => PlanOf(mural.Tasks[0], mural));

        Assert.StartsWith("robot-2 would leave the space", error.Message);
    }

    [Theory]
    [InlineData(0, 2.3)]
    [InlineData(0.5, 3)]
    [InlineData(1, 4)]
    public void The_paint_along_a_seam_is_neither_thin_nor_piled_up(double style, double heaviest)
    {
        var request = Filled((new Box(-0.6, -0.2, 0.6, 0.2), Red));
        request.Style = style;
        var mural = Two.Divide(request);
        var sprayed = mural.Tasks.SelectMany(task => PlanOf(task, mural) is var plan
            ? Places(plan, task).Where((_, knot) => plan.Legs[0].Knots.Paint[knot])
            : []).ToList();
        var seam = mural.Tasks.Where(task => task.Robot == 0).SelectMany(Samples.Points).Max(point => point.X);

        var plain = Doses(-0.35).Average();
        var doses = Doses(seam);

        Assert.All(doses, dose => Assert.InRange(dose / plain, 0.8, heaviest));

        // The paint near a vertical line, where each knot sprays a soft-edged disc of 40 mm.
        List<double> Doses(double x) => [.. Samples.Places(new Box(x - 0.04, -0.09, x + 0.04, 0.09), 0.004).Select(
            place => sprayed.Sum(nozzle => Math.Exp(-Math.Pow(place.DistanceTo(nozzle) / 0.0185, 4))))];
    }

    [Fact]
    public void A_rest_stands_still_with_its_can_and_paints_nothing()
    {
        var frame = Two.Wall.Frames[1];
        var can = new Can { Rgb = Red, Cap = Cap.Fill };
        foreach (var place in frame.Canvas.ToBox().Corners.Add(frame.CanStop.ToPoint()))
        {
            var leg = Assert.Single(TaskPlanner.Rest(place, can, frame, Two.Robots[1]).Legs);

            Assert.Equal(can, leg.Can);
            Assert.DoesNotContain(true, leg.Knots.Paint);
            Assert.All(Enumerable.Range(0, leg.Knots.Count), knot =>
                Assert.InRange((frame.Origin.ToPoint() + leg.Knots.PositionAt(knot)).DistanceTo(place), 0, 0.002));
        }
    }

    private static Plan PlanOf(MuralTask task, MuralPlan mural) =>
        TaskPlanner.Plan(task, Two.Wall.Frames[(int)task.Robot], Two.Robots[(int)task.Robot], mural.Style);

    private static List<Point> Places(Plan plan, MuralTask task) => [.. Enumerable.Range(0, plan.Legs[0].Knots.Count)
        .Select(knot => Two.Wall.Frames[(int)task.Robot].Origin.ToPoint() + plan.Legs[0].Knots.PositionAt(knot))];
}
