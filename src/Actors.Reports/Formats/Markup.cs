using System.Xml.Linq;

namespace GtgActors.Reports.Formats;

/// <summary>Builds the elements of HTML, SVG and XML files, in which a user's text always stays text.</summary>
internal static class Markup
{
    /// <param name="content">
    /// A pair such as <c>("fill", "red")</c> is an attribute. The rest is text, elements, or lists of elements.
    /// </param>
    public static XElement Element(string name, params object?[] content) => new(name, content.Select(NodeOf));

    private static object? NodeOf(object? item) => item switch
    {
        System.Runtime.CompilerServices.ITuple and [string name, { } value] => new XAttribute(name, NodeOf(value)!),
        double number => Math.Round(number, 2),
        // XML cannot hold control characters, which a file's name may have.
        string text => Wording.Printable(text),
        _ => item,
    };
}
