using GtgActors.Files;

namespace GtgActors.Configuration.Tests;

public sealed class RigChoiceTests
{
    [Theory]
    [InlineData("reference")]
    [InlineData("measured")]
    [InlineData("built:0")]
    [InlineData("built:2000000000")]
    public void A_rig_is_printed_as_it_is_typed(string text) => Assert.Equal(text, RigChoice.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("ideal")]
    [InlineData("built")]
    [InlineData("built:")]
    [InlineData("built:-1")]
    [InlineData("built:1:2")]
    [InlineData("built:99999999999")]
    [InlineData("measured:3")]
    public void Any_other_name_is_refused_with_the_choices(string text) =>
        Assert.Contains("built:SEED", Assert.Throws<InputException>(() => RigChoice.Parse(text)).Message);

    [Fact]
    public void A_rig_changes_nothing_that_the_robot_knows() => Assert.Equal(
        (RobotSettings)SettingsFile.Load(RigChoice.Reference), (RobotSettings)SettingsFile.Load(RigChoice.Built(5)));

    [Fact]
    public void A_calibration_leaves_a_built_rig_as_it_is()
    {
        var calibrated = Load(RigChoice.Built(5), """
            robot.calibration.pulley-offsets = [[0.03, 0], [0.03, 0], [-0.03, 0], [-0.03, 0]]
            robot { winch.friction = 0.2, winch.rotor-inertia = 4e-4, cable.rigidity = 50000 }
            robot.carriage { mass = 1.9, full-mass = 2 }
            """);

        Assert.Equal(SettingsFile.Load(RigChoice.Built(5)).Simulation, calibrated.Simulation);
        Assert.NotEqual(SettingsFile.Load(RigChoice.Built(6)).Simulation, calibrated.Simulation);
    }

    [Fact]
    public void A_simulation_block_overrides_only_what_it_names()
    {
        var expected = SettingsFile.Load(RigChoice.Built(5)).Simulation;
        expected.Winch.Friction = 0.01;

        Assert.Equal(expected, Load(RigChoice.Built(5), "simulation.winch.friction = 0.01").Simulation);
    }

    [Fact]
    public void Each_robot_of_a_wall_gets_the_next_seed_on_its_own_frame_under_its_own_block()
    {
        const string Own = "robot.pulleys = [[2, -1], [2, 1], [-2, 1], [-2, -1]], simulation.carriage-mass = 3";
        var wall = InputFile.FromText("wall.conf", $$"""
            robots = [{ name = a, at = [0, 0] }, { name = b, at = [9, 0], settings { {{Own}} } }]
            """);

        var rigs = WallFile.Read(
            wall, SettingsFile.Defaults, (i, robot) => SettingsFile.RigFor(RigChoice.Built(5).OfRobot(i), robot)).Rigs;

        Assert.Equal(Load(RigChoice.Built(5), "").Simulation, rigs[0]);
        Assert.Equal(Load(RigChoice.Built(6), Own).Simulation, rigs[1]);
    }

    [Fact]
    public void Built_rigs_and_their_frames_fill_their_ranges_and_stay_inside_them()
    {
        var all = Enumerable.Range(1, 400)
            .Select(seed => SettingsFile.Load(RigChoice.Built(seed), [BuiltRig.Frame(seed)])).ToList();
        var rigs = all.ConvertAll(each => each.Simulation);

        AssertFills(2, 20, all.Select(Width));
        AssertFills(0.33, 2, all.Select(each => 2 * each.Robot.Pulleys[1].Y / Width(each)));
        Assert.All(all, each => Assert.InRange(each.Robot.Pulleys[1].Y, 0.3, 10));
        AssertFills(0, 0.01, all.SelectMany(
            each => each.Simulation.PulleyErrors, (each, error) => double.Hypot(error.X, error.Y) / Width(each)));
        AssertFills(-0.0694, 0.0706, rigs.SelectMany(rig => rig.Winch.DrumErrors));
        AssertFills(0, 0.005, rigs.SelectMany(rig => rig.Winch.BuildUp));
        AssertFills(0.04, 0.2, rigs.Select(rig => rig.Winch.Friction));
        AssertFills(0.75, 1.25, rigs.SelectMany(rig => rig.Winch.FrictionScales));
        AssertFills(0.7, 2.5, rigs.Select(rig => rig.Winch.RotorInertia / 1.96e-4));
        AssertFills(10_000, 60_000, rigs.Select(rig => rig.Cable.Rigidity));
        AssertFills(1, 2, rigs.Select(rig => rig.CarriageMass));
        AssertFills(0.3, 0.5, rigs.SelectMany(rig => new[] { rig.Spray.OpenDelay, rig.Spray.CloseDelay }));
        Assert.All(rigs, rig => Assert.Equal(0.0068 / 1.317, rig.CarriageInertia / rig.CarriageMass, 1e-9));
    }

    private static double Width(Settings settings) => 2 * settings.Robot.Pulleys[1].X;

    private static Settings Load(RigChoice rig, string text) =>
        SettingsFile.Load(rig, [InputFile.FromText("robot.conf", text)]);

    private static void AssertFills(double least, double most, IEnumerable<double> values)
    {
        var tenth = (most - least) / 10;
        Assert.InRange(values.Min(), least, least + tenth);
        Assert.InRange(values.Max(), most - tenth, most);
    }
}
