using System.CommandLine;
using System.Globalization;

namespace GtgActors.Host.Tests.Compatibility;

public sealed class CommandLineTests
{
    private static readonly List<Usage> Current = [.. UsagesOf(Cli.Root, "gtg", [])];

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Every_call_that_a_release_accepts_is_still_accepted(string version)
    {
        var release = new Release(version);
        var released = release.RecordedLines("command-line.txt", Current.Select(usage => usage.ToString()))
            .Select(Usage.Parse).ToList();

        var lost = released.Where(old => !Current.Any(usage => usage.Accepts(old)));
        var newlyRequired = Current.Where(usage => usage.IsRequired
            && released.Any(old => old.Command == usage.Command)
            && !released.Any(old => old.IsRequired && old.HasNameOf(usage)));

        release.AssertNothingBroken(
        [
            .. lost.Select(usage => $"Missing, or accepts less: {usage}"),
            .. newlyRequired.Select(usage => $"Newly required: {usage}"),
        ]);
    }

    private static IEnumerable<Usage> UsagesOf(Command command, string path, Option[] inherited)
    {
        Option[] options = [.. command.Options, .. inherited];
        Option[] passedOn = [.. options.Where(option => option.Recursive)];
        return
        [
            new Usage(path, command.Action is null ? "(group)" : "(command)", ArgumentArity.Zero, IsRequired: false),
            .. command.Arguments.Select((argument, index) => new Usage(
                path,
                $"(argument {index + 1})",
                argument.Arity,
                IsRequired: argument.Arity.MinimumNumberOfValues > 0 && !argument.HasDefaultValue)),
            .. from option in options
               from name in option.Aliases.Prepend(option.Name)
               select new Usage(path, name, option.Arity, option.Required),
            .. from subcommand in command.Subcommands
               from name in subcommand.Aliases.Prepend(subcommand.Name)
               from usage in UsagesOf(subcommand, $"{path} {name}", passedOn)
               select usage,
        ];
    }

    /// <summary>A command, one of its arguments, or one spelling of one of its options.</summary>
    /// <param name="Arity">The fewest and the most values that it takes.</param>
    private sealed record Usage(string Command, string Name, ArgumentArity Arity, bool IsRequired)
    {
        public static Usage Parse(string line)
        {
            var columns = line.Split(" | ");
            var limits = columns[2].Split("..").Select(text => int.Parse(text, CultureInfo.InvariantCulture)).ToList();
            return new Usage(columns[0], columns[1], new ArgumentArity(limits[0], limits[1]), columns[3] == "required");
        }

        // A group of commands may gain an action of its own.
        public bool HasNameOf(Usage other) =>
            Command == other.Command && (Name == other.Name || (Name, other.Name) is ("(command)", "(group)"));

        public bool Accepts(Usage old) => HasNameOf(old)
            && Arity.MinimumNumberOfValues <= old.Arity.MinimumNumberOfValues
            && Arity.MaximumNumberOfValues >= old.Arity.MaximumNumberOfValues;

        public override string ToString() =>
            $"{Command} | {Name} | {Arity.MinimumNumberOfValues}..{Arity.MaximumNumberOfValues} | "
            + (IsRequired ? "required" : "optional");
    }
}
