using GtgActors.Murals.Coordination;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Murals.Tests.Coordination;

public class RewindTests
{
    private static readonly MuralPlan Filled = CoordinatorTests.Filled, Layered = CoordinatorTests.Layered;
    private static readonly Advice Broken = new() { Cause = Cause.Obstruction, What = "It is stuck." };

    [Fact]
    public void The_robot_stops_and_goes_back_that_far_with_a_fresh_can_while_the_others_go_on()
    {
        var wall = new DryWall(Filled);
        wall.RunUntil(() => LiveKnot(wall, 0) > 800);
        var (task, knot) = (Ledger(wall).LeasedTask(0)!.Number, LiveKnot(wall, 0));

        Assert.Null(Rewind(wall, 5));
        Assert.True(wall.Mural.Stopping);
        wall.RunFor(0.5);

        Assert.Equal((JobState.Painting, false), (wall.Mural.State, wall.Mural.Stopping));
        Assert.Equal(knot - 500, Ledger(wall).Tasks[task].Progress!.PaintedUntil);
        Assert.Equal([0u], wall.Journal.Where(entry => entry.HasRevoked).Select(entry => entry.Revoked));
        wall.RunUntil(() => Ledger(wall).LeasedTask(0) is not null);
        Assert.Equal([1, 0, 0], wall.Robots.Select(robot => robot.FreshCans));
        var mount = wall.Journal.Select(entry => entry.Granted).Single(lease => lease is { FreshCan: true });
        Assert.Equal(Filled.Wall.Frames[0].CanStop, mount.From);
        FinishWhole(wall);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_can_that_ran_dry_some_tasks_ago_leaves_a_gap_unless_the_mural_is_rewound(bool isRewound)
    {
        var wall = new DryWall(Filled);
        PaintFor(wall, robot: 0, seconds: 8);
        wall.Robots[0].IsCanEmpty = true;
        PaintFor(wall, robot: 0, seconds: 60);
        Assert.True(Ledger(wall).Robots[0].Painted.Count > 1);

        if (isRewound)
            Rewind(wall, 60.5);
        wall.Finish();

        Assert.Equal(isRewound, !Gaps(wall).Any());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_a_neighbour_has_painted_over_the_missing_paint_is_painted_again_after_it(bool wasSplit)
    {
        var wall = new DryWall(Layered);
        wall.Journal.AddRange(
            from task in Ledger(wall).Tasks
            where wasSplit && task.Task is { Robot: 0, Coat: 0 }
            let split = new TaskSplit { Task = (uint)task.Number, Parts = { task.Task } }
            select new MuralEntry { FormatVersion = MuralLedger.FormatVersion, Split = split });
        wall.Restart();
        wall.Robots[0].IsCanEmpty = true;
        bool IsOverRobot0(TaskRecord task) =>
            task.Task.Robot == 1 && task.Task.After.Any(beneath => Layered.Tasks[(int)beneath].Robot == 0);

        // Robot 0 is stopped before it paints with its next can, so that the rewind is about its first.
        wall.RunUntil(() => !Ledger(wall).Tasks.Any(task => task is { IsOpen: true, Task: { Robot: 0, Coat: 0 } }));
        wall.Robots[0].Hindrance = Broken;
        wall.RunUntil(() => Ledger(wall).Tasks.Any(task => IsOverRobot0(task) && task.State == TaskState.Done));
        Rewind(wall, double.PositiveInfinity);
        wall.Robots[0].Hindrance = null;

        Assert.DoesNotContain(Ledger(wall).Tasks, task => IsOverRobot0(task) && task.State == TaskState.Done);
        FinishWhole(wall);
        Assert.Equal([1, 0, 0], wall.Robots.Select(robot => robot.FreshCans));
    }

    [Fact]
    public void A_rewind_does_not_reach_into_the_work_of_another_can()
    {
        var wall = new DryWall(Layered);
        wall.RunUntil(() => Ledger(wall).LeasedTask(0)?.Task.Coat > 0 && LiveKnot(wall, 0) > 0);
        var can = Ledger(wall).LeasedTask(0)!.Task.Can;

        Rewind(wall, 1e6);

        Assert.All(LastRewind(wall).Tasks, reopened => Assert.NotEqual(0u, Layered.Tasks[(int)reopened.Task].Coat));
        Assert.Equal(can.Rgb, Assert.Single(LastRewind(wall).Cans).Rgb);
        FinishWhole(wall);
    }

    [Fact]
    public void A_task_that_is_completed_before_its_robot_hears_of_the_rewind_is_reopened_all_the_same()
    {
        var wall = new DryWall(Filled);
        PaintFor(wall, robot: 0, seconds: 1);
        var task = Ledger(wall).LeasedTask(0)!;
        wall.RunUntil(() => LiveKnot(wall, 0) > (100 * task.Task.Seconds) - 100);
        wall.Robots[0].IsCanEmpty = true;
        wall.CutOff.Add(0);

        Rewind(wall, 0);
        wall.RunFor(10);
        wall.CutOff.Clear();
        wall.RunFor(0.25);

        Assert.True(wall.Journal.Last(entry => entry.Ended?.Place.Robot == 0).Ended.Completed);
        Assert.Equal(TaskState.Waiting, Ledger(wall).Tasks[task.Number].State);
        FinishWhole(wall);
    }

    [Fact]
    public void A_new_coordinator_that_has_never_heard_the_robot_goes_back_from_where_its_lease_began()
    {
        var wall = new DryWall(Filled);
        wall.Robots[0].IsCanEmpty = true;
        PaintFor(wall, robot: 0, seconds: 5);
        wall.CutOff.Add(0);
        wall.Restart();
        wall.RunFor(10);

        Assert.Null(Rewind(wall, 1));
        wall.Restart();
        wall.CutOff.Clear();

        FinishWhole(wall);
    }

    [Fact]
    public void A_paused_mural_stays_paused_and_asking_twice_is_the_same_as_asking_once()
    {
        var wall = new DryWall(Filled);
        wall.RunUntil(() => LiveKnot(wall, 0) > 1000);
        var (task, knot) = (Ledger(wall).LeasedTask(0)!.Number, LiveKnot(wall, 0));
        wall.Ask(new PauseMuralRequest());

        foreach (var _ in Enumerable.Range(0, 3))
        {
            Assert.Null(Rewind(wall, 3));
            wall.RunFor(5);
            wall.Restart();
        }

        Assert.Single(wall.Journal, entry => entry.Rewound is not null);
        Assert.Equal(JobState.Paused, wall.Mural.State);
        Rewind(wall, 6);
        Assert.InRange(Ledger(wall).Tasks[task].Progress!.PaintedUntil, knot - 600, knot - 575);
        wall.Ask(new ResumeMuralRequest());
        FinishWhole(wall);
        Assert.Equal(1, wall.Robots[0].FreshCans);
    }

    [Fact]
    public void With_no_robot_named_every_robot_that_has_painted_is_rewound()
    {
        var wall = new DryWall(Filled) { CutOff = { 0 } };
        PaintFor(wall, robot: 2, seconds: 5);

        Assert.Null(Rewind(wall, 2, robot: ""));

        Assert.Equal([2u], LastRewind(wall).Cans.Select(can => can.Robot));
    }

    [Fact]
    public void A_rewind_that_makes_no_sense_is_refused_and_stores_nothing()
    {
        var wall = new DryWall(Filled);
        wall.RunFor(1);
        Assert.Equal("Mural m has not painted anything yet.", Rewind(wall, 1, robot: "")?.Message);
        Assert.Equal("robot-1 has not painted anything yet.", Rewind(wall, 1)?.Message);
        PaintFor(wall, robot: 0, seconds: 1);

        Assert.Equal(Reason.BadInput, Rewind(wall, -1)?.Reason);
        Assert.Equal(Reason.BadInput, Rewind(wall, double.NaN)?.Reason);
        Assert.Equal(Reason.NotFound, Rewind(wall, 1, robot: "robot-9")?.Reason);
        wall.Finish();
        Assert.Equal("Mural m is over: completed.", Rewind(wall, 1)?.Message);
        Assert.DoesNotContain(wall.Journal, entry => entry.Rewound is not null);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void After_any_rewinds_among_other_mishaps_the_wall_ends_whole_with_its_layers_in_order(int seed)
    {
        var random = new Random(seed);
        var wall = new DryWall(Layered, settings => settings.TakeOverAfter = 5);
        for (var mishaps = 0; mishaps < 80; mishaps++)
        {
            var robot = random.Next(wall.Robots.Length);
            Action[] choices =
            [
                () => wall.CutOff.SymmetricExceptWith([robot]),
                () => wall.Robots[robot].Hindrance = random.Next(3) == 0 ? Broken : null,
                () => wall.Restart(),
                () => wall.Ask(random.Next(4) == 0 ? new PauseMuralRequest() : new ResumeMuralRequest()),
                () => Rewind(wall, 40 * random.NextDouble(), random.Next(4) == 0 ? "" : $"robot-{robot + 1}"),
                wall.CutOff.Clear,
            ];
            choices[random.Next(choices.Length)]();
            wall.RunFor(40 * random.NextDouble() * random.NextDouble());
        }

        wall.CutOff.Clear();
        wall.Robots.ToList().ForEach(robot => robot.Hindrance = null);
        wall.Ask(new ResumeMuralRequest());

        Assert.Contains(wall.Journal, entry => entry.Rewound is not null);
        FinishWhole(wall);
    }

    private static MuralLedger Ledger(DryWall wall) => wall.Coordinator.Ledger;

    private static MuralRewound LastRewind(DryWall wall) => wall.Journal.Last(entry => entry.Rewound is not null).Rewound;

    private static uint LiveKnot(DryWall wall, int robot) =>
        wall.Coordinator.Leases.ReportOnLease(robot)?.Progress?.PaintedUntil ?? 0;

    private static Refused? Rewind(DryWall wall, double seconds, string robot = "robot-1")
    {
        var refusal = wall.Ask(new RewindMuralRequest { Robot = robot, Seconds = seconds });
        wall.Proceed();
        return refusal;
    }

    // Runs until the robot has gone through so many more seconds of its tasks' plans.
    private static void PaintFor(DryWall wall, int robot, double seconds)
    {
        double Knots() => Ledger(wall).Robots[robot].Painted.Sum(span => span.Knots) + LiveKnot(wall, robot);
        var goal = Knots() + (100 * seconds);
        wall.RunUntil(() => Knots() >= goal);
    }

    // When paint last landed at each knot of a task, or of its parts; NaN where none has. Rounding may drop the last.
    private static IEnumerable<double> LandingTimes(DryWall wall, TaskRecord task) => task.State == TaskState.Split
        ? task.Parts.SelectMany(part => LandingTimes(wall, Ledger(wall).Tasks[part]))
        : Enumerable.Range(0, (int)(100 * task.Task.Seconds) - 1).Select(knot => wall.Robots[(int)task.Task.Robot]
            .LandedAt.GetValueOrDefault(((uint)task.Number, (uint)knot), double.NaN));

    private static IEnumerable<int> Gaps(DryWall wall) =>
        Ledger(wall).Tasks.Where(task => LandingTimes(wall, task).Any(double.IsNaN)).Select(task => task.Number);

    private static void FinishWhole(DryWall wall)
    {
        wall.Finish();

        var tasks = Ledger(wall).Tasks;
        Assert.Empty(Gaps(wall));
        Assert.All(tasks, task => Assert.All(task.Task.After, beneath =>
            Assert.True(LandingTimes(wall, tasks[(int)beneath]).Max() < LandingTimes(wall, task).Min())));
        CoordinatorTests.AssertNoClash(wall.Journal);
    }
}
