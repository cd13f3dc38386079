namespace GtgActors.Host.Options;

/// <summary>A command or a group of commands. Its help ends with its examples.</summary>
/// <param name="examples">Whole command lines, each starting with <c>gtg</c>. A group may leave them out.</param>
internal class GtgCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Adds options, arguments and subcommands, in the order in which the help lists them.</summary>
    public GtgCommand With(params Symbol[] symbols)
    {
        symbols.OfType<Option>().ToList().ForEach(Add);
        symbols.OfType<Argument>().ToList().ForEach(Add);
        symbols.OfType<Command>().ToList().ForEach(Add);
        return this;
    }

    /// <summary>Sets an action that Ctrl-C ends at once. The action returns the exit status.</summary>
    public GtgCommand Runs(Func<CommandRun, int> action)
    {
        SetAction(parsed => action(new CommandRun(parsed)));
        return this;
    }

    /// <summary>Sets an action that Ctrl-C cancels, and then waits for. The action returns the exit status.</summary>
    public GtgCommand Runs(Func<CommandRun, Task<int>> action)
    {
        SetAction((parsed, cancellation) => action(new CommandRun(parsed, cancellation)));
        return this;
    }
}
