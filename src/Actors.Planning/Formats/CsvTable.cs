using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace GtgActors.Planning.Formats;

/// <summary>
/// Reads a table as scripts and spreadsheets save it, a row at a time. The separator is inferred from the header row.
/// Titles above the header, blank rows, '#' comments and empty cells at the end of a row are skipped.
/// </summary>
public sealed partial class CsvTable(InputFile file, string body, char separator, int headerLine) : IDisposable
{
    private const int MaxTitleLines = 200;
    private const int MaxNumberLength = 64;
    private const string Separators = ",;\t| ";

    private readonly SepReader rows = Rows(body, separator);
    private int linesAfterHeader;
    private char decimalMark;

    /// <summary>The columns' titles. A caller may replace them with fuller ones, made from the rows above.</summary>
    public ImmutableArray<string> Header { get; set; }

    /// <summary>The cells of the lines above the header.</summary>
    public IEnumerable<ImmutableArray<string>> Above { get; private init; } = [];

    /// <summary>The line of the file on which the current row starts.</summary>
    public int Line { get; private set; }

    /// <summary>Opens the table whose header has all these columns, named as in <see cref="Find"/>.</summary>
    public static CsvTable Open(InputFile file, params string[] columns) => Open(
        file,
        header => columns.All(column => header.Any(title => IsNamed(title, column))),
        $"the columns {string.Join(", ", columns.Select(column => column.Split('|')[0]))}");

    /// <summary>Opens the table below the first row that <paramref name="isHeader"/> accepts.</summary>
    /// <param name="expected">Describes that row, for the error message when there is none.</param>
    public static CsvTable Open(InputFile file, Func<ImmutableArray<string>, bool> isHeader, string expected)
    {
        var lines = file.Text().Split('\n', MaxTitleLines + 1);
        if (lines.All(string.IsNullOrWhiteSpace))
            throw file.Error($"the file is empty. It needs a header row with {expected}, then the data.");
        for (var index = 0; index < Math.Min(lines.Length, MaxTitleLines); index++)
        {
            foreach (var separator in Separators)
            {
                var header = Titles(lines[index].TrimStart('#'), separator);
                if (!isHeader(header))
                    continue;
                return new CsvTable(file, string.Join('\n', lines[(index + 1)..]), separator, index + 1)
                {
                    Header = header,
                    Above = lines[..index].Select(line => Titles(line, separator)),
                };
            }
        }

        throw file.Error($"no header row with {expected}. Save the table as CSV, with that row above the data.");
    }

    /// <summary>
    /// The column with this name, in any case and with or without a unit in brackets; null if there is none.
    /// "t|time" takes either name.
    /// </summary>
    public int? Find(string name) =>
        Enumerable.Range(0, Header.Length).Where(column => IsNamed(Header[column], name)).ToList() switch
        {
            [] => null,
            [var column] => column,
            [_, var second, ..] => throw file.Error(
                headerLine, $"more than one column means '{Header[second]}'. Remove or rename all but one."),
        };

    /// <summary>A column that must be there, and the factor from the unit in its title to the SI unit.</summary>
    public (int Index, double Scale) Column(string name, string unit)
    {
        var column = Find(name) ?? throw file.Error(headerLine, $"no column '{name.Split('|')[0]}'. Add it.");
        var given = NameAndUnit().Match(Header[column]).Groups["unit"].Value;
        var scale = Quantity.Parse($"1 {given}", unit) ?? throw file.Error(
            headerLine, $"the unit of '{Header[column]}' is not known. Give the column in {unit}.");
        return (column, scale);
    }

    /// <summary>Moves to the next row that holds data; false at the end.</summary>
    public bool Next()
    {
        while (MoveNext())
        {
            Line = headerLine + linesAfterHeader + 1;
            linesAfterHeader += 1 + rows.Current.Span.Count('\n');
            if (rows.Current.Span.Contains('\n'))
                CheckQuotes();
            var cells = rows.Current.ColCount;
            while (cells > 0 && Cell(cells - 1).IsEmpty)
                cells--;
            if (cells == 0 || (Cell(0).StartsWith('#') && !SpreadsheetError().IsMatch(Cell(0))))
                continue;
            if (cells > Header.Length)
            {
                throw Error($"{cells} cells under a header of {Header.Length}. Name every column, and with decimal "
                    + "commas separate the cells by semicolons.");
            }

            return true;
        }

        return false;
    }

