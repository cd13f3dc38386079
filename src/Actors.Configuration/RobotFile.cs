using System.Text.RegularExpressions;
using GtgActors.Files;
using GtgActors.Planning.Calibration;

namespace GtgActors.Configuration;

/// <summary>
/// Edits the text of an owner's settings file, and keeps its comments. What calibration adds goes in a marked block at
/// the file's end, where it overrides the rest and can be taken out again.
/// </summary>
public sealed partial class RobotFile
{
    private const string CalibrationTitle = "calibration";
    private const string RunOnlyTitle = "settings for the calibration run only";

    private readonly string name;
    private readonly string text;

    /// <param name="file">Null for the default robot. A block left in it from a calibration run is dropped.</param>
    public RobotFile(InputFile? file)
    {
        name = file?.Name ?? "the default robot";
        text = WithoutBlock(file?.Text() ?? "", RunOnlyTitle);
        Settings = SettingsFile.Load([InputFile.FromText(name, text)]);
    }

    public Settings Settings { get; }

    /// <summary>The file with a wide cable tolerance: uncalibrated cables disagree, which looks like slip.</summary>
    public string ForCalibrationRun() => WithBlock(text, RunOnlyTitle, "robot.safety.cable-tolerance = 200mm");

    /// <summary>The file with the results of a calibration, in place of any earlier ones.</summary>
    /// <exception cref="CalibrationException">A measured value is outside the range of its setting.</exception>
    public string With(RobotSpec found)
    {
        var calibration = found.Calibration;
        var offsets = calibration.PulleyOffsets.Select(offset => $"[{offset.X:F5}, {offset.Y:F5}]");
        var written = WithBlock(WithoutBlock(text, CalibrationTitle), CalibrationTitle, $$"""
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

    private static string WithoutBlock(string text, string title) =>
        Block().Replace(text, block => block.Groups["title"].Value == title ? "" : block.Value);

    private static string WithBlock(string text, string title, string settings)
    {
        var block = $"# Begin {title}, written by gtg calibrate.\n{settings}\n# End {title}.\n";
        var end = InBraces().Match(text) is { Success: true } whole ? whole.Groups["end"].Index : text.Length;
        return $"{text[..end].TrimEnd()}\n\n{block}{text[end..]}".TrimStart();
    }

    [GeneratedRegex(
        @"^# Begin (?<title>[a-z ]+), written by gtg calibrate\.\n(.*\n)*?# End [a-z ]+\.\n?",
        RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex Block();

    // Matches a file that is one object in braces, as JSON is. A new block must go before its closing brace.
    [GeneratedRegex(@"\A(\s|(#|//).*\n)*\{[\s\S]*?(?<end>\})(\s|(#|//).*(\n|\z))*\z", RegexOptions.NonBacktracking)]
    private static partial Regex InBraces();
}
