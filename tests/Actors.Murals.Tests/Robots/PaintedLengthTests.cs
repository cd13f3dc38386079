using GtgActors.Configuration;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Robots;
using GtgActors.Murals.Tests.Coordination;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Tests.Robots;

public class PaintedLengthTests
{
    private static readonly MuralPlan Mural = StandInFleet.Filled(2);
    private static readonly Knots Usual = Plan(fillSpeed: 0.5), Slower = Plan(fillSpeed: 0.3);

    [Fact]
    public void A_task_that_is_planned_anew_at_another_speed_goes_on_where_its_paint_ended()
    {
        var knot = Usual.Paint.IndexOf(true) + 300;
        var progress = new TaskProgress { PaintedUntil = (uint)knot, Knots = (uint)Usual.Count };
        new PaintedLength(Usual).AddShare(progress);

        var again = (int)new PaintedLength(Slower).KnotOf(progress)!;

        Assert.True(again > 1.2 * knot);
        Assert.InRange(((Point)Slower.PositionAt(again)).DistanceTo(Usual.PositionAt(knot)), 0, 0.01);
    }

    [Fact]
    public void A_knot_of_another_plan_is_not_taken_for_one_of_this() => Assert.Null(
        new PaintedLength(Slower).KnotOf(new TaskProgress { PaintedUntil = 300, Knots = (uint)Usual.Count }));

    [Fact]
    public void A_rewound_task_goes_on_from_its_knot_or_from_its_start_if_it_is_planned_otherwise()
    {
        var progress = new TaskProgress { PaintedUntil = 300, Knots = (uint)Usual.Count, Rewound = true };

        Assert.Equal(300u, new PaintedLength(Usual).KnotOf(progress));
        Assert.Equal(0u, new PaintedLength(Slower).KnotOf(progress));
    }

    private static Knots Plan(double fillSpeed)
    {
        var (settings, task) = (SettingsFile.Defaults, Mural.Tasks[0]);
        settings.Planning.Timing.FillSpeed = fillSpeed;
        return TaskPlanner.Plan(task, Mural.Wall.Frames[(int)task.Robot], settings, Mural.Style).Legs[0].Knots;
    }
}
