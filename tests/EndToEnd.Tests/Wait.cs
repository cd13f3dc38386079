using System.Diagnostics;

namespace GtgActors.EndToEnd.Tests;

internal static class Wait
{
    /// <summary>Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static Task UntilAsync(Func<bool> condition, string what) =>
        ForAsync(() => Task.FromResult(condition()), holds => holds, what);

    public static async Task<T> ForAsync<T>(
        Func<Task<T>> read, Func<T, bool> condition, string what, int intervalMs = 25)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(intervalMs))
        {
            var value = await read();
            if (condition(value))
                return value;
            Assert.True(clock.Elapsed < Patience, $"Still waiting for {what}: {value}");
        }
    }
}
