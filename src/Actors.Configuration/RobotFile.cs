using System.Globalization;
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
    internal const string SimulatedNote = "# Measured on a SIMULATED robot. Do not use it for a real one.\n";

    private const string CalibrationTitle = "calibration";
    private const string RunOnlyTitle = "settings for the calibration run only";

    private readonly string name;
    private readonly string text;

    /// <param name="file">Null for the default robot. A block left in it from a calibration run is dropped.</param>
    public RobotFile(InputFile? file)
    {
        name = file?.Name ?? "the default robot";
        text = WithoutBlock(file?.Text() ?? "", RunOnlyTitle);
        Settings = SettingsOn(RigChoice.Default);
    }

    public Settings Settings { get; }

    public Settings SettingsOn(RigChoice rig) => SettingsFile.Load(rig, [InputFile.FromText(name, text)]);

    /// <summary>The file with a wide cable tolerance: uncalibrated cables disagree, which looks like slip.</summary>
    public string ForCalibrationRun() => WithBlock(text, RunOnlyTitle, "robot.safety.cable-tolerance = 200mm");

    /// <summary>The file with the results of a calibration, in place of any earlier ones.</summary>
    /// <exception cref="CalibrationException">A measured value is outside the range of its setting.</exception>
    public string With(RobotSpec found, bool isSimulated = false)
    {
        var others = WithoutBlock(text, CalibrationTitle);
        var note = isSimulated ? SimulatedNote : "";
        var written = WithBlock(others, CalibrationTitle, note + string.Join('\n', Lines(found)));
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

    private static IEnumerable<string> Lines(RobotSpec found)
    {
        static string List(IEnumerable<double> values, string format) =>
            $"[{string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)))}]";

        var (calibration, carriage) = (found.Calibration, found.Carriage);
        var offsets = calibration.PulleyOffsets.Select(offset => List([offset.X, offset.Y], "F5"));
        yield return "robot {";
        yield return "  calibration {";
        yield return $"    pulley-offsets = [{string.Join(", ", offsets)}]";
        yield return $"    length-linear = {List(calibration.LengthLinear, "F7")}";
        yield return $"    length-quadratic = {List(calibration.LengthQuadratic, "F8")}";
        if (calibration.FrictionScales.Count > 0)
            yield return $"    friction-scales = {List(calibration.FrictionScales, "F4")}";
        if (calibration.InertiaScales.Count > 0)
            yield return $"    inertia-scales = {List(calibration.InertiaScales, "F4")}";
        if (calibration.LengthDoubt > 0)
            yield return $"    length-doubt = {calibration.LengthDoubt:F5}";
        if (calibration.RigidityDoubt > 0)
            yield return $"    rigidity-doubt = {calibration.RigidityDoubt:F4}";
        yield return "  }";
        yield return $"  winch.friction = {found.Winch.Friction}";
        yield return $"  cable.rigidity = {found.Cable.Rigidity}";

        // Only a robot that has measured itself has these. Any other keeps following its owner's lines.
        if (calibration.InertiaScales.Count > 0)
        {
            yield return $"  winch.rotor-inertia = {found.Winch.RotorInertia:F8}";
            yield return $"  carriage {{ mass = {carriage.Mass}, empty-mass = {carriage.EmptyMass}, "
                + $"full-mass = {carriage.FullMass} }}";
        }

        yield return "}";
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
