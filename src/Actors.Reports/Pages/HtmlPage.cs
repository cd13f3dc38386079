using System.Xml.Linq;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Markup;
using static System.Net.WebUtility;

namespace GtgActors.Reports.Pages;

/// <summary>An HTML report in the web console's look, with its styles inside it, and the parts of one.</summary>
internal static class HtmlPage
{
    public const string ReportName = "report.html";

    /// <param name="outcome">The sentence below the title.</param>
    /// <param name="cssClass">Selects the rules of report.css.</param>
    public static string Of(string title, string outcome, string cssClass, params object?[] body)
    {
        var heading = HtmlEncode(Wording.Printable(title));
        var content = Element("div", body);

        // HTML takes <ul/> for an opening tag, so an empty element needs a closing tag. An image has none.
        foreach (var empty in content.Descendants().Where(element => element.IsEmpty && element.Name != "img"))
            empty.Value = "";
        return $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{heading} · gtg</title>
            <style>{Resource("tokens.css")}{Resource("report.css")}</style>
            <main class="{cssClass}">
            <header><p class="brand">{Resource("icon.svg")}gtg</p><h1>{heading}</h1></header>
            <p class="outcome">{HtmlEncode(outcome)}</p>
            {content}
            </main>
            </html>

            """;
    }

    public static XElement Figure(string caption, XElement content) =>
        Element("figure", Element("figcaption", caption), content);

    public static XElement Image(string file, string description) =>
        Element("img", ("src", file), ("alt", description));

    public static XElement Notes(IEnumerable<string> notes) => Element("ul", notes.Select(note => Element("li", note)));

    /// <summary>A grid of labelled values.</summary>
    public static XElement Tiles<T>(IEnumerable<(string Label, T Value)> tiles) =>
        Element("dl", tiles.Select(tile => Element("div", Element("dt", tile.Label), Element("dd", tile.Value))));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
