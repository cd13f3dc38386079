using System.Text.RegularExpressions;
using GtgActors.Files;
using GtgActors.Host.Options;

namespace GtgActors.Host.Commands;

/// <summary>Writes the command that paints what a stopped <c>gtg paint</c> has left, for a POSIX shell.</summary>
internal static partial class RestOfJob
{
    /// <summary>The sentence to show; empty if the job's plan is of no more use.</summary>
    /// <param name="folder">Holds the results of the run that stopped.</param>
    public static string HowToPaint(CommandRun run, string folder, Plan plan, Job job)
    {
        var paint = plan.Legs.SelectMany(leg => leg.Knots.Paint).ToList();
        var knot = (int)Math.Round(job.Progress * paint.Count);
        if (knot >= paint.Count || (paint.Contains(true) && paint.IndexOf(true, knot) < 0))
            return "Nothing is left to paint.";

        // A calibration changes the robot's settings, and a plan is good only for those that it was made with.
        // A robot that is only too heavy for its plan may go on without one, more slowly.
        if (job.Advice is { Cause: Cause.NeedsCalibration } advice
            && !advice.Remedy.Contains("--speed-limit", StringComparison.Ordinal))
            return "";
        var seed = run.FirstGiven(RobotOptions.Seed) is null ? null : $"{run.Get(RobotOptions.Seed)}";
        string[] words =
        [
            "gtg", "paint", Path.GetFullPath(Path.Combine(folder, "plan.pb")),
            .. Pair(RobotOption, run.Get(RobotOption) is { } robot ? Rereadable(robot, run, folder) : null),
            .. Pair(RigOption, run.Get(RigOption)),
            .. Pair(RobotOptions.Link, run.Get(RobotOptions.Link)),
            .. Pair(RobotOptions.Seed, seed),
            .. Pair(DataOption, run.Get(DataOption) is { Length: > 0 } data ? Path.GetFullPath(data) : null),
            .. Flag(JobOptions.DryRun, job.DryRun),
            .. Flag(JsonOption, run.WantsJson),
            .. Pair(OutOption, UnusedFolderIn(folder)),
            .. Pair(JobOptions.From, $"{knot * Knots.Step:0.00}s"),
        ];
        return $"To paint the rest: {string.Join(' ', words.Select(Quoted))}";
    }

    private static string[] Pair(Option option, string? value) => value is null ? [] : [option.Name, value];

    private static string[] Flag(Option option, bool isSet) => isSet ? [option.Name] : [];

    private static string UnusedFolderIn(string folder) => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.GetFullPath(Path.Combine(folder, number == 1 ? "rest" : $"rest-{number}")))
        .First(path => !Path.Exists(path));

    // Settings that came through a pipe cannot be read again, so a copy is kept with the results.
    private static string Rereadable(string robot, CommandRun run, string folder)
    {
        if (!File.Exists(robot))
            return robot;
        var (file, bytes) = (new FileInfo(robot), run.SettingsFiles[0].Bytes);
        if (file is { LinkTarget: null } && file.Length == bytes.Length)
            return file.FullName;
        var copy = Path.GetFullPath(Path.Combine(folder, "robot-as-given.conf"));
        AtomicFile.Write(copy, bytes.ToArray());
        return copy;
    }

    // The terminal is shown no control character, so the shell has to make those itself.
    private static string Quoted(string word) => PlainWord().IsMatch(word)
        ? word
        : $"'{string.Concat(word.Select(letter => letter switch
        {
            '\'' => @"'\''",
            (< ' ' or '\x7f') and not '\n' => $"'\"$(printf '\\{Convert.ToString(letter, 8)}')\"'",
            _ => $"{letter}",
        }))}'";

    [GeneratedRegex(@"\A[\w./:,+-]+\z")]
    private static partial Regex PlainWord();
}
