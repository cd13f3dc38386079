using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Tests.Coordination;

public class CoordinatorTests
{
    internal static readonly MuralPlan Filled = StandInFleet.Filled(3);
    private static readonly Advice Broken = new() { Cause = Cause.Obstruction, What = "It is stuck." };

    internal static readonly MuralPlan Layered = StandInFleet.Divide(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 370 100">
          <path d="M0 40H370V60H0Z" fill="red" stroke="black"/>
          <path d="M5 5L125 95 245 5 365 95M5 95L125 5 245 95 365 5" fill="none" stroke="blue"/>
        </svg>
        """,
        FleetRow.Of(3, SettingsFile.Defaults));

    [Fact]
    public void Every_task_is_painted_once_and_after_those_beneath_it()
    {
        var fleet = new StandInFleet(Layered);

        fleet.Finish();

        AssertPaintedOnce(fleet);
        Assert.Contains(Layered.Tasks, task => task.After.Any(under => Layered.Tasks[(int)under].Robot != task.Robot));
        var ledger = default(MuralLedger);
        foreach (var entry in fleet.Journal)
        {
            ledger = MuralLedger.Apply(ledger, entry);
            var beneath = entry.Granted is { HasPaint: true } lease ? Layered.Tasks[(int)lease.Paint].After : [];
            foreach (var earlier in beneath)
                Assert.Equal(TaskState.Done, ledger.Tasks[(int)earlier].State);
        }
    }

    [Fact]
    public void No_robot_mounts_a_can_more_often_than_its_coats_need()
    {
        var fleet = new StandInFleet(Layered);

        fleet.Finish();

        Assert.All(fleet.Robots.Index(), robot => Assert.Equal(
            Layered.Tasks.Where(task => task.Robot == robot.Index).DistinctBy(task => task.Coat).Count() - 1,
            robot.Item.CanChanges));
    }

    [Theory]
    [InlineData("[-1.1, -0.85], [1.1, -0.85], [-1.1, 0.85], [1.1, 0.85]")]
    [InlineData("[-1.8, 0], [0, 0.3], [1.8, -0.2]")]
    [InlineData("[0, -0.8], [0, 0.8]")]
    public void Frames_that_are_stacked_or_staggered_finish_too(string places)
    {
        var robots = places.Split("], [").Select((at, i) => $"{{ name = r{i}, at = [{at.Trim('[', ']')}] }}");
        var file = InputFile.FromText("wall.conf", $"robots = [{string.Join(", ", robots)}]");
        var fleet = new StandInFleet(StandInFleet.Filled(WallFile.Read(file, SettingsFile.Defaults).Fleet));

        fleet.Finish();

        AssertPaintedOnce(fleet);
    }

    [Fact]
    public void Four_robots_work_side_by_side_on_a_filled_wall()
    {
        var plan = StandInFleet.Filled(4);

        var together = new StandInFleet(plan);
        var apart = new StandInFleet(plan, settings => settings.OneAtATime = true);

        Assert.InRange(apart.Finish() / together.Finish(), 3.2, 4);
    }

    [Fact]
    public void One_at_a_time_no_two_robots_paint_at_once()
    {
        var fleet = new StandInFleet(Layered, settings => settings.OneAtATime = true);

        fleet.RunUntil(() =>
        {
            Assert.InRange(fleet.Coordinator.Ledger.Tasks.Count(task => task.State == TaskState.Painting), 0, 1);
            return fleet.Coordinator.Ledger.Finished is not null;
        });

        AssertPaintedOnce(fleet);
    }

    [Fact]
    public void Nobody_moves_beside_a_robot_that_has_never_said_where_it_is()
    {
        var fleet = new StandInFleet(Filled) { CutOff = { 0 } };

        fleet.RunFor(100);

        Assert.Equal([2u], fleet.Journal.Select(entry => entry.Granted?.Robot).OfType<uint>().Distinct());
    }

    [Fact]
    public void A_silent_robot_keeps_its_space_and_its_task_while_the_others_go_on()
    {
        var fleet = AtWork();
        var lease = fleet.Coordinator.Ledger.Robots[0].Lease;
        fleet.CutOff.Add(0);

        fleet.RunFor(fleet.Settings.Murals.Lease + 0.5);
        Assert.False(fleet.Robots[0].IsMoving);
        fleet.RunFor(1500);

        Assert.Equal(lease, fleet.Coordinator.Ledger.Robots[0].Lease);
        Assert.Equal(JobState.Recovering, fleet.Mural.State);
        Assert.Equal("robot-1", fleet.Mural.Waiting[0].Robot);
        Assert.Contains("robot-1. Its computer is out of reach", fleet.Mural.Advice.What, StringComparison.Ordinal);
        Assert.DoesNotContain(fleet.Mural.Waiting, backlog => backlog.Robot == "robot-3");
    }

    [Fact]
    public void A_neighbour_takes_over_what_it_can_reach_and_the_robot_that_returns_paints_only_the_rest()
    {
        var fleet = AtWork();
        fleet.Robots[0].Fault = Broken;

        fleet.RunFor(1500);
        var taken = fleet.Coordinator.Ledger.Tasks.Skip(Filled.Tasks.Count)
            .Where(task => task.Task.Robot == 1).ToList();
        Assert.NotEmpty(taken);
        Assert.Contains(taken, task => task.State == TaskState.Done);
        fleet.Robots[0].Fault = null;
        fleet.Finish();

        AssertPaintedOnce(fleet);
    }

    [Fact]
    public void A_robot_is_retired_only_once_it_must_have_stopped_and_then_its_space_is_free()
    {
        var fleet = AtWork(robot: 1);
        var retire = new RetireRobotRequest { Robot = "robot-2" };
        fleet.CutOff.Add(1);

        fleet.RunFor(fleet.Settings.Murals.Lease + fleet.Settings.Robot.Safety.LinkTimeout);
        Assert.Contains("may still be moving", fleet.Ask(retire)!.Message, StringComparison.Ordinal);
        fleet.RunFor(1000);
        Assert.True(fleet.Mural.Waiting.Count > 1);
        Assert.Null(fleet.Ask(retire));
        fleet.RunFor(1500);

        Assert.Equal("robot-2", Assert.Single(fleet.Mural.Waiting).Robot);
    }

    [Fact]
    public void A_robot_that_turns_up_in_a_neighbours_lease_stops_that_neighbour()
    {
        var fleet = new StandInFleet(Filled);
        fleet.RunFor(1);
        fleet.Robots[0].Fault = Broken;
        fleet.RunUntil(() => fleet.Coordinator.Ledger.Robots[1].Lease is { HasPaint: true });
        var report = fleet.Robots[0].ReportAt(fleet.Now);
        report.Astray = true;

        fleet.Coordinator.Hear(0, report, fleet.Now);
        fleet.Proceed();

        Assert.Equal(0, fleet.Coordinator.OrdersFor(1).ValidS);
        Assert.True(fleet.Coordinator.Ledger.Robots[2] is { Lease: null } or { IsRevoked: false });
    }

    [Fact]
    public void One_robots_e_stop_pauses_them_all_until_it_is_cleared_and_an_operator_resumes()
    {
        var fleet = AtWork();
        fleet.Robots[2].IsEmergencyStopped = true;

        fleet.RunFor(1);
        Assert.DoesNotContain(fleet.Robots, robot => robot.IsMoving);
        Assert.Contains("robot-3", fleet.Ask(new ResumeMuralRequest())!.Message, StringComparison.Ordinal);
        fleet.Robots[2].IsEmergencyStopped = false;
        fleet.RunFor(10);
        Assert.Equal((JobState.Paused, false), (fleet.Mural.State, fleet.Mural.Stopping));
        Assert.Null(fleet.Ask(new ResumeMuralRequest()));
        fleet.Finish();

        AssertPaintedOnce(fleet);
    }

    [Fact]
    public void Operators_may_move_robots_only_while_the_mural_is_paused_and_all_are_at_rest()
    {
        var fleet = AtWork();
        Assert.Equal(0, fleet.Coordinator.OrdersFor(0).StillS);

        fleet.Ask(new PauseMuralRequest());
        Assert.Equal(0, fleet.Coordinator.OrdersFor(0).StillS);
        fleet.RunFor(1);

        Assert.True(fleet.Coordinator.OrdersFor(0).StillS > 0);
    }

    [Fact]
    public void A_mural_does_not_go_on_once_the_wall_file_has_changed()
    {
        var fleet = AtWork();
        var moved = Filled.Wall.Clone();
        moved.Frames[1].Origin.X += 0.01;

        var coordinator = new Coordinator(fleet.Coordinator.Ledger, fleet.Settings, moved, fleet.Now);

        Assert.Contains("another wall", coordinator.NextEntry()!.Paused.What, StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_that_comes_after_a_long_stall_and_before_the_next_tick_is_heard()
    {
        var fleet = new StandInFleet(Filled);
        fleet.Ask(new PauseMuralRequest());
        fleet.RunFor(1);
        var later = fleet.Now + TimeSpan.FromSeconds(10);

        fleet.Coordinator.Hear(0, fleet.Robots[0].ReportAt(later), later);

        Assert.Equal([true, false, false], Enumerable.Range(0, 3).Select(fleet.Coordinator.Leases.IsIdle));
    }

    [Fact]
    public void A_journal_of_a_later_release_is_refused() => Assert.Throws<InvalidDataException>(() =>
        MuralLedger.Apply(null, new MuralEntry { FormatVersion = 2, Added = new AddMural { Plan = Filled } }));

    [Theory]
    [InlineData(0u)]
    [InlineData(MuralPlanFormat.Version + 1)]
    public void A_journalled_plan_of_an_unknown_format_is_refused(uint version)
    {
        var plan = new MuralPlan(Filled) { FormatVersion = version };
        var entry = new MuralEntry { FormatVersion = MuralLedger.FormatVersion, Added = new AddMural { Plan = plan } };

        var error = Assert.Throws<InvalidDataException>(() => MuralLedger.Apply(null, entry));

        Assert.Contains($"plan has format {version};", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void After_any_faults_the_mural_is_finished_with_no_two_leases_ever_clashing(int seed)
    {
        var random = new Random(seed);
        var fleet = new StandInFleet(seed % 2 == 0 ? Filled : Layered);
        for (var faults = 0; faults < 40; faults++)
        {
            var robot = random.Next(fleet.Robots.Length);
            Action[] choices =
            [
                () => fleet.CutOff.SymmetricExceptWith([robot]),
                () => fleet.Robots[robot].Fault = fleet.Robots[robot].Fault is null ? Broken : null,
                () => fleet.Restart(),
                () => fleet.Ask(random.Next(3) == 0 ? new PauseMuralRequest() : new ResumeMuralRequest()),
            ];
            choices[random.Next(choices.Length)]();
            fleet.RunFor(30 * random.NextDouble() * random.NextDouble());
        }

        fleet.CutOff.Clear();
        fleet.Robots.ToList().ForEach(robot => robot.Fault = null);
        fleet.Ask(new ResumeMuralRequest());
        fleet.Finish();

        AssertPaintedOnce(fleet);
        AssertNoClash(fleet.Journal);
    }

    private static StandInFleet AtWork(int robot = 0)
    {
        var fleet = new StandInFleet(Filled);
        fleet.RunUntil(() => fleet.Coordinator.Ledger.Robots[robot].Lease is { HasPaint: true });
        fleet.RunFor(5);
        return fleet;
    }

    private static void AssertPaintedOnce(StandInFleet fleet) => Assert.All(fleet.Coordinator.Ledger.Tasks, task =>
    {
        var seconds = fleet.Robots.Sum(robot => robot.Painted.GetValueOrDefault((uint)task.Number)) / 100.0;
        Assert.Equal(task.State == TaskState.Split ? 0 : task.Task.Seconds, seconds, 0.05);
    });

    internal static void AssertNoClash(IEnumerable<MuralEntry> journal)
    {
        var ledger = default(MuralLedger);
        foreach (var entry in journal)
        {
            ledger = MuralLedger.Apply(ledger, entry);
            var claims = ledger.Robots.Select(robot => robot.LeasedClaim ?? robot.Place).OfType<Claim>().ToList();
            Assert.DoesNotContain(claims.Zip(claims.Skip(1)), pair => ledger.Geometry.Clash(pair.First, pair.Second));
        }
    }
}
