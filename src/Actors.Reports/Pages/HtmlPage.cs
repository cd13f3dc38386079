using static System.Net.WebUtility;

namespace GtgActors.Reports.Pages;

/// <summary>A report that stands by itself, in the console's look.</summary>
internal static class HtmlPage
{
    /// <param name="title">Text.</param>
    /// <param name="outcome">Text.</param>
    /// <param name="body">Markup.</param>
    public static string Of(string title, string outcome, string cssClass, string body) => $"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{HtmlEncode(title)} · gtg</title>
        <style>{Resource("tokens.css")}{Resource("report.css")}</style>
        <main class="{cssClass}">
        <header><p class="brand">{Resource("icon.svg")}gtg</p><h1>{HtmlEncode(title)}</h1></header>
        <p class="outcome">{HtmlEncode(outcome)}</p>
        {body}
        </main>
        </html>

        """;

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
