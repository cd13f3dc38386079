using System.Text.RegularExpressions;
using Akka.Configuration;
using Akka.Configuration.Hocon;

namespace GtgActors.Files.Hocon;

/// <summary>Parses a user's HOCON with Akka's parser, after refusing what that parser misreads or crashes on.</summary>
public static partial class HoconFile
{
    public const int MaxBytes = InputFile.Megabyte;
    private const int MaxDepth = 32;

    // How much of "name = value" has been read.
    private enum Progress
    {
        Nothing,
        Name,
        Separator,
        Value,
    }

    public static HoconObject Parse(InputFile file)
    {
        var text = file.Text().Replace('\u00A0', ' ');
        CheckStructure(file, text);
        try
        {
            return Parser.Parse(WithoutCommasAfterBlocks(text), null).Value.GetObject() ?? new HoconObject();
        }
        catch (Exception error) when (error is FormatException or ConfigurationException or NotSupportedException
                                          or ArgumentException or IndexOutOfRangeException)
        {
            throw file.Error($"not valid HOCON: {error.Message}", error);
        }
    }

    // Akka's parser gives no line numbers, accepts unclosed brackets, and recurses without a bound. In a list, it loops
    // for ever at a character that cannot be part of an unquoted value.
    private static void CheckStructure(InputFile file, string text)
    {
        var open = new Stack<(char Bracket, int Index)>();
        var progress = Progress.Nothing;
        static string Closer(char bracket) => bracket == '{' ? "}" : "]";
        InputException At(int index, string problem) => file.Error(text.AsSpan(0, index).Count('\n') + 1, problem);
        foreach (Match token in Tokens().Matches(text))
        {
            if (token.Groups["problem"].Success)
                throw At(token.Index, ExplainProblem(token.Value));
            var within = open.TryPeek(out var innermost) ? innermost.Bracket : ' ';
            if (within == '{' && IsMisplaced(token.Value, progress))
                throw At(token.Index, $"this '{token.Value}' is out of place. Write each setting as name = value.");
            progress = ProgressAfter(token.Value, progress);
            if (within == '[' && token.Groups["reserved"].Success)
                throw At(token.Index, $"a list cannot hold a bare '{token.Value}'. Remove it, or quote that value.");
            if (token.Value is "{" or "[")
                open.Push((token.Value[0], token.Index));
            else if (token.Value is "}" or "]" && (!open.TryPop(out var top) || token.Value != Closer(top.Bracket)))
                throw At(token.Index, $"this '{token.Value}' closes nothing. Check the brackets above it.");
            if (open.Count > MaxDepth)
                throw At(token.Index, $"nested deeper than the limit of {MaxDepth}.");
        }

        if (open.TryPop(out var unclosed))
            throw At(unclosed.Index, $"this '{unclosed.Bracket}' is never closed.");
    }

    // HOCON allows a comma after a block, but Akka's parser accepts one only in a list. Others become line ends.
    private static string WithoutCommasAfterBlocks(string text)
    {
        var plain = text.ToCharArray();
        var open = new Stack<string>();
        foreach (Match token in Tokens().Matches(text))
        {
            if (token.Value is "{" or "[")
                open.Push(token.Value);
            else if (token.Value is "}" or "]" && open.Pop() == "{" && !(open.TryPeek(out var outer) && outer == "[")
                && text.AsSpan(token.Index + 1).TrimStart() is [',', .. var rest])
                plain[^(rest.Length + 1)] = '\n';
        }

        return new string(plain);
    }

    // A bracket where a name or a value is due. Akka's parser would skip it, and then mistake an object for a list.
    private static bool IsMisplaced(string token, Progress progress) => (token, progress)
        is ("{" or "[", Progress.Nothing) or ("[" or "}", Progress.Name) or ("}", Progress.Separator);

    private static Progress ProgressAfter(string token, Progress progress) => (token[0], progress) switch
    {
        ('#' or '/', _) or ('\n', not Progress.Value) => progress,
        ('=' or ':', Progress.Name) => Progress.Separator,
        ('{' or ',' or '\n' or '=' or ':', _) => Progress.Nothing,
        ('[' or ']' or '}', _) or (_, Progress.Separator or Progress.Value) => Progress.Value,
        _ => Progress.Name,
    };

    private static string ExplainProblem(string token) => token.Trim() switch
    {
        "\"" => "this quotation mark is never closed.",
        "${" => "substitutions are not supported. Write the value out.",
        "include" => "includes are not supported. Put the settings in this file.",
        "\u201C" or "\u201D" => "curly quotation marks. Use straight ones.",
        ['=' or ':', .., '#'] => "'#' starts a comment, so this has no value. Put colours in quotes.",
        ['=' or ':', ..] => "a decimal comma. Write numbers with a point.",
        _ => $"nested deeper than the limit of {MaxDepth}.",
    };

    // Strings, comments, brackets, separators and words. The group "problem" holds what ExplainProblem describes.
    [GeneratedRegex(
        """"
        """[\s\S]*?""" | "(?:[^"\\\n]|\\.)*" | (?:\#|//).* | [{}\[\]]
        | (?<problem> ["\u201C\u201D] | \$\{ | ^[ \t]*include(?=[ \t]+\S) | [=:][ \t]*\#
          | [=:][ \t]*-?[0-9]+,[0-9] | (?<![\w.-])(?>[\w-]+\.){32} )
        | (?<reserved> [$:=`^?!@*&\\] ) | [,\n] | [\w.-]+
        """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex Tokens();
}
