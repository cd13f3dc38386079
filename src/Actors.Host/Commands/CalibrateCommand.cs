using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Plans;
using GtgActors.Reports.Calibration;

namespace GtgActors.Host.Commands;

/// <summary>gtg calibrate, and gtg calibrate grid, which writes the job to calibrate from.</summary>
internal sealed class CalibrateCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly Option<string> log = CommonOptions.Text(
        "--log", "FILE", "The run's telemetry.csv, or a log of the authors' firmware.");

    private readonly Option<string> mocap = CommonOptions.Text("--mocap", "FILE", "A Motive export of the same run.");
    private readonly Option<string> dots = CommonOptions.Text("--dots", "FILE", "The measured places of the dots.");
    private readonly Option<string> carriage = CommonOptions.Text(
        "--carriage", "NAME", "Its rigid body or marker in the export (default: the body that moves furthest).");

    private readonly Option<string> output = CommonOptions.Text(
        "--out", "ROBOT.conf", "The robot file to write (default: only report).");

    public CalibrateCommand(Terminal terminal)
        : base(
            "calibrate",
            "Fit the pulleys, drums, friction and cable rigidity to a run.",
            "gtg calibrate --log out/telemetry.csv --dots out/dots.csv --robot out/grid.conf --out calibrated.conf",
            "gtg calibrate --log out/telemetry.csv --mocap take.csv --out calibrated.conf")
    {
        this.terminal = terminal;
        AddAll(log, mocap, dots, carriage, common.Robot, output, common.Json);
        SetAction(Calibrate);
        var grid = new GtgCommand(
            "grid",
            "Write the job that sprays dots to measure, and the form to enter them in.",
            "gtg calibrate grid --robot robot.conf");
        grid.AddAll(common.Robot, common.Out, common.Json);
        grid.SetAction(WriteGrid);
        Add(grid);
    }

    private void WriteGrid(ParseResult parsed)
    {
        var file = Robot(parsed);
        var folder = common.OutFolder(parsed);
        string In(string name) => Path.Combine(folder, name);
        var (job, robot, form, picture) = (In("grid.pb"), In("grid.conf"), In("dots.csv"), In("dots.svg"));
        var places = DotGrid.Dots(file.Settings.Robot);
        if (File.Exists(form) && File.ReadAllText(form) != DotSurvey.Form(places.Length))
            throw new InputException($"{form}: this holds measurements. Move it away, or give another --out.");
        var plan = DotGrid.Plan(file.Settings);
        PlanFile.Write(plan, job);
        File.WriteAllText(robot, file.ForCalibrationRun());
        File.WriteAllText(form, DotSurvey.Form(places.Length));
        File.WriteAllText(picture, DotsSvg.Of(file.Settings.Robot, places));
        var report = new JsonObject
        {
            ["dots"] = places.Length,
            ["job"] = job,
            ["robot"] = robot,
            ["form"] = form,
            ["picture"] = picture,
        };
        terminal.Report(parsed.GetValue(common.Json), report, plan.Warnings, [
            $"1. Cover the wall with paper, home the robot, and spray the {places.Length} dots (add your --link):",
            $"   gtg paint \"{job}\" --robot \"{robot}\" --out \"{folder}\"",
            $"2. Measure the dots and the home mark, as numbered in {picture}, into {form}.",
            $"3. gtg calibrate --log \"{In("telemetry.csv")}\" --dots \"{form}\" "
                + $"--robot \"{robot}\" --out calibrated.conf"]);
    }

    private void Calibrate(ParseResult parsed)
    {
        var path = parsed.GetValue(log) ?? throw new InputException(
            "--log is missing. Give the telemetry.csv of a run; 'gtg calibrate grid' writes a job for one.");
        var target = parsed.GetValue(output);
        CheckTarget(target, [path, parsed.GetValue(mocap), parsed.GetValue(dots)]);
        var file = Robot(parsed);
        var run = RobotLog.Read(InputFile.Read(path, RobotLog.MaxBytes));
        CheckSameRobot(run, file.Settings.Robot);
        var findings = Calibrator.Calibrate(run, file.Settings.Robot, Surveyor(parsed, run));
        var written = file.With(findings.Robot);
        if (target is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
            AtomicFile.Write(target, Encoding.UTF8.GetBytes(written));
        }

        var report = CalibrationReport.Json(findings);
        report["robot"] = target;
        var next = findings.Geometry is null ? "Give it as --robot." : "Give it as --robot, and home the robot again.";
        terminal.Report(parsed.GetValue(common.Json), report, findings.Warnings, [
            .. CalibrationReport.Lines(findings),
            target is null ? "Nothing was written. Give --out to keep this." : $"Wrote {target}. {next}"]);
    }

    private Func<RobotSpec, Survey>? Surveyor(ParseResult parsed, RobotLog run) =>
        (parsed.GetValue(mocap), parsed.GetValue(dots)) switch
        {
            (null, null) => null,
            ({ } take, null) => robot => MocapSurvey.Of(run, MotiveCsv.Read(take), parsed.GetValue(carriage), robot),
            (null, { } table) => robot => DotSurvey.Of(run, InputFile.Read(table, DotSurvey.MaxBytes), robot),
            _ => throw new InputException("--mocap and --dots measure the same thing. Give one of them."),
        };

    private RobotFile Robot(ParseResult parsed) =>
        new(parsed.GetValue(common.Robot) is { } path ? SettingsFile.Open(path) : null);

    private static void CheckTarget(string? target, string?[] inputs)
    {
        if (target is null)
            return;
        if (Path.GetFileName(target).Length == 0 || Directory.Exists(target)
            || inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == Path.GetFullPath(target)))
        {
            throw new InputException(
                $"--out is '{target}', which is a folder or an input. Name a robot file to write.");
        }
    }

    // Logged lengths mean nothing without the calibration that they were made under, and a wrong one would fit as well.
    private static void CheckSameRobot(RobotLog run, RobotSpec robot)
    {
        var plan = Path.Combine(Path.GetDirectoryName(run.Name) ?? "", "plan.pb");
        if (!run.IsTelemetry || !File.Exists(plan))
            return;
        if (!PlanFile.Fits(PlanFile.Read(InputFile.Read(plan, PlanFile.MaxBytes)), robot))
        {
            throw new InputException($"{run.Name}: the plan beside it, {plan}, was made for other settings. "
                + "Give the --robot file that this run was painted with.");
        }
    }
}
