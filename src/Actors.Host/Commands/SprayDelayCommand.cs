using System.CommandLine;
using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Timing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg spray-delay</c>: writes a test pattern, and turns two measurements of it into settings.</summary>
internal sealed class SprayDelayCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly Option<string> upper = Gap("--upper-gap", "upper");
    private readonly Option<string> lower = Gap("--lower-gap", "lower");

    public SprayDelayCommand(Terminal terminal)
        : base(
            "spray-delay",
            "Measure the spray's delays on paper.",
            "gtg spray-delay --out pattern",
            "gtg spray-delay --upper-gap 35mm --lower-gap 10mm")
    {
        this.terminal = terminal;
        AddAll(upper, lower, common.Robot, common.Out, common.Json);
        SetAction(Run);
    }

    private static Option<string> Gap(string name, string pair) => new(name)
    {
        Description = $"Sideways between the inner tips of the {pair} two dashes; negative if they overlap.",
        HelpName = "LENGTH",
    };

    private static double? Length(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text
        ? Quantity.Parse(text, "m")
            ?? throw new InputException($"{option.Name}: '{text}' is not a length. {Quantity.Hint("m")}")
        : null;

    private static int Milliseconds(double seconds, Option option) => seconds is >= 0.02 and <= 2
        ? (int)Math.Round(seconds * 1000)
        : throw new InputException(
            $"{option.Name} gives a delay of {seconds:0.###} s, outside 0.02 to 2 s. Give its unit, as 35mm.");

    private int Run(ParseResult parsed)
    {
        var robot = common.Settings(parsed).Robot;
        var (document, lines) = (Length(parsed, upper), Length(parsed, lower)) switch
        {
            (null, null) => WritePattern(robot, common.OutFolder(parsed)),
            ({ } above, { } below) => Delays(robot.Spray, above, below),
            _ => throw new InputException($"Give both {upper.Name} and {lower.Name}, or neither."),
        };
        terminal.Report(parsed.GetValue(common.Json), document, [], lines);
        return ExitStatus.Done;
    }

    private (JsonObject, string[]) WritePattern(RobotSpec robot, string folder)
    {
        var path = Path.Combine(folder, "spray-delay.csv");
        File.WriteAllText(path, DelayPattern.Csv(new Point(robot.Home.X, robot.Home.Y)));
        return (new() { ["pattern"] = path }, [
            $"Paint it on paper, with the outline cap: gtg job submit {path}",
            $"Then measure it, and run this again with {upper.Name} and {lower.Name}.",
        ]);
    }

    private (JsonObject, string[]) Delays(SpraySpec spray, double above, double below)
    {
        var open = Milliseconds(spray.OpenDelay + DelayPattern.OpeningError(above, spray.OutlineWidth), upper);
        var close = Milliseconds(spray.CloseDelay + DelayPattern.ClosingError(below, spray.OutlineWidth), lower);
        return (new() { ["open_delay_ms"] = open, ["close_delay_ms"] = close },
            [$"robot.spray.open-delay = {open}ms", $"robot.spray.close-delay = {close}ms"]);
    }
}
