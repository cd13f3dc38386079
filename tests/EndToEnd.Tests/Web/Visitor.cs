using System.Collections.Concurrent;
using System.Numerics;
using System.Text;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace GtgActors.EndToEnd.Tests.Web;

/// <summary>Someone at a page, who goes by its words and its picture.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> errors = new();

    public Visitor(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Dialog += (_, dialog) => errors.Enqueue($"A dialog: {dialog.Message}");
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal))
                errors.Enqueue(message.Text);
        };
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public async Task SignInAsync(Site site)
    {
        await Page.GotoAsync($"{site.Address}#token={site.Token}");
        await SeesAsync("#link", "Live");
    }

    public ILocator Button(string name, string within = "body") =>
        this[within].GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task PressAsync(string name, string within = "body") => Button(name, within).ClickAsync();

    /// <summary>Presses a button that asks again. On a busy machine its question may lapse unanswered.</summary>
    public Task ConfirmAsync(string name, string within = "body") =>
        Button(name, within).EvaluateAsync("button => { button.click(); button.click(); }");

    public Task OpenTabAsync(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    public Task SeesAsync(string selector, string text) => Assertions.Expect(this[selector]).ToContainTextAsync(text);

    public Task ChooseFileAsync(string name, string content) => this["#file"].SetInputFilesAsync(
        new FilePayload { Name = name, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(content) });

    public Task PreviewedAsync() => Assertions.Expect(this["#submit"]).ToBeEnabledAsync();

    /// <summary>The share of one frame's area that has paint on a canvas, whatever size the wall is drawn at.</summary>
    public async Task<double> CoverAsync(string canvas = "#paint")
    {
        // A page that has just loaded has its canvas at once, but no frame until the service has sent the scene.
        await Assertions.Expect(this[".frame"].First).ToBeAttachedAsync();
        return await this[canvas].EvaluateAsync<double>("""
            canvas => {
                const frame = document.querySelector('.frame').getBBox();
                const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return data.filter((alpha, i) => i % 4 === 3 && alpha > 127).length / (frame.width * frame.height);
            }
            """);
    }

    /// <summary>Waits for about this much paint. Edges that are drawn twice come out fuller.</summary>
    public Task SeesPaintAsync(double cover) =>
        Wait.ForAsync(() => CoverAsync(), seen => Math.Abs(seen - cover) <= 0.2 * cover, $"paint to cover {cover}");

    /// <summary>The share of places in the reference robot's frame at which the picture has paint.</summary>
    public Task<double> PaintedShareAsync(IEnumerable<Vector2> places) => this["#paint"].EvaluateAsync<double>(
        """
        (canvas, places) => {
            const frame = document.querySelector('.frame').getBBox();
            const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
            const pixel = ([x, y]) => Math.floor(frame.x + frame.width * (0.5 + x / 3.04))
                + canvas.width * Math.floor(frame.y + frame.height * (0.5 - y / 2.44));
            return places.filter(place => data[4 * pixel(place) + 3] > 0).length / places.length;
        }
        """,
        places.Select(place => new double[] { place.X, place.Y }).ToArray());

    /// <summary>Checks names, roles and contrast with axe, and that nothing is wider than the screen.</summary>
    public async Task AssertAccessibleAsync()
    {
        // A page that is not live is dimmed on purpose, and a busy machine can make it so at any moment.
        await Page.EvaluateAsync("""
            () => {
                const sheet = new CSSStyleSheet();
                sheet.replaceSync('.live, #summary { filter: none !important; opacity: 1 !important }');
                document.adoptedStyleSheets = [sheet];
            }
            """);
        Assert.Empty((await Page.RunAxe()).Violations.SelectMany(
            violation => violation.Nodes.Select(node => $"{violation.Id}: {node.Html}")));
        Assert.Equal(Page.ViewportSize!.Width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    /// <summary>Fails the test if the page threw, or broke its content security policy.</summary>
    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(errors);
    }
}
