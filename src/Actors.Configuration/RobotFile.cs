using System.Text.RegularExpressions;
using GtgActors.Files;
using GtgActors.Planning.Calibration;

namespace GtgActors.Configuration;

/// <summary>
/// An owner's settings file, comments and all. What calibration adds goes in a marked block at its end, where it
/// overrides the rest and can be taken out again.
/// </summary>
internal sealed partial class RobotFile
{
    private const string Found = "calibration", ForGrid = "settings for the calibration run only";

    private readonly string name, text;

    /// <param name="file">Null for the default robot. The block for the calibration run is left out of it.</param>
    public RobotFile(InputFile? file)
    {
        name = file?.Name ?? "the default robot";
        text = Without(file?.Text() ?? "", ForGrid);
        Settings = SettingsFile.Load([InputFile.FromText(name, text)]);
    }

    public Settings Settings { get; }

    /// <summary>The cables of a robot that is not yet calibrated disagree, which would be taken for slip.</summary>
    public string ForCalibrationRun() => With(text, ForGrid, "robot.safety.cable-tolerance = 200mm");

    /// <exception cref="CalibrationException">The findings are beyond what a robot file may say.</exception>
    public string With(RobotSpec found)
    {
        var calibration = found.Calibration;
        var offsets = calibration.PulleyOffsets.Select(offset => $"[{offset.X:F5}, {offset.Y:F5}]");
        var written = With(Without(text, Found), Found, $$"""
            robot {
              calibration {
                pulley-offsets = [{{string.Join(", ", offsets)}}]
                length-linear = [{{string.Join(", ", calibration.LengthLinear.Select(c => $"{c:F7}"))}}]
                length-quadratic = [{{string.Join(", ", calibration.LengthQuadratic.Select(c => $"{c:F8}"))}}]
              }
              winch.friction = {{found.Winch.Friction}}
              cable.rigidity = {{found.Cable.Rigidity}}
            }
            """);
        try
        {
            SettingsFile.Load([InputFile.FromText("The result", written)]);
            return written;
        }
        catch (InputException error)
        {
            throw new CalibrationException($"{error.Message} Check the pulleys and the drum radius in {name}.", error);
        }
    }

    private static string Without(string text, string title) =>
        Block().Replace(text, block => block.Groups["title"].Value == title ? "" : block.Value);

    private static string With(string text, string title, string settings)
    {
        var block = $"# Begin {title}, written by gtg calibrate.\n{settings}\n# End {title}.\n";
        var end = InBraces().Match(text) is { Success: true } whole ? whole.Groups["end"].Index : text.Length;
        return $"{text[..end].TrimEnd()}\n\n{block}{text[end..]}".TrimStart();
    }

    [GeneratedRegex(
        @"^# Begin (?<title>[a-z ]+), written by gtg calibrate\.\n(.*\n)*?# End [a-z ]+\.\n?",
        RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Block();

    // A file that is one object in braces, as JSON is, has nothing but comments outside them.
    [GeneratedRegex(@"\A(\s|(#|//).*\n)*\{[\s\S]*?(?<end>\})(\s|(#|//).*(\n|\z))*\z", RegexOptions.NonBacktracking)]
    private static partial Regex InBraces();
}
