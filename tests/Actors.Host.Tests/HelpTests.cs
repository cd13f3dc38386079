using System.CommandLine;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class HelpTests
{
    public static TheoryData<string> Commands => [.. PathsFrom("gtg", Cli.Root)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_ends_with_examples_that_the_command_accepts(string command)
    {
        var help = await Gtg.Succeed([.. command.Split(' ')[1..], "--help"]);

        var examples = help.Out.Split("Examples:")[1].Trim().Split('\n', StringSplitOptions.TrimEntries);
        Assert.All(examples, example =>
        {
            Assert.StartsWith($"{command} ", $"{example} ", StringComparison.Ordinal);
            AssertAccepted(Cli.Root.Parse(example["gtg ".Length..]));
        });
    }

    [Fact]
    public async Task The_version_is_one_line_on_standard_output()
    {
        var run = await Gtg.Succeed("--version");

        Assert.Matches(@"^\d+\.\d+\.\d+(\+[0-9a-f]+)?\r?\n$", run.Out);
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task A_mistake_points_to_the_help_of_its_own_command()
    {
        var run = await Gtg.Run("library", "show");

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains("See 'gtg library show --help'.", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_escape_sequence_in_a_file_does_not_reach_the_terminal()
    {
        using var folder = new ScratchFolder();

        var run = await Gtg.Run("plan", folder.Write("a.csv", "t,x,y\n0,\u001b[2J,0\n"), "--out", folder.Root);

        Assert.Contains("' [2J'", run.Error, StringComparison.Ordinal);
    }

    internal static void AssertAccepted(ParseResult parsed)
    {
        Assert.Empty(parsed.Errors);
        // A misspelt option would pass for a file's name.
        Assert.DoesNotContain(parsed.CommandResult.Tokens, token => token.Value.StartsWith('-'));
    }

    private static IEnumerable<string> PathsFrom(string path, Command command) =>
        command.Subcommands.SelectMany(sub => PathsFrom($"{path} {sub.Name}", sub)).Prepend(path);
}
