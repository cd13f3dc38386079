using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using static GtgActors.Murals.Tests.Dividing.Samples;

namespace GtgActors.Murals.Tests.Dividing;

public sealed class TakeoverTests
{
    private static readonly Fleet Two = RowOf(2);
    private static readonly WallGeometry Geometry = new(Two.Wall);

    [Fact]
    public void A_helper_takes_the_strip_that_it_can_reach_and_nothing_is_lost()
    {
        var area = new Box(-0.6, -0.2, 0.1, 0.3);
        var task = TaskFor(area);
        (task.Coat, task.Robot) = (3, 0);
        task.After.Add(7);

        var parts = Takeover.Split(task, 1, Geometry, Two.Robots[1]);

        Assert.Equal([1u, 0u], parts.Select(part => part.Robot));
        Assert.Empty(Bare(area.Grown(-0.01), parts));
        Assert.InRange(parts.Length() / new[] { task }.Length(), 1, 1.05);
        Assert.All(parts, part =>
        {
            Assert.True(Geometry.CanReach((int)part.Robot, part.Box.ToBox()));
            Assert.True(task.Box.ToBox().Contains(part.Box.ToBox()));
            Assert.Equal((task.Coat, task.Can, task.After), (part.Coat, part.Can, part.After));
            Assert.Single(TaskPlanner.Plan(part, Two.Wall.Frames[(int)part.Robot], Two.Robots[0], 0).Legs);
        });
        Assert.Empty(Takeover.Split(parts[1], 1, Geometry, Two.Robots[1]));
    }

    [Fact]
    public void A_task_that_lies_in_the_overlap_is_handed_over_whole()
    {
        var task = TaskFor(new Box(-0.1, 0, 0.05, 0.2));

        var parts = Takeover.Split(task, 1, Geometry, Two.Robots[1]);

        Assert.Equal(new MuralTask(task) { Robot = 1 }, Assert.Single(parts));
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(-0.1)]
    public void Nothing_is_taken_from_a_task_that_the_helper_hardly_reaches(double right) =>
        Assert.Empty(Takeover.Split(TaskFor(new Box(-0.8, 0, right, 0.2)), 1, Geometry, Two.Robots[1]));

    [Fact]
    public void A_helper_without_the_can_takes_nothing()
    {
        var wall = Two.Wall.Clone();
        wall.Frames[1].Cans.Add(Blue);

        Assert.Empty(Takeover.Split(TaskFor(new Box(-0.1, 0, 0.05, 0.2)), 1, new WallGeometry(wall), Two.Robots[1]));
    }

    private static MuralTask TaskFor(Box area) => Assert.Single(Two.Divide(Filled((area, Red))).Tasks);
}
