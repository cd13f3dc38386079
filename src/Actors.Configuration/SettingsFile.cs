using GtgActors.Files;
using GtgActors.Files.Hocon;

namespace GtgActors.Configuration;

/// <summary>The settings in force: the embedded defaults of config/hocon, then each of the user's files.</summary>
public static class SettingsFile
{
    private static readonly string[] DefaultFiles =
        ["reference-robot", "planning", "reference-rig", "runtime", "service", "murals", "cluster"];
    private static readonly Lazy<Settings> Embedded = new(() => Overlay(new Settings(), DefaultFiles.Select(BuiltIn)!));
    private static readonly Lazy<RigSpec> MeasuredRig =
        new(() => Overlay(Embedded.Value.Clone(), [BuiltIn("measured-rig")!]).Simulation);

    /// <summary>The reference robot on the default rig, in a copy that the caller may change.</summary>
    public static Settings Defaults => Load(RigChoice.Default);

    /// <param name="pathsOrNames">Files, or the names of built-in ones such as <c>frame-20m</c>.</param>
    public static Settings Load(params IEnumerable<string> pathsOrNames) => Load(RigChoice.Default, pathsOrNames);

    public static Settings Load(RigChoice rig, params IEnumerable<string> pathsOrNames) =>
        Load(rig, pathsOrNames.Select(Open));

    public static InputFile Open(string path) => (File.Exists(path) ? null : BuiltIn(path)) ?? Read(path);

    public static Settings Load(IEnumerable<InputFile> files) => Load(RigChoice.Default, files);

    public static Settings Load(RigChoice rig, IEnumerable<InputFile> files)
    {
        var all = files.ToList();
        var settings = Overlay(Embedded.Value.Clone(), all);
        if (SettingsRules.FirstProblem(settings) is { } problem)
            throw new InputException($"{string.Join(" and ", all.Select(file => file.Name))}: {problem}");
        settings.Simulation = RigFor(rig, settings.Robot, all);
        return settings;
    }

    /// <summary>The chosen rig on this robot's drawn frame, with the files' `simulation` blocks laid over it.</summary>
    public static RigSpec RigFor(RigChoice rig, RobotSpec robot, params IEnumerable<InputFile> files)
    {
        var spec = rig.Seed is { } seed
            ? BuiltRig.Draw(seed, MeasuredRig.Value, robot)
            : (rig == RigChoice.Measured ? MeasuredRig.Value : Embedded.Value.Simulation).Clone();
        return Overlay(new Settings { Simulation = spec }, files).Simulation;
    }

    // An empty file is refused: a failed copy leaves one, and it would silently give the reference robot.
    public static InputFile Read(string path)
    {
        var file = InputFile.Read(path, HoconFile.MaxBytes);
        return string.IsNullOrWhiteSpace(file.Text())
            ? throw file.Error("this file is empty. Write your settings in it, or leave it out.")
            : file;
    }

    public static Settings Overlay(Settings settings, IEnumerable<InputFile> files)
    {
        foreach (var file in files)
            new HoconBinder(file).Bind(HoconFile.Parse(file), settings);
        return settings;
    }

    public static InputFile? BuiltIn(string name)
    {
        using var stream = typeof(SettingsFile).Assembly.GetManifestResourceStream($"hocon/{name}.conf");
        if (stream is null)
            return null;
        using var reader = new StreamReader(stream);
        return InputFile.FromText($"{name}.conf", reader.ReadToEnd());
    }
}
