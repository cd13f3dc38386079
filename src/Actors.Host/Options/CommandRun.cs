using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Host.Output;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Formats;

namespace GtgActors.Host.Options;

/// <summary>One run of a command: the values on its command line, and where its results go.</summary>
internal record CommandRun(ParseResult Parsed, CancellationToken Cancellation = default)
{
    public Terminal Terminal { get; } = ((TerminalConfiguration)Parsed.InvocationConfiguration).Terminal;

    public bool WantsJson => Get(JsonOption);

    public string DataFolder => Get(DataOption)
        ?? Environment.GetEnvironmentVariable("GTG_DATA")
        ?? Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "gtg");

    public LibraryStore Libraries => new(DataFolder);

    public RigChoice Rig => RigChoice.Parse(Get(RigOption));

    /// <summary>The user's settings files. Each is read only once, since it may be a pipe.</summary>
    public IReadOnlyList<InputFile> SettingsFiles =>
        field ??= [.. new[] { Get(RobotOption), Get(ConfigOption) }.OfType<string>().Select(SettingsFile.Open)];

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    /// <summary>The first of the options that the user gave; null if there is none.</summary>
    public Option? FirstGiven(params Option[] options) =>
        options.FirstOrDefault(option => Parsed.GetResult(option) is { Implicit: false });

    public Settings LoadSettings() => SettingsFile.Load(Rig, SettingsFiles);

    /// <summary>A <see cref="Configuration.RigOfRobot"/> for the fleet of this command line.</summary>
    public RigSpec RigOfRobot(int index, RobotSpec robot) =>
        SettingsFile.RigFor(Rig.OfRobot(index), robot, SettingsFiles);

    public string MakeOutFolder()
    {
        var folder = Parsed.GetRequiredValue(OutOption);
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

    /// <summary>Prints the report, as JSON if that was asked for, and returns the exit status of success.</summary>
    public int Show(Report report)
    {
        Terminal.Out.WriteLine(
            WantsJson ? report.Json.ToJsonString(ApiJson.Indented) : string.Join(Terminal.Out.NewLine, report.Lines));
        return ExitStatus.Done;
    }

    /// <summary>Prints the warnings on standard error, and then the report, whose JSON lists them too.</summary>
    public int Show(Report report, IEnumerable<string> warnings)
    {
        Terminal.Warn(warnings);
        report.Json["warnings"] = warnings.ToJson();
        return Show(report);
    }
}
