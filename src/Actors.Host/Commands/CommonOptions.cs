using System.CommandLine;
using GtgActors.Planning.Configuration;
using GtgActors.Planning.Files;
using GtgActors.Protos;

namespace GtgActors.Host.Commands;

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
