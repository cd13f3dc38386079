namespace GtgActors.Host.Options;

/// <summary>Declares options and arguments. A placeholder stands for the option's value in the help.</summary>
internal static class OptionFactory
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string placeholder, string description) =>
        Value<string>(name, placeholder, description);

    public static Option<T> Value<T>(string name, string? placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<T> Value<T>(string name, string placeholder, string description, T byDefault) =>
        new(name) { Description = description, HelpName = placeholder, DefaultValueFactory = _ => byDefault };

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string[]> AnyNumberOf(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrMore };

    /// <summary>Lets the subcommands of the option's command take it too.</summary>
    public static Option<T> Inherited<T>(this Option<T> option)
    {
        option.Recursive = true;
        return option;
    }
}
