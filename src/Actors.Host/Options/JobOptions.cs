using System.CommandLine;
using GtgActors.Files;

namespace GtgActors.Host.Options;

/// <summary>The options that describe a job: its input, and how to paint it.</summary>
/// <param name="offersFrom">False where the work is always a mural, which has no single timeline.</param>
internal sealed class JobOptions(bool offersFrom = true)
{
    private readonly InputOptions input = new();
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Move as if painting, with the can closed." };

    private readonly Option<string> from = new("--from")
    {
        Description = "Begin at this time in the plan, such as 42.5s, to finish a piece that was cut short.",
        HelpName = "TIME",
    };

    public void AddTo(GtgCommand command)
    {
        input.AddTo(command);
        command.AddAll(offersFrom ? [dryRun, from] : [dryRun]);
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
