using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Tests.Coordination;

public class CoordinatorTests
{
    internal static readonly MuralPlan Filled = DryWall.Filled(3);
    private static readonly Advice Broken = new() { Cause = Cause.Obstruction, What = "It is stuck." };

    internal static readonly MuralPlan Layered = DryWall.Divide(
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
        var wall = new DryWall(Layered);

        wall.Finish();

        AssertPaintedOnce(wall);
        Assert.Contains(Layered.Tasks, task => task.After.Any(under => Layered.Tasks[(int)under].Robot != task.Robot));
        var ledger = default(MuralLedger);
        foreach (var entry in wall.Journal)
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
        var wall = new DryWall(Layered);

        wall.Finish();

        Assert.All(wall.Robots.Index(), robot => Assert.Equal(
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
        var wall = new DryWall(DryWall.Filled(WallFile.Read(file, SettingsFile.Defaults).Fleet));

        wall.Finish();

        AssertPaintedOnce(wall);
    }

    [Fact]
    public void Four_robots_keep_in_step_on_a_filled_wall()
    {
        var plan = DryWall.Filled(4);

        var (together, apart) = (new DryWall(plan), new DryWall(plan, settings => settings.OneAtATime = true));

        Assert.InRange(apart.Finish() / together.Finish(), 3.2, 4);
    }

    [Fact]
    public void One_at_a_time_no_two_robots_paint_at_once()
    {
        var wall = new DryWall(Layered, settings => settings.OneAtATime = true);

        wall.RunUntil(() =>
        {
            Assert.InRange(wall.Coordinator.Ledger.Tasks.Count(task => task.State == TaskState.Painting), 0, 1);
            return wall.Coordinator.Ledger.Finished is not null;
        });

        AssertPaintedOnce(wall);
    }

    [Fact]
    public void Nobody_moves_beside_a_robot_that_has_never_said_where_it_is()
    {
        var wall = new DryWall(Filled) { CutOff = { 0 } };

        wall.RunFor(100);

        Assert.Equal([2u], wall.Journal.Select(entry => entry.Granted?.Robot).OfType<uint>().Distinct());
    }

    [Fact]
    public void A_silent_robot_keeps_its_space_and_its_task_while_the_others_go_on()
    {
        var wall = AtWork();
        var lease = wall.Coordinator.Ledger.Robots[0].Lease;
        wall.CutOff.Add(0);

        wall.RunFor(wall.Settings.Murals.Lease + 0.5);
        Assert.False(wall.Robots[0].IsMoving);
        wall.RunFor(1500);

        Assert.Equal(lease, wall.Coordinator.Ledger.Robots[0].Lease);
        Assert.Equal(JobState.Recovering, wall.Mural.State);
        Assert.Equal("robot-1", wall.Mural.Waiting[0].Robot);
        Assert.Contains("robot-1. Its computer is out of reach", wall.Mural.Advice.What, StringComparison.Ordinal);
        Assert.DoesNotContain(wall.Mural.Waiting, backlog => backlog.Robot == "robot-3");
    }

    [Fact]
    public void A_neighbour_takes_over_what_it_can_reach_and_the_robot_that_returns_paints_only_the_rest()
    {
        var wall = AtWork();
        wall.Robots[0].Hindrance = Broken;

        wall.RunFor(1500);
        var taken = wall.Coordinator.Ledger.Tasks.Skip(Filled.Tasks.Count).Where(task => task.Task.Robot == 1).ToList();
        Assert.NotEmpty(taken);
        Assert.Contains(taken, task => task.State == TaskState.Done);
        wall.Robots[0].Hindrance = null;
        wall.Finish();

        AssertPaintedOnce(wall);
    }

    [Fact]
    public void A_robot_is_retired_only_once_it_must_have_stopped_and_then_its_space_is_free()
    {
        var wall = AtWork(robot: 1);
        var retire = new RetireRobotRequest { Robot = "robot-2" };
        wall.CutOff.Add(1);

        wall.RunFor(wall.Settings.Murals.Lease + wall.Settings.Robot.Safety.LinkTimeout);
        Assert.Contains("may still be moving", wall.Ask(retire)!.Message, StringComparison.Ordinal);
        wall.RunFor(1000);
        Assert.True(wall.Mural.Waiting.Count > 1);
        Assert.Null(wall.Ask(retire));
        wall.RunFor(1500);

        Assert.Equal("robot-2", Assert.Single(wall.Mural.Waiting).Robot);
    }

    [Fact]
    public void A_robot_that_turns_up_in_a_neighbours_lease_stops_that_neighbour()
    {
        var wall = new DryWall(Filled);
        wall.RunFor(1);
        wall.Robots[0].Hindrance = Broken;
        wall.RunUntil(() => wall.Coordinator.Ledger.Robots[1].Lease is { HasPaint: true });
        var report = wall.Robots[0].ReportAt(wall.Now);
        report.Astray = true;

        wall.Coordinator.Hear(0, report, wall.Now);
        wall.Proceed();

        Assert.Equal(0, wall.Coordinator.OrdersFor(1).ValidS);
        Assert.True(wall.Coordinator.Ledger.Robots[2] is { Lease: null } or { IsRevoked: false });
    }

    [Fact]
    public void One_robots_e_stop_pauses_them_all_until_it_is_cleared_and_an_operator_resumes()
    {
        var wall = AtWork();
        wall.Robots[2].IsEmergencyStopped = true;

        wall.RunFor(1);
        Assert.DoesNotContain(wall.Robots, robot => robot.IsMoving);
        Assert.Contains("robot-3", wall.Ask(new ResumeMuralRequest())!.Message, StringComparison.Ordinal);
        wall.Robots[2].IsEmergencyStopped = false;
        wall.RunFor(10);
        Assert.Equal((JobState.Paused, false), (wall.Mural.State, wall.Mural.Stopping));
        Assert.Null(wall.Ask(new ResumeMuralRequest()));
        wall.Finish();

        AssertPaintedOnce(wall);
    }

    [Fact]
    public void Operators_may_move_robots_only_while_the_mural_is_paused_and_all_are_at_rest()
    {
        var wall = AtWork();
        Assert.Equal(0, wall.Coordinator.OrdersFor(0).StillS);

        wall.Ask(new PauseMuralRequest());
        Assert.Equal(0, wall.Coordinator.OrdersFor(0).StillS);
        wall.RunFor(1);

        Assert.True(wall.Coordinator.OrdersFor(0).StillS > 0);
    }

    [Fact]
    public void A_mural_does_not_go_on_once_the_wall_file_has_changed()
    {
        var wall = AtWork();
        var moved = Filled.Wall.Clone();
        moved.Frames[1].Origin.X += 0.01;

        var coordinator = new Coordinator(wall.Coordinator.Ledger, wall.Settings, moved, wall.Now);

        Assert.Contains("another wall", coordinator.Next()!.Paused.What, StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_that_comes_after_a_long_stall_and_before_the_next_tick_is_heard()
    {
        var wall = new DryWall(Filled);
        wall.Ask(new PauseMuralRequest());
        wall.RunFor(1);
        var later = wall.Now + TimeSpan.FromSeconds(10);

        wall.Coordinator.Hear(0, wall.Robots[0].ReportAt(later), later);

        Assert.Equal([true, false, false], Enumerable.Range(0, 3).Select(wall.Coordinator.Leases.IsIdle));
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
    public void After_any_mishaps_the_mural_is_finished_with_no_two_leases_ever_clashing(int seed)
    {
        var (random, wall) = (new Random(seed), new DryWall(seed % 2 == 0 ? Filled : Layered));
        for (var mishaps = 0; mishaps < 40; mishaps++)
        {
            var robot = random.Next(wall.Robots.Length);
            Action[] choices =
            [
                () => wall.CutOff.SymmetricExceptWith([robot]),
                () => wall.Robots[robot].Hindrance = wall.Robots[robot].Hindrance is null ? Broken : null,
                () => wall.Restart(),
                () => wall.Ask(random.Next(3) == 0 ? new PauseMuralRequest() : new ResumeMuralRequest()),
            ];
            choices[random.Next(choices.Length)]();
            wall.RunFor(30 * random.NextDouble() * random.NextDouble());
        }

        wall.CutOff.Clear();
        wall.Robots.ToList().ForEach(robot => robot.Hindrance = null);
        wall.Ask(new ResumeMuralRequest());
        wall.Finish();

        AssertPaintedOnce(wall);
        AssertNoClash(wall.Journal);
    }

    private static DryWall AtWork(int robot = 0)
    {
        var wall = new DryWall(Filled);
        wall.RunUntil(() => wall.Coordinator.Ledger.Robots[robot].Lease is { HasPaint: true });
        wall.RunFor(5);
        return wall;
    }

    private static void AssertPaintedOnce(DryWall wall) => Assert.All(wall.Coordinator.Ledger.Tasks, task =>
    {
        var seconds = wall.Robots.Sum(robot => robot.Painted.GetValueOrDefault((uint)task.Number)) / 100.0;
        Assert.Equal(task.State == TaskState.Split ? 0 : task.Task.Seconds, seconds, 0.05);
    });

    internal static void AssertNoClash(IEnumerable<MuralEntry> journal)
    {
        var ledger = default(MuralLedger);
        foreach (var entry in journal)
        {
            ledger = MuralLedger.Apply(ledger, entry);
            var claims = ledger.Robots.Select(robot => robot.Leased ?? robot.Place).OfType<Claim>().ToList();
            Assert.DoesNotContain(claims.Zip(claims.Skip(1)), pair => ledger.Geometry.Clash(pair.First, pair.Second));
        }
    }
}
