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
        var fleet = new StandInFleet(Filled);
        fleet.RunUntil(() => LiveKnot(fleet, 0) > 800);
        var task = Ledger(fleet).LeasedTask(0)!.Number;
        var knot = LiveKnot(fleet, 0);

        Assert.Null(Rewind(fleet, 5));
        Assert.True(fleet.Mural.Stopping);
        fleet.RunFor(0.5);

        Assert.Equal((JobState.Painting, false), (fleet.Mural.State, fleet.Mural.Stopping));
        Assert.Equal(knot - 500, Ledger(fleet).Tasks[task].Progress!.PaintedUntil);
        Assert.Equal([0u], fleet.Journal.Where(entry => entry.HasRevoked).Select(entry => entry.Revoked));
        fleet.RunUntil(() => Ledger(fleet).LeasedTask(0) is not null);
        Assert.Equal([1, 0, 0], fleet.Robots.Select(robot => robot.FreshCans));
        var mount = fleet.Journal.Select(entry => entry.Granted).Single(lease => lease is { FreshCan: true });
        Assert.Equal(Filled.Wall.Frames[0].CanStop, mount.From);
        FinishWhole(fleet);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_can_that_ran_dry_some_tasks_ago_leaves_a_gap_unless_the_mural_is_rewound(bool isRewound)
    {
        var fleet = new StandInFleet(Filled);
        PaintFor(fleet, robot: 0, seconds: 8);
        fleet.Robots[0].IsCanEmpty = true;
        PaintFor(fleet, robot: 0, seconds: 60);
        Assert.True(Ledger(fleet).Robots[0].Painted.Count > 1);

        if (isRewound)
            Rewind(fleet, 60.5);
        fleet.Finish();

        Assert.Equal(isRewound, !Gaps(fleet).Any());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_a_neighbour_has_painted_over_the_missing_paint_is_painted_again_after_it(bool wasSplit)
    {
        var fleet = new StandInFleet(Layered);
        fleet.Journal.AddRange(
            from task in Ledger(fleet).Tasks
            where wasSplit && task.Task is { Robot: 0, Coat: 0 }
            let split = new TaskSplit { Task = (uint)task.Number, Parts = { task.Task } }
            select new MuralEntry { FormatVersion = MuralLedger.FormatVersion, Split = split });
        fleet.Restart();
        fleet.Robots[0].IsCanEmpty = true;
        bool IsOverRobot0(TaskRecord task) =>
            task.Task.Robot == 1 && task.Task.After.Any(beneath => Layered.Tasks[(int)beneath].Robot == 0);

        // Robot 0 is stopped before it paints with its next can, so that the rewind is about its first.
        fleet.RunUntil(() => !Ledger(fleet).Tasks.Any(task => task is { IsOpen: true, Task: { Robot: 0, Coat: 0 } }));
        fleet.Robots[0].Fault = Broken;
        fleet.RunUntil(() => Ledger(fleet).Tasks.Any(task => IsOverRobot0(task) && task.State == TaskState.Done));
        Rewind(fleet, double.PositiveInfinity);
        fleet.Robots[0].Fault = null;

        Assert.DoesNotContain(Ledger(fleet).Tasks, task => IsOverRobot0(task) && task.State == TaskState.Done);
        FinishWhole(fleet);
        Assert.Equal([1, 0, 0], fleet.Robots.Select(robot => robot.FreshCans));
    }

    [Fact]
    public void A_rewind_does_not_reach_into_the_work_of_another_can()
    {
        var fleet = new StandInFleet(Layered);
        fleet.RunUntil(() => Ledger(fleet).LeasedTask(0)?.Task.Coat > 0 && LiveKnot(fleet, 0) > 0);
        var can = Ledger(fleet).LeasedTask(0)!.Task.Can;

        Rewind(fleet, 1e6);

        Assert.All(LastRewind(fleet).Tasks, reopened => Assert.NotEqual(0u, Layered.Tasks[(int)reopened.Task].Coat));
        Assert.Equal(can.Rgb, Assert.Single(LastRewind(fleet).Cans).Rgb);
        FinishWhole(fleet);
    }

    [Fact]
    public void A_task_that_is_completed_before_its_robot_hears_of_the_rewind_is_reopened_all_the_same()
    {
        var fleet = new StandInFleet(Filled);
        PaintFor(fleet, robot: 0, seconds: 1);
        var task = Ledger(fleet).LeasedTask(0)!;
        fleet.RunUntil(() => LiveKnot(fleet, 0) > (100 * task.Task.Seconds) - 100);
        fleet.Robots[0].IsCanEmpty = true;
        fleet.CutOff.Add(0);

        Rewind(fleet, 0);
        fleet.RunFor(10);
        fleet.CutOff.Clear();
        fleet.RunFor(0.25);

        Assert.True(fleet.Journal.Last(entry => entry.Ended?.Place.Robot == 0).Ended.Completed);
        Assert.Equal(TaskState.Waiting, Ledger(fleet).Tasks[task.Number].State);
        FinishWhole(fleet);
    }

    [Fact]
    public void A_new_coordinator_that_has_never_heard_the_robot_goes_back_from_where_its_lease_began()
    {
        var fleet = new StandInFleet(Filled);
        fleet.Robots[0].IsCanEmpty = true;
        PaintFor(fleet, robot: 0, seconds: 5);
        fleet.CutOff.Add(0);
        fleet.Restart();
        fleet.RunFor(10);

        Assert.Null(Rewind(fleet, 1));
        fleet.Restart();
        fleet.CutOff.Clear();

        FinishWhole(fleet);
    }

    [Fact]
    public void A_paused_mural_stays_paused_and_asking_twice_is_the_same_as_asking_once()
    {
        var fleet = new StandInFleet(Filled);
        fleet.RunUntil(() => LiveKnot(fleet, 0) > 1000);
        var task = Ledger(fleet).LeasedTask(0)!.Number;
        var knot = LiveKnot(fleet, 0);
        fleet.Ask(new PauseMuralRequest());

        foreach (var _ in Enumerable.Range(0, 3))
        {
            Assert.Null(Rewind(fleet, 3));
            fleet.RunFor(5);
            fleet.Restart();
        }

        Assert.Single(fleet.Journal, entry => entry.Rewound is not null);
        Assert.Equal(JobState.Paused, fleet.Mural.State);
        Rewind(fleet, 6);
        Assert.InRange(Ledger(fleet).Tasks[task].Progress!.PaintedUntil, knot - 600, knot - 575);
        fleet.Ask(new ResumeMuralRequest());
        FinishWhole(fleet);
        Assert.Equal(1, fleet.Robots[0].FreshCans);
    }

    [Fact]
    public void With_no_robot_named_every_robot_that_has_painted_is_rewound()
    {
        var fleet = new StandInFleet(Filled) { CutOff = { 0 } };
        PaintFor(fleet, robot: 2, seconds: 5);

        Assert.Null(Rewind(fleet, 2, robot: ""));

        Assert.Equal([2u], LastRewind(fleet).Cans.Select(can => can.Robot));
    }

    [Fact]
    public void A_rewind_that_makes_no_sense_is_refused_and_stores_nothing()
    {
        var fleet = new StandInFleet(Filled);
        fleet.RunFor(1);
        Assert.Equal("Mural m has not painted anything yet.", Rewind(fleet, 1, robot: "")?.Message);
        Assert.Equal("robot-1 has not painted anything yet.", Rewind(fleet, 1)?.Message);
        PaintFor(fleet, robot: 0, seconds: 1);

        Assert.Equal(Reason.BadInput, Rewind(fleet, -1)?.Reason);
        Assert.Equal(Reason.BadInput, Rewind(fleet, double.NaN)?.Reason);
        Assert.Equal(Reason.NotFound, Rewind(fleet, 1, robot: "robot-9")?.Reason);
        fleet.Finish();
        Assert.Equal("Mural m is over: completed.", Rewind(fleet, 1)?.Message);
        Assert.DoesNotContain(fleet.Journal, entry => entry.Rewound is not null);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void After_any_rewinds_among_other_faults_the_wall_ends_whole_with_its_layers_in_order(int seed)
    {
        var random = new Random(seed);
        var fleet = new StandInFleet(Layered, settings => settings.TakeOverAfter = 5);
        for (var faults = 0; faults < 80; faults++)
        {
            var robot = random.Next(fleet.Robots.Length);
            Action[] choices =
            [
                () => fleet.CutOff.SymmetricExceptWith([robot]),
                () => fleet.Robots[robot].Fault = random.Next(3) == 0 ? Broken : null,
                () => fleet.Restart(),
                () => fleet.Ask(random.Next(4) == 0 ? new PauseMuralRequest() : new ResumeMuralRequest()),
                () => Rewind(fleet, 40 * random.NextDouble(), random.Next(4) == 0 ? "" : $"robot-{robot + 1}"),
                fleet.CutOff.Clear,
            ];
            choices[random.Next(choices.Length)]();
            fleet.RunFor(40 * random.NextDouble() * random.NextDouble());
        }

        fleet.CutOff.Clear();
        fleet.Robots.ToList().ForEach(robot => robot.Fault = null);
        fleet.Ask(new ResumeMuralRequest());

        Assert.Contains(fleet.Journal, entry => entry.Rewound is not null);
        FinishWhole(fleet);
    }

    private static MuralLedger Ledger(StandInFleet fleet) => fleet.Coordinator.Ledger;

    private static MuralRewound LastRewind(StandInFleet fleet) =>
        fleet.Journal.Last(entry => entry.Rewound is not null).Rewound;

    private static uint LiveKnot(StandInFleet fleet, int robot) =>
        fleet.Coordinator.Leases.ReportOnLease(robot)?.Progress?.PaintedUntil ?? 0;

    private static Refused? Rewind(StandInFleet fleet, double seconds, string robot = "robot-1")
    {
        var refusal = fleet.Ask(new RewindMuralRequest { Robot = robot, Seconds = seconds });
        fleet.Proceed();
        return refusal;
    }

    // Runs until the robot has gone through so many more seconds of its tasks' plans.
    private static void PaintFor(StandInFleet fleet, int robot, double seconds)
    {
        double Knots() => Ledger(fleet).Robots[robot].Painted.Sum(span => span.Knots) + LiveKnot(fleet, robot);
        var goal = Knots() + (100 * seconds);
        fleet.RunUntil(() => Knots() >= goal);
    }

    // When paint last landed at each knot of a task, or of its parts; NaN where none has. Rounding may drop the last.
    private static IEnumerable<double> LandingTimes(StandInFleet fleet, TaskRecord task)
    {
        if (task.State == TaskState.Split)
            return task.Parts.SelectMany(part => LandingTimes(fleet, Ledger(fleet).Tasks[part]));
        var landedAt = fleet.Robots[(int)task.Task.Robot].LandedAt;
        return Enumerable.Range(0, (int)(100 * task.Task.Seconds) - 1)
            .Select(knot => landedAt.GetValueOrDefault(((uint)task.Number, (uint)knot), double.NaN));
    }

    private static IEnumerable<int> Gaps(StandInFleet fleet) =>
        Ledger(fleet).Tasks.Where(task => LandingTimes(fleet, task).Any(double.IsNaN)).Select(task => task.Number);

    private static void FinishWhole(StandInFleet fleet)
    {
        fleet.Finish();

        var tasks = Ledger(fleet).Tasks;
        Assert.Empty(Gaps(fleet));
        Assert.All(tasks, task => Assert.All(task.Task.After, beneath =>
            Assert.True(LandingTimes(fleet, tasks[(int)beneath]).Max() < LandingTimes(fleet, task).Min())));
        CoordinatorTests.AssertNoClash(fleet.Journal);
    }
}
