using System.IO.Hashing;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Storage;

namespace GtgActors.Server.Tests;

public sealed class CalibrationStoreTests : IDisposable
{
    private const string Serial = "serial:/dev/ttyACM0";

    private readonly ScratchFolder folder = new();
    private readonly DataFolder data;
    private readonly AutoCalibration result = new() { Robot = SettingsFile.Defaults.Robot, PositionDoubt = 0.001 };

    public CalibrationStoreTests()
    {
        data = new DataFolder(folder.Root);
        var robot = result.Robot;
        robot.Calibration.PulleyOffsets[1] = new Vec2 { X = 0.1 / 7, Y = -1e-7 };
        robot.Calibration.LengthLinear[2] = -0.04;
        robot.Calibration.FrictionScales.Add([1.1, 0.9, 1.2, 0.8]);
        robot.Winch.Friction = 0.15;
        robot.Cable.Rigidity = 31_000;
        (robot.Carriage.EmptyMass, robot.Carriage.Mass, robot.Carriage.FullMass) = (1.6, 1.75, 1.9);
    }

    private string StoredPath => data.CalibrationPathOf("serial");

    [Fact]
    public void A_calibration_is_in_force_at_once_and_at_every_later_start_until_it_is_forgotten()
    {
        var store = Open();
        store.Save(result);
        Assert.Equal(result.Robot, store.Robot);
        Assert.Equal((result.Robot, result), (Open().Robot, Open().InForce!.Result));

        store.Forget();

        Assert.All([store, Open()], each => Assert.Equal(SettingsFile.Defaults.Robot, each.Robot));
    }

    [Fact]
    public void A_calibration_of_the_first_format_still_opens()
    {
        File.Copy(Repository.PathOf("tests/Actors.Server.Tests/Samples/calibration-format-1.pb"), StoredPath);
        Assert.Equal(result.Robot, Open().Robot);
    }

    [Fact]
    public void Settings_that_the_owner_edits_later_take_effect_beside_it()
    {
        Open().Save(result);

        var robot = Open("robot { spray.open-delay = 460ms, winch.friction = 0.1, carriage.full-mass = 1.4 }").Robot;

        var expected = result.Robot.Clone();
        expected.Spray.OpenDelay = 0.46;
        expected.Winch.Friction = 0.1;
        expected.Carriage = SettingsFile.Defaults.Robot.Carriage;
        expected.Carriage.FullMass = 1.4;
        Assert.Equal(expected, robot);
    }

    [Theory]
    [InlineData("robot.pulleys", " = [[2, -1.5], [2, 1.5], [-2, 1.5], [-2, -1.5]]")]
    [InlineData("robot.mounts", " = [[0.1, -0.06], [0.1, 0.06], [-0.1, 0.06], [-0.1, -0.06]]")]
    [InlineData("robot.winch.drum-radius", " = 13mm")]
    [InlineData("robot.winch.reversed", " = [true, false, false, false]")]
    [InlineData("robot.calibration", ".length-linear = [0.01, 0, 0, 0]")]
    public void It_is_set_aside_while_the_robot_file_describes_another_robot(string setting, string edit)
    {
        Open().Save(result);

        var store = Open(setting + edit);

        Assert.Equal(SettingsOf(setting + edit).Robot, store.Robot);
        Assert.Null(store.InForce);
        Assert.Contains($"{setting} has changed", store.SetAside);
        Assert.Equal(result.Robot, Open().Robot);
    }

    [Fact]
    public void A_rehearsal_neither_uses_nor_replaces_the_calibration_of_a_real_robot_or_of_another_rig()
    {
        Open().Save(result);
        var rehearsal = Open(link: null);
        Assert.Null(rehearsal.InForce);

        rehearsal.Save(new AutoCalibration { Robot = SettingsFile.Defaults.Robot });

        Assert.Equal(result.Robot, Open(link: "serial:/dev/ttyACM1").Robot);
        Assert.NotNull(Open(link: null).InForce);
        Assert.Contains("simulated rig", Open("simulation.spray.open-delay = 460ms", link: null).SetAside);
    }

    [Fact]
    public void Its_export_is_exactly_the_robot_in_force_and_can_be_served_in_place_of_the_robot_file()
    {
        Open().Save(result);
        var export = RobotText.Of(result.Robot);

        Assert.Equal(result.Robot, SettingsOf(export).Robot);
        Assert.Equal((result.Robot, null), (Open(export).Robot, Open(export).SetAside));
    }

    [Fact]
    public void An_export_is_told_from_one_that_its_owner_has_edited()
    {
        var export = RobotText.Of(result.Robot, isSimulated: true);

        Assert.True(RobotText.IsUnedited(export));
        Assert.Contains("SIMULATED", export);
        Assert.False(RobotText.IsUnedited(export.Replace("friction = 0.15", "friction = 0.16")));
        Assert.False(RobotText.IsUnedited($"{export}# Mine."));
        Assert.False(RobotText.IsUnedited("robot.winch.friction = 0.1"));
    }

    [Fact]
    public void A_result_that_is_out_of_range_leaves_the_calibration_before_it()
    {
        var store = Open();
        store.Save(result);
        var wild = result.Clone();
        wild.Robot.Calibration.LengthLinear[0] = 0.7;

        Assert.Contains("length-linear", Assert.Throws<InputException>(() => store.Save(wild)).Message);

        Assert.All([store, Open()], each => Assert.Equal(result.Robot, each.Robot));
    }

    [Fact]
    public void A_file_that_is_damaged_or_of_a_later_format_stops_the_start_and_is_kept()
    {
        Open().Save(result);
        var whole = File.ReadAllBytes(StoredPath);
        var flipped = whole.ToArray();
        flipped[whole.Length / 2] ^= 1;
        var later = new StoredCalibration { FormatVersion = 2 }.ToByteArray();
        (byte[] Bytes, string Cause)[] files =
        [
            ([], "damaged"), (whole[..^9], "damaged"), (flipped, "damaged"),
            ([.. later, .. Crc32.Hash(later)], "format 2"),
        ];

        Assert.All(files, file =>
        {
            File.WriteAllBytes(StoredPath, file.Bytes);
            var error = Assert.Throws<ServiceException>(() => Open()).Message;
            Assert.Contains(StoredPath, error);
            Assert.Contains(file.Cause, error);
            Assert.Equal(file.Bytes, File.ReadAllBytes(StoredPath));
        });
    }

    public void Dispose()
    {
        data.Dispose();
        folder.Dispose();
    }

    private static Settings SettingsOf(string text) => SettingsFile.Load([InputFile.FromText("robot.conf", text)]);

    // The link is only named here, and never opened.
    private CalibrationStore Open(string settings = "", string? link = Serial) =>
        new(data, SettingsOf(settings), link is null ? null : PortAddress.Parse(link));
}
