using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Plans;
using GtgActors.Reports.Calibration;
using GtgActors.Reports.Formats;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg calibrate</c>, and <c>gtg calibrate grid</c>, which writes the job to calibrate from.</summary>
internal static class CalibrateCommand
{
    private static readonly Option<string> Log = Text(
        "--log", "FILE", "The run's telemetry.csv, or a log of the authors' firmware.");
    private static readonly Option<string> Mocap = Text("--mocap", "FILE", "A Motive export of the same run.");
    private static readonly Option<string> Dots = Text("--dots", "FILE", "The measured places of the dots.");
    private static readonly Option<string> Carriage = Text(
        "--carriage", "NAME", "Its rigid body or marker in the export (default: the body that moves furthest).");

    public static Command Create() => new GtgCommand(
            "calibrate", "Fit the pulleys, drums, friction and cable rigidity to a run.",
            "gtg calibrate auto --rig built:7 --out calibrated.conf",
            "gtg calibrate --log out/telemetry.csv --dots out/dots.csv --robot out/grid.conf --out calibrated.conf",
            "gtg calibrate --log out/telemetry.csv --mocap take.csv --out calibrated.conf")
        .With(Log, Mocap, Dots, Carriage, CalibrationOptions.Top, CalibrationOptions.Right)
        .With(RobotOption, CalibrationOptions.Target, JsonOption, AutoCalibrateCommand.Create(), CreateGrid())
        .Runs(Calibrate);

    private static GtgCommand CreateGrid() => new GtgCommand(
            "grid", "Write the job that sprays dots to measure, and the form to enter them in.",
            "gtg calibrate grid --robot robot.conf")
        .With(RobotOption, OutOption)
        .Runs(WriteGrid);

    private static int WriteGrid(CommandRun run)
    {
        var file = CalibrationOptions.OpenRobot(run);
        var folder = run.MakeOutFolder();
        var job = Path.Combine(folder, "grid.pb");
        var robot = Path.Combine(folder, "grid.conf");
        var form = Path.Combine(folder, "dots.csv");
        var picture = Path.Combine(folder, "dots.svg");
        var places = DotGrid.Dots(file.Settings.Robot);
        if (File.Exists(form) && File.ReadAllText(form) != DotSurvey.Form(places.Length))
            throw new InputException($"{form}: this holds measurements. Move it away, or give another --out.");
        var plan = DotGrid.Plan(file.Settings);
        PlanFile.Write(plan, job);
        File.WriteAllText(robot, file.ForCalibrationRun());
        File.WriteAllText(form, DotSurvey.Form(places.Length));
        File.WriteAllText(picture, DotsSvg.Of(file.Settings.Robot, places));
        var json = new JsonObject
        {
            ["dots"] = places.Length,
            ["job"] = job,
            ["robot"] = robot,
            ["form"] = form,
            ["picture"] = picture,
        };
        var report = new Report(json, [
            $"1. Cover the wall with paper, home the robot, and spray the {places.Length} dots (add your --link):",
            $"   gtg paint \"{job}\" --robot \"{robot}\" --out \"{folder}\"",
            $"2. Measure the dots and the home mark, as numbered in {picture}, into {form}.",
            $"3. gtg calibrate --log \"{Path.Combine(folder, "telemetry.csv")}\" --dots \"{form}\" "
                + $"--robot \"{robot}\" --out calibrated.conf"]);
        return run.Show(report, plan.Warnings);
    }

    private static int Calibrate(CommandRun run)
    {
        var path = run.Get(Log) ?? throw new InputException(
            "--log is missing. Give the telemetry.csv of a run; 'gtg calibrate grid' writes a job for one.");
        var target = CalibrationOptions.CheckedTarget(run, path, run.Get(Mocap), run.Get(Dots));
        var taped = CalibrationOptions.Taped(run);
        if (taped is not null && run.FirstGiven(Mocap, Dots) is { } other)
            throw new InputException($"{other.Name} measures the frame, as --top and --right do. Leave one out.");
        var file = CalibrationOptions.OpenRobot(run);
        var log = RobotLog.Read(InputFile.Read(path, RobotLog.MaxBytes));
        CheckSameRobot(log, file.Settings.Robot);
        if (taped is not null)
        {
            var found = SelfSurvey.FromLog(log, file.Settings.Robot, taped);
            CalibrationOptions.Write(file.With(found.Robot), target);
            var last = CalibrationReport.Outcome(target, needsHoming: true);
            return run.Show(AutoCalibrationReport.Of(found, target, last), found.Warnings);
        }

        var result = Calibrator.Calibrate(log, file.Settings.Robot, Surveyor(run, log));
        CalibrationOptions.Write(file.With(result.Robot), target);
        return run.Show(CalibrationReport.Of(result, target), result.Warnings);
    }

    private static Func<RobotSpec, Survey>? Surveyor(CommandRun run, RobotLog log) =>
        (run.Get(Mocap), run.Get(Dots)) switch
        {
            (null, null) => null,
            ({ } take, null) => robot => MocapSurvey.Of(log, MotiveCsv.Read(take), run.Get(Carriage), robot),
            (null, { } table) => robot => DotSurvey.Of(log, InputFile.Read(table, DotSurvey.MaxBytes), robot),
            _ => throw new InputException("--mocap and --dots measure the same thing. Give one of them."),
        };

    // Logged cable lengths depend on the calibration that they were logged under. A wrong one would fit just as well,
    // so it must be caught here.
    private static void CheckSameRobot(RobotLog log, RobotSpec robot)
    {
        var plan = Path.Combine(Path.GetDirectoryName(log.Name) ?? "", "plan.pb");
        if (!log.IsTelemetry || !File.Exists(plan))
            return;
        if (!PlanFile.Fits(PlanFile.Read(InputFile.Read(plan, PlanFile.MaxBytes)), robot))
        {
            throw new InputException($"{log.Name}: the plan beside it, {plan}, was made for other settings. "
                + "Give the --robot file that this run was painted with.");
        }
    }
}
