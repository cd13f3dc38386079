using Microsoft.Playwright;

namespace GtgActors.EndToEnd.Tests.Web;

/// <summary>The machine's own Chromium, started when a test first needs it, and able to reach only loopback.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>GTG_CHROMIUM, or else the first on the PATH; null without one.</summary>
    public static string? Program { get; } = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "chromium-browser", "google-chrome" }
        select Path.Combine(folder, name))
        .Prepend(Environment.GetEnvironmentVariable("GTG_CHROMIUM")).FirstOrDefault(File.Exists);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    internal async Task<Visitor> OpenAsync(bool isPhone = false)
    {
        Assertions.SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds);
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Program,
            Args =
            [
                "--disable-background-networking", "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            ],
        });
        var page = await browser.NewPageAsync(new()
        {
            ViewportSize = isPhone ? new() { Width = 390, Height = 844 } : new() { Width = 1280, Height = 800 },
            IsMobile = isPhone,
            HasTouch = isPhone,

            // Animation is dear without a graphics card. The phone is small enough to test it on.
            ReducedMotion = isPhone ? ReducedMotion.NoPreference : ReducedMotion.Reduce,
        });
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        return new Visitor(page);
    }
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = OperatingSystem.IsLinux() && Chromium.Program is not null
        ? null
        : "Needs Linux, and Chromium on the PATH or in GTG_CHROMIUM.";
}
