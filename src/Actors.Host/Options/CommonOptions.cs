using System.CommandLine;
using GtgActors.Configuration;
using GtgActors.Files;

namespace GtgActors.Host.Options;

/// <summary>Options that mean the same on every command that has them.</summary>
internal sealed class CommonOptions
{
    public Option<string> Robot { get; } = new("--robot")
    {
        Description = "A settings file for your robot (default: the paper's robot).",
        HelpName = "FILE",
    };

    public Option<string> Out { get; } = new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "out",
    };

    public Option<string> Data { get; } = new("--data")
    {
        Description = "The folder for libraries and jobs (default: $GTG_DATA, else gtg in your application data).",
        HelpName = "DIR",
    };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document." };

    /// <summary>The value of an option that names a place as X,Y, with units; null when it is not given.</summary>
    public static Vec2? Place(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when text.Split(',').Select(part => Quantity.Parse(part, "m")).ToList() is [{ } x, { } y] =>
            new Vec2 { X = x, Y = y },
        var text => throw new InputException($"{option.Name}: '{text}' is not a place. Give x and y, as 0.5m,-20cm."),
    };

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public Settings Settings(ParseResult parsed) =>
        parsed.GetValue(Robot) is { } path ? SettingsFile.Load(path) : SettingsFile.Defaults;

    public string DataFolder(ParseResult parsed) => parsed.GetValue(Data)
        ?? Environment.GetEnvironmentVariable("GTG_DATA")
        ?? Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "gtg");

    /// <summary>The folder for results, made if need be.</summary>
    public string OutFolder(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Out);
        try
        {
            Directory.CreateDirectory(folder);
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--out {folder}: cannot make this folder: {error.Message}", error);
        }
    }
}
