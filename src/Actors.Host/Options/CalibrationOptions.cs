using System.Text;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Calibration.Auto;

namespace GtgActors.Host.Options;

/// <summary>The options that the ways of calibrating have in common.</summary>
internal static class CalibrationOptions
{
    public static readonly Option<string> Top = Text("--top", "LENGTH", "As taped between the two top pulleys.");
    public static readonly Option<string> Right = Text("--right", "LENGTH", "As taped between the two right pulleys.");
    public static readonly Option<string> Target = Text(
        "--out", "ROBOT.conf", "The robot file to write (default: only report).");

    /// <summary>Null if neither length is given.</summary>
    public static TapedLengths? Taped(CommandRun run) => (run.Get(Top), run.Get(Right)) switch
    {
        (null, null) => null,
        ({ } top, { } right) => new TapedLengths(Top.Length(top), Right.Length(right)),
        _ => throw new InputException($"{Top.Name} and {Right.Name} go together. Give both."),
    };

    public static RobotFile OpenRobot(CommandRun run) => new(run.SettingsFiles is [var file, ..] ? file : null);

    /// <summary>The robot file to write, or null.</summary>
    /// <param name="inputs">Files that it must not replace.</param>
    public static string? CheckedTarget(CommandRun run, params string?[] inputs)
    {
        if (run.Get(Target) is not { } target)
            return null;
        if (Path.GetFileName(target).Length == 0 || Directory.Exists(target)
            || inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == Path.GetFullPath(target)))
        {
            throw new InputException(
                $"--out is '{target}', which is a folder or an input. Name a robot file to write.");
        }

        return target;
    }

    public static void MakeFolderFor(string? target)
    {
        if (target is not null)
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
    }

    public static void Write(string robotFile, string? target)
    {
        if (target is null)
            return;
        MakeFolderFor(target);
        AtomicFile.Write(target, Encoding.UTF8.GetBytes(robotFile));
    }
}
