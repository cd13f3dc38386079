using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using GtgActors.Configuration;
using GtgActors.Host.Output;
using GtgActors.Planning.Model;
using GtgActors.Reports.Calibration;
using GtgActors.Testing;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Tests;

public sealed partial class AutoCalibrateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Result => folder.PathOf("calibrated.conf");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_written_file_keeps_the_owners_lines_and_what_was_found_outlasts_a_calibration_by_dots()
    {
        var robot = folder.Write("robot.conf", GridRun.Settings);

        var report = (await Gtg.Succeed("calibrate", "auto", "--robot", robot, "--out", Result, "--json")).Json;

        Assert.StartsWith(GridRun.Settings, await File.ReadAllTextAsync(Result), StringComparison.Ordinal);
        Assert.InRange((double)report["position_doubt_mm"]!, 0.1, 1.5);
        var found = SettingsFile.Load(Result).Robot;
        var reported = report["values"]!.AsArray().ToDictionary(v => (string)v!["name"]!, v => (double)v!["value"]!);
        Assert.Equal(reported["pulley 3 y"], found.CalibratedPulley(2).Y, 1e-9);
        Assert.Equal(reported["winch 2 friction"], found.FrictionOf(1), 1e-9);
        Assert.Equal(reported["winch 4 inertia"], found.RotorInertiaOf(3), 1e-9);
        Assert.Equal(reported["carriage mass"], found.Carriage.FullMass);
        Assert.True((bool)report["simulated"]!);
        Assert.Contains("SIMULATED robot", await File.ReadAllTextAsync(Result), StringComparison.Ordinal);
        var (was, now) = (Workspace.Of(SettingsFile.Load(robot).Robot).Rectangle, Workspace.Of(found).Rectangle);
        Assert.Equal(was.XMax, (double)report["rectangle_before_m"]![2]!, 0.002);
        Assert.Equal(now.XMax, (double)report["rectangle_m"]![2]!, 0.002);

        await GridRun.SprayAsync(Result, folder.Root);
        var log = folder.PathOf("telemetry.csv");
        var dots = folder.Write("measured.csv", string.Join('\n', GridRun.Measurements(log)));
        var refined = await Gtg.Succeed(
            "calibrate", "--log", log, "--dots", dots, "--robot", Result, "--out", Result, "--json");

        Assert.InRange((double)refined.Json["held_out_rms_mm"]!, 0, 3);
        var after = SettingsFile.Load(Result).Robot;
        Assert.NotEqual(found.Calibration.PulleyOffsets, after.Calibration.PulleyOffsets);
        Assert.Equal((found.Winch, found.Cable, found.Carriage), (after.Winch, after.Cable, after.Carriage));
        Assert.Equal(found.Calibration.FrictionScales, after.Calibration.FrictionScales);
        Assert.Equal(found.Calibration.RigidityDoubt, after.Calibration.RigidityDoubt);
    }

    [Fact]
    public async Task A_robot_on_a_link_is_left_homed_under_the_new_file()
    {
        var settings = SettingsFile.Load(RigChoice.Built(1));
        var (top, right) = SimulatedCalibration.Tape(settings);
        using var simulation = new LiveSimulation(new SimulatedWorld(settings, settings.Robot.Home, seed: 1), [], 100);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        using var stop = new CancellationTokenSource();
        listener.Start();
        var serving = SimulatorServer.ServeAsync(listener, simulation.Robots[0], stop.Token);
        var link = $"tcp://{listener.LocalEndpoint}";

        var report = await Gtg.Succeed(
            "calibrate", "auto", "--link", link, "--top", $"{top}", "--right", $"{right}", "--out", Result, "--json");

        Assert.Empty(report.Json["warnings"]!.AsArray());
        await Gtg.Succeed(
            "paint", "--text", "I", "--face", "none", "--robot", Result, "--link", link, "--out", folder.Root);
        await stop.CancelAsync();
        await serving;
    }

    [Fact]
    public void The_text_names_a_simulated_robot_and_both_rectangles_and_has_the_consoles_units()
    {
        var script = File.ReadAllText(Repository.PathOf("src/Actors.Server/Web/wwwroot/js/operate/calibration.js"));
        var units = ShownUnit().Matches(script).Select(match => match.Groups).ToList();
        var result = new AutoCalibration
        {
            Robot = SettingsFile.Defaults.Robot,
            Simulated = true,
            RectangleBefore = new() { Min = new(), Max = new() { X = 3, Y = 2 } },
            Rectangle = new() { Min = new(), Max = new() { X = 2.5, Y = 1.5 } },
        };
        foreach (var unit in units)
        {
            var scale = double.Parse(unit[3].Value, null);
            result.Values.Add(new MeasuredValue { Unit = unit[1].Value, Value = 7 / scale, Doubt = 0.03 / scale });
        }

        var text = string.Join('\n', AutoCalibrationReport.Of(result, null, "").Lines);

        Assert.Equal(4, units.Count);
        Assert.All(units, unit => Assert.Contains($"7.00 ± 0.03 {unit[2].Value}\n", text, StringComparison.Ordinal));
        Assert.Contains("is 2.50 x 1.50 m, and was 3.00 x 2.00 m", text, StringComparison.Ordinal);
        Assert.Contains("SIMULATED robot", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--top 3m", ExitStatus.BadInput, "Give both")]
    [InlineData("--top wide --right 2m", ExitStatus.BadInput, "--top: 'wide' is not a length")]
    [InlineData("--top 3040 --right 2440", ExitStatus.Failed, "Check the length and its unit")]
    [InlineData("--top 3.04m --right 2.5m", ExitStatus.Failed, "contradict each other")]
    [InlineData("--link tcp://127.0.0.1:1", ExitStatus.BadInput, "needs --top and --right")]
    public async Task Bad_lengths_change_nothing(string options, int status, string message)
    {
        folder.Write("calibrated.conf", "# as it was");

        var refused = await Gtg.Run(["calibrate", "auto", "--out", Result, .. options.Split(' ')]);

        Assert.Contains(message, refused.Error, StringComparison.Ordinal);
        Assert.Equal(status, refused.Status);
        Assert.Equal("# as it was", await File.ReadAllTextAsync(Result));
    }

    [GeneratedRegex(@"'([^']+)': \['([^']+)', ([-\de]+)\]")]
    private static partial Regex ShownUnit();
}