    /// <summary>The cell without its padding and outer quotes; empty past the end of a short row.</summary>
    public ReadOnlySpan<char> Cell(int column) =>
        column < rows.Current.ColCount ? Unquoted(rows.Current[column].Span) : [];

    public double Number((int Index, double Scale) column) => Number(column.Index) * column.Scale;

    public double Number(int column)
    {
        var cell = Cell(column);
        Span<char> plain = stackalloc char[MaxNumberLength];
        plain = plain[..(cell.TryCopyTo(plain) ? cell.Length : 0)];
        plain.Replace(',', '.');
        plain.Replace('\u2212', '-');
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number))
        {
            throw BadCell(column, "Give a plain number, without a unit or thousands separators.");
        }

        // Mixed marks are refused: in a table that has 0.5, the comma of 1,234 probably separates thousands.
        if (cell.IndexOfAny('.', ',') is >= 0 and var at)
        {
            if (decimalMark != default && decimalMark != cell[at])
                throw BadCell(column, $"Earlier numbers have '{decimalMark}' for decimals. Use one mark throughout.");
            decimalMark = cell[at];
        }

        return number;
    }

    public bool Flag(int column) => Cell(column) switch
    {
        "1" => true,
        "0" => false,
        var cell => cell.ToString().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" or "T" or "Y" => true,
            "FALSE" or "NO" or "OFF" or "F" or "N" => false,
            var other => Quantity.Parse(other.Replace(',', '.'), "") switch
            {
                1 => true,
                0 => false,
                _ => throw BadCell(column, "Give 1 or 0, or TRUE or FALSE."),
            },
        },
    };

    /// <summary>An error in the current row.</summary>
    public InputException Error(string problem) => file.Error(Line, problem);

    public void Dispose() => rows.Dispose();

    private static SepReader Rows(string text, char separator) => Sep.New(separator)
        .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
        .FromText(separator == ' ' ? SpareSpaces().Replace(text, "") : text);

    private static ImmutableArray<string> Titles(string line, char separator)
    {
        // No header is this long, and a file that is not a table may be one enormous line.
        if (line.Length > InputFile.Megabyte)
            return [];
        using var reader = Rows(line, separator);
        if (!reader.MoveNext())
            return [];
        var titles = Enumerable.Range(0, reader.Current.ColCount)
            .Select(i => Unquoted(reader.Current[i].Span).ToString());
        return [.. titles.Reverse().SkipWhile(string.IsNullOrEmpty).Reverse()];
    }

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) =>
        cell.Trim() is ['"', .. var inside, '"'] ? inside.Trim() : cell.Trim();

    private static bool IsNamed(string title, string names) =>
        names.Split('|').Contains(NameAndUnit().Match(title).Groups["name"].Value, StringComparer.OrdinalIgnoreCase);

    private bool MoveNext()
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            throw file.Error("a row is too long to read. Look for a quotation mark that is never closed.", error);
        }
    }

    // A stray quotation mark would pull the rows below it into one cell, and they would be lost silently.
    private void CheckQuotes()
    {
        var row = rows.Current;
        for (var column = 0; column < row.ColCount; column++)
        {
            if (row[column].Span.Trim() is var cell and not ['"', .., '"'] && cell.Contains('\n'))
                throw Error("a quotation mark is not closed. Close it or remove it.");
        }
    }

    private InputException BadCell(int column, string remedy)
    {
        var cell = Cell(column);
        var shown = cell.IsEmpty ? "empty" : $"'{cell[..Math.Min(cell.Length, MaxNumberLength)]}'";
        return Error($"{Header[column]} is {shown}. {remedy}");
    }

    [GeneratedRegex(@"^(?<name>[^(\[]*?)\s*([(\[](?<unit>[^)\]]*)[)\]])?$", RegexOptions.NonBacktracking)]
    private static partial Regex NameAndUnit();

    // #REF!, #DIV/0!, #NAME? and #N/A, in any language: a row that starts with one is broken data, not a comment.
    [GeneratedRegex(@"^#([¡¿]?\p{Lu}[\p{Lu}/0_.]*[!?]|\p{Lu}/\p{Lu}|NV)$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex("(?<=^| ) +", RegexOptions.Multiline)]
    private static partial Regex SpareSpaces();
}
