using System.CommandLine;
using GtgActors.Files;

namespace GtgActors.Host.Commands;

/// <summary>The options that describe a job: its input, and how to paint it.</summary>
internal sealed class JobOptions
{
    private readonly InputOptions input = new();
    private readonly Option<bool> dryRun = DryRun();

    private readonly Option<string> from = new("--from")
    {
        Description = "Begin at this time in the plan, such as 42.5s, to finish a piece that was cut short.",
        HelpName = "TIME",
    };

    public static Option<bool> DryRun() =>
        new("--dry-run") { Description = "Move as if painting, with the can closed." };

    public void AddTo(GtgCommand command)
    {
        input.AddTo(command);
        command.AddAll(dryRun, from);
    }

    public SubmitJobRequest Request(ParseResult parsed) => new()
    {
        Input = input.Request(parsed),
        DryRun = parsed.GetValue(dryRun),
        FromS = parsed.GetValue(from) is not { } time
            ? 0
            : Quantity.Parse(time, "s") ?? throw new InputException($"--from is '{time}'. {Quantity.Hint("s")}"),
    };
}
