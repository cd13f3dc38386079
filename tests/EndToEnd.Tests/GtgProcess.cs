using System.Collections.Concurrent;
using System.Diagnostics;

namespace GtgActors.EndToEnd.Tests;

/// <summary>The real program, in a process of its own.</summary>
internal sealed class GtgProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> errors = new();

    /// <param name="launcher">A command that ends by executing its remaining arguments; empty for none.</param>
    public GtgProcess(string[] launcher, params string[] args)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] line = [.. launcher, dotnet, Path.Combine(AppContext.BaseDirectory, "gtg.dll"), .. args];
        process = Process.Start(new ProcessStartInfo(line[0], line[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.OutputDataReceived += (_, data) => output.Enqueue(data.Data ?? "");
        process.ErrorDataReceived += (_, data) => errors.Enqueue(data.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Error => string.Join('\n', errors).Trim();

    public string Out => string.Join('\n', output).Trim();

    public void Type(string keys) => process.StandardInput.Write(keys);

    /// <summary>The first line of standard output that holds the text.</summary>
    public async Task<string> LineAsync(string text)
    {
        await Wait.UntilAsync(() => process.HasExited || output.Any(line => line.Contains(text)), $"'{text}' from gtg");
        return output.FirstOrDefault(line => line.Contains(text))
            ?? throw new InvalidOperationException($"gtg ended: {Error}");
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Patience);
        return process.ExitCode;
    }

    public async Task<int> SignalAsync(string signal)
    {
        await Shell.RunAsync($"kill -{signal} {Id}");
        return await ExitAsync();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
