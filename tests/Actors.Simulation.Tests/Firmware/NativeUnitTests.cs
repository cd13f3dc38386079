using System.Diagnostics;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Builds and runs firmware/tests, so that one command tests both languages.</summary>
public sealed class NativeUnitTests
{
    [Fact]
    public async Task The_firmwares_own_unit_tests_pass()
    {
        var build = Path.Combine(AppContext.BaseDirectory, "firmware-tests");
        await Run("cmake", "-S", Repository.PathOf("firmware"), "-B", build, "-DCMAKE_BUILD_TYPE=Debug");
        await Run("cmake", "--build", build, "--target", "gtg_firmware_tests", "-j", $"{Environment.ProcessorCount}");
        var said = await Run(Path.Combine(build, "gtg_firmware_tests"));

        Assert.Contains(" tests, 0 failed", said, StringComparison.Ordinal);
    }

    private static async Task<string> Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var said = await output + await errors;
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', arguments)} failed:\n{said}");
        return said;
    }
}
