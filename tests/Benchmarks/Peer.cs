using System.Diagnostics;
using System.Globalization;

namespace GtgActors.Benchmarks;

/// <summary>An independent native solver of the paper's problem, which is not part of this project.</summary>
internal sealed class Peer(string executable)
{
    public const string Variable = "GTG_PEER";

    public static Peer? Installed =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? new(path) : null;

    /// <summary>
    /// The time is the peer's own, for its solve alone: "... cost C seconds S ..." on standard error.
    /// </summary>
    public Lap Solve(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(
                executable, arguments)
            { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        var said = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new Lap(After("seconds"), After("cost"));

        double After(string word) => said.Split().SkipWhile(each => each != word).ElementAtOrDefault(1) is { } figure
            ? double.Parse(figure, CultureInfo.InvariantCulture)
            : throw new InvalidOperationException(
                $"{Variable}: {executable} did not report its {word}. It said: {said}");
    }
}
