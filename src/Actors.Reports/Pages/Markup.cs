using System.Xml.Linq;

namespace GtgActors.Reports.Pages;

/// <summary>Pieces of the pages that are built as XML.</summary>
internal static class Markup
{
    /// <summary>XML cannot hold control characters, which a file's name may have.</summary>
    public static string Legal(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static string Page(string title, string outcome, params object?[] body) =>
        HtmlPage.Of(Legal(title), outcome, "chaos", $"{new XElement("div", body)}");

    public static XElement Of(string name, string cssClass, params object[] content) =>
        new(name, new XAttribute("class", cssClass), content);

    public static XElement Figure(string caption, XElement content) =>
        new("figure", new XElement("figcaption", caption), content);

    /// <summary>A grid of labelled figures.</summary>
    public static XElement Tiles<T>(IEnumerable<(string Label, T Figure)> figures) => new(
        "dl", "", figures.Select(each => new XElement("div", new XElement("dt", each.Label), new XElement("dd", each.Figure))));

    /// <summary>Sets attributes, with numbers to a tenth.</summary>
    public static XElement With(this XElement element, params (string Name, object Value)[] attributes)
    {
        foreach (var (name, value) in attributes)
            element.SetAttributeValue(name, value is double number ? Math.Round(number, 1) : value);
        return element;
    }
}
