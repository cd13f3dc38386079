using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Configuration;
using GtgActors.Host.Output;
using GtgActors.Planning.Geometry;
using GtgActors.Testing;
using Xunit.Abstractions;

namespace GtgActors.Host.Tests;

public sealed class CalibrateCommandTests(GridRun run, ITestOutputHelper output) : IClassFixture<GridRun>, IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Result => folder.PathOf("calibrated.conf");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Taped_dots_bring_a_badly_built_robot_within_3_mm_and_a_second_calibration_keeps_it_there()
    {
        var first = (await Gtg.Succeed(WithDots(GridRun.Measurements(run.Log)))).Json;

        Assert.InRange((double)first["before_rms_mm"]!, 20, 60);
        Assert.InRange(await FreshErrorAsync(first), 0, 3);
        var text = await File.ReadAllTextAsync(Result);
        Assert.StartsWith(GridRun.Settings, text, StringComparison.Ordinal);
        Assert.Equal(SettingsFile.Defaults.Runtime, SettingsFile.Load(Result).Runtime);

        await GridRun.SprayAsync(Result, folder.PathOf("again"));
        var log = folder.PathOf("again/telemetry.csv");
        var second = (await Gtg.Succeed(WithDots(GridRun.Measurements(log), log, Result))).Json;

        Assert.InRange((double)second["before_rms_mm"]!, 0, 3);
        Assert.InRange(await FreshErrorAsync(second), 0, 3);
        Assert.Equal(text.Count('\n'), (await File.ReadAllTextAsync(Result)).Count('\n'));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_take_of_our_own_run_gives_the_clock_and_the_pulleys(bool hasPulleyMarkers)
    {
        const double Lead = 1.234;
        var truth = GridRun.Truth(run.Log);
        var settings = SettingsFile.Load(run.Robot);
        var room = Matrix4x4.CreateRotationY(2.5f) * Matrix4x4.CreateTranslation(0.3f, 1.4f, -1);
        Matrix4x4? Carriage(double time)
        {
            var row = Math.Clamp((time - Lead) * 100, 0, truth.Count - 2);
            var place = Point.Lerp(truth[(int)row].Place, truth[(int)row + 1].Place, row % 1);
            return time is > 20 and < 21 ? null : Matrix4x4.CreateTranslation((float)place.X, (float)place.Y, 0) * room;
        }

        var take = new SyntheticTake(60).Body("Carriage", Carriage);
        foreach (var (i, pulley) in settings.Robot.Pulleys.Index().Where(_ => hasPulleyMarkers))
            take.Marker($"Unlabeled {i}", new Vector3((float)pulley.X, (float)pulley.Y, 0.06f), _ => room);

        var report = (await Gtg.Succeed(
            "calibrate", "--log", run.Log, "--mocap", folder.Write("take.csv", take.ToCsv()), "--robot", run.Robot,
            "--out", Result, "--json")).Json;

        output.WriteLine(report.ToJsonString());
        Assert.Equal(Lead, (double)report["clock_offset_s"]!, 0.003);
        Assert.InRange((double)report["held_out_rms_mm"]!, 0, 1);
        Assert.Equal(hasPulleyMarkers ? 0 : 1, report["warnings"]!.AsArray().Count);
        var found = SettingsFile.Load(Result).Robot.Calibration.PulleyOffsets;
        var worst = found.Zip(settings.Simulation.PulleyErrors, (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)).Max();
        Assert.InRange(worst, 0, hasPulleyMarkers ? 0.005 : 0.02);
    }

    [Fact]
    public async Task The_log_alone_gives_friction_and_rigidity_and_leaves_the_geometry()
    {
        await Gtg.Succeed("calibrate", "--log", run.Log, "--robot", run.Robot, "--out", Result);

        var found = SettingsFile.Load(Result).Robot;
        var rig = SettingsFile.Defaults.Simulation;
        output.WriteLine($"Friction {found.Winch.Friction}, rigidity {found.Cable.Rigidity}");
        Assert.Equal(1, found.Winch.Friction / (rig.Winch.Friction * rig.Winch.FrictionScales.Average()), 0.15);
        Assert.Equal(1, found.Cable.Rigidity / rig.Cable.Rigidity, 0.15);
        Assert.Equal(SettingsFile.Defaults.Robot.Calibration, found.Calibration);
    }

    [Fact]
    public async Task The_log_and_two_taped_lengths_give_the_pulleys()
    {
        var settings = SettingsFile.Load(run.Robot);
        var (top, right) = SimulatedCalibration.Tape(settings);

        var report = await Gtg.Succeed(
            "calibrate", "--log", run.Log, "--top", $"{top}", "--right", $"{right}", "--robot", run.Robot,
            "--out", Result, "--json");

        var (found, errors) = (SettingsFile.Load(Result).Robot, settings.Simulation.PulleyErrors);
        Point True(int i) => (found.Pulleys[i].X + errors[i].X, found.Pulleys[i].Y + errors[i].Y);
        Point Found(int i) => found.CalibratedPulley(i);
        Assert.Equal(True(0).DistanceTo(True(2)), Found(0).DistanceTo(Found(2)), 0.005);
        Assert.Equal(True(1).DistanceTo(True(3)), Found(1).DistanceTo(Found(3)), 0.005);
        Assert.InRange((double)report.Json["position_doubt_mm"]!, 0.1, 3);
    }

    [Fact]
    public async Task Friction_and_rigidity_follow_the_rig_and_not_the_settings()
    {
        var robot = folder.Write("stiff.conf", "simulation { winch.friction = 0.04, cable.rigidity = 30000 }");
        await GridRun.SprayAsync(robot, folder.Root);

        var report = (await Gtg.Succeed(
            "calibrate", "--log", folder.PathOf("telemetry.csv"), "--robot", robot, "--json")).Json;

        output.WriteLine(report.ToJsonString());
        Assert.Equal(1, (double)report["friction_nm"]! / 0.04, 0.15);
        Assert.Equal(1, (double)report["rigidity_n"]! / 30000, 0.15);
    }

    [Theory]
    [InlineData("few", ExitStatus.Failed, "Measure at least 9")]
    [InlineData("corner", ExitStatus.Failed, "cover too little of the wall")]
    [InlineData("typo", ExitStatus.Failed, "The worst is dot 8")]
    [InlineData("swapped", ExitStatus.Failed, "x runs right and y up")]
    [InlineData("twice", ExitStatus.BadInput, "line 23: '3' has two rows")]
    [InlineData("extra", ExitStatus.BadInput, "there is no dot 21")]
    public async Task Measurements_that_cannot_be_trusted_change_nothing(string fault, int status, string message)
    {
        var rows = GridRun.Measurements(run.Log);
        folder.Write("calibrated.conf", "# as it was");

        var refused = await Gtg.Run(WithDots(fault switch
        {
            "few" => rows[..7],
            "corner" => [.. rows[..5], .. rows[9..15]],
            "typo" => [.. rows.Select(row => row.StartsWith("8,", StringComparison.Ordinal) ? "8,1700,1600" : row)],
            "swapped" => ["dot,y (mm),x (mm)", .. rows[1..]],
            "twice" => [.. rows, rows[4]],
            _ => [.. rows, "21,0,0"],
        }));

        Assert.Contains(message, refused.Error, StringComparison.Ordinal);
        Assert.Equal(status, refused.Status);
        Assert.Equal("# as it was", await File.ReadAllTextAsync(Result));
    }

    [Fact]
    public async Task A_log_from_under_other_settings_is_refused()
    {
        var other = folder.Write("other.conf", "robot.calibration.pulley-offsets = [[9mm, 0], [0, 0], [0, 0], [0, 0]]");

        var refused = await Gtg.Run(WithDots(GridRun.Measurements(run.Log), robot: other));

        Assert.Equal(ExitStatus.BadInput, refused.Status);
        Assert.Contains("that this run was painted with", refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_take_of_something_else_is_refused()
    {
        var refused = await Gtg.Run(
            "calibrate", "--log", run.Log, "--mocap", folder.Write("take.csv", Studio.Bodies().ToCsv()));

        Assert.Equal(ExitStatus.Failed, refused.Status);
        Assert.Contains("does not show the motion", refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_grid_has_a_numbered_picture_and_never_overwrites_measurements()
    {
        var labels = XElement.Load(run.Folder.PathOf("dots.svg")).Elements().Select(element => element.Value).ToList();
        Assert.All(Enumerable.Range(1, 20), dot => Assert.Contains($"{dot}", labels));
        folder.Write("dots.csv", "dot,x,y\n1,0.2,2.1\n");

        var refused = await Gtg.Run("calibrate", "grid", "--out", folder.Root);

        Assert.Contains("holds measurements", refused.Error, StringComparison.Ordinal);
    }

    [ReferenceFact]
    public async Task The_authors_run_is_fitted_within_2_mm_on_data_left_out()
    {
        var report = (await Gtg.Succeed(
            "calibrate", "--log", ReferenceData.PathOf("calibration/robot-log.txt"),
            "--mocap", ReferenceData.PathOf("calibration/mocap.csv"), "--out", Result, "--json")).Json;

        output.WriteLine(report.ToJsonString());
        Assert.InRange((double)report["held_out_rms_mm"]!, (double)report["fitted_rms_mm"]!, 2);
        Assert.Equal(1.81, (double)report["clock_offset_s"]!, 0.01);
        await Gtg.Succeed("workspace", "--robot", Result, "--out", folder.Root);
    }

    private string[] WithDots(List<string> rows, string? log = null, string? robot = null) =>
    [
        "calibrate", "--log", log ?? run.Log, "--dots", folder.Write("measured.csv", string.Join('\n', rows)),
        "--robot", robot ?? run.Folder.PathOf("grid.conf"), "--out", Result, "--json",
    ];

    private async Task<double> FreshErrorAsync(JsonNode calibration)
    {
        var painting = await Gtg.Succeed(
            "paint", "--text", "GT", "--face", "none", "--robot", Result, "--out", folder.PathOf("fresh"), "--json");
        var error = (double)painting.Json["true_rms_mm"]!;
        output.WriteLine($"{calibration.ToJsonString()}\nA fresh painting is off by {error} mm RMS.");
        return error;
    }
}
