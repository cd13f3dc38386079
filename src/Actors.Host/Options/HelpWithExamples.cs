using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace GtgActors.Host.Options;

/// <summary>What <c>--help</c> does: the usual help, and then the command's examples.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private readonly HelpAction usual = new();

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = usual.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(parseResult.CommandResult.Command))
            output.WriteLine($"  {example}");
        return status;
    }

    /// <summary>The command's own examples, and the first example of each subcommand.</summary>
    private static IEnumerable<string> ExamplesOf(Command command) =>
        ((command as GtgCommand)?.Examples ?? [])
            .Concat(command.Subcommands.SelectMany(sub => ExamplesOf(sub).Take(1)));
}
