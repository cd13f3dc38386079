using System.Diagnostics;

namespace GtgActors.EndToEnd.Tests;

internal static class Shell
{
    public static async Task RunAsync(string script) => Assert.True(await Task.Run(() => Succeeds(script)), script);

    public static bool Succeeds(string script)
    {
        using var shell = Process.Start(new ProcessStartInfo("sh", ["-c", script]) { RedirectStandardError = true })!;
        shell.WaitForExit();
        return shell.ExitCode == 0;
    }
}

/// <summary>These tests use Linux's signals and pseudo-terminals, and report themselves skipped elsewhere.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class LinuxFactAttribute : FactAttribute
{
    /// <param name="needs">A shell command that must work here too.</param>
    public LinuxFactAttribute(string? needs = null) =>
        Skip = !OperatingSystem.IsLinux()
            ? "Needs Linux."
            : needs is null || Shell.Succeeds(needs) ? null : $"Needs '{needs}' to work.";
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
