using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Timing;
using GtgActors.Reports.Formats;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg spray-delay</c>: writes a test pattern, and turns two measurements of it into settings.</summary>
internal static class SprayDelayCommand
{
    private static readonly Option<string> Upper = Gap("upper");
    private static readonly Option<string> Lower = Gap("lower");

    public static Command Create() => new GtgCommand(
            "spray-delay", "Measure the spray's delays on paper.",
            "gtg spray-delay --out pattern",
            "gtg spray-delay --upper-gap 35mm --lower-gap 10mm")
        .With(Upper, Lower, RobotOption, OutOption, JsonOption)
        .Runs(Run);

    private static Option<string> Gap(string pair) => Text(
        $"--{pair}-gap", "LENGTH",
        $"Sideways between the inner tips of the {pair} two dashes; negative if they overlap.");

    private static int Run(CommandRun run)
    {
        var robot = run.LoadSettings().Robot;
        double? Measured(Option<string> gap) => run.Get(gap) is { } text ? gap.Length(text) : null;
        var report = (Measured(Upper), Measured(Lower)) switch
        {
            (null, null) => WritePattern(robot, run.MakeOutFolder()),
            ({ } upper, { } lower) => Delays(robot.Spray, upper, lower),
            _ => throw new InputException($"Give both {Upper.Name} and {Lower.Name}, or neither."),
        };
        return run.Show(report, warnings: []);
    }

    private static Report WritePattern(RobotSpec robot, string folder)
    {
        var path = Path.Combine(folder, "spray-delay.csv");
        File.WriteAllText(path, DelayPattern.Csv(new Point(robot.Home.X, robot.Home.Y)));
        return new Report(new JsonObject { ["pattern"] = path }, [
            $"Paint it on paper, with the outline cap: gtg job submit {path}",
            $"Then measure it, and run this again with {Upper.Name} and {Lower.Name}."]);
    }

    private static Report Delays(SpraySpec spray, double upperGap, double lowerGap)
    {
        var open = Milliseconds(spray.OpenDelay + DelayPattern.OpeningError(upperGap, spray.OutlineWidth), Upper);
        var close = Milliseconds(spray.CloseDelay + DelayPattern.ClosingError(lowerGap, spray.OutlineWidth), Lower);
        return new Report(
            new JsonObject { ["open_delay_ms"] = open, ["close_delay_ms"] = close },
            [$"robot.spray.open-delay = {open}ms", $"robot.spray.close-delay = {close}ms"]);
    }

    private static int Milliseconds(double seconds, Option option) => seconds is >= 0.02 and <= 2
        ? (int)Math.Round(seconds * 1000)
        : throw new InputException(
            $"{option.Name} gives a delay of {seconds:0.###} s, outside 0.02 to 2 s. Give its unit, as 35mm.");
}
