using GtgActors.Reports.Formats;

namespace GtgActors.Host.Output;

/// <summary>Where a command prints: results on standard output, progress and errors on standard error.</summary>
/// <param name="IsInteractive">Whether a person is watching standard error.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    // Messages quote users' files, whose escape sequences a terminal would obey, so they are made printable.
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            Error.WriteLine($"warning: {Wording.Printable(warning)}");
    }

    /// <summary>Prints an error, and returns the exit status.</summary>
    public int Fail(string error, int status = ExitStatus.Failed)
    {
        Error.WriteLine($"error: {Wording.Printable(error)}");
        return status;
    }
}

/// <summary>Carries the terminal through the parser to the action of a command.</summary>
internal sealed class TerminalConfiguration(Terminal terminal) : InvocationConfiguration
{
    public Terminal Terminal => terminal;
}
