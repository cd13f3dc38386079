using System.Text;

namespace GtgActors.Files;

/// <summary>A user's file, from disk or from an upload. Every reader starts here, so all decode text alike.</summary>
/// <param name="Name">The name by which error messages refer to the file.</param>
public sealed record InputFile(string Name, ReadOnlyMemory<byte> Bytes)
{
    public const int Megabyte = 1 << 20;

    public static InputFile Read(string path, int maxBytes)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Give a file.");
        try
        {
            using var stream = File.OpenRead(path);
            return Read(path, stream, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}", error);
        }
    }

    // A pipe or a device has no length, so the limit is also checked while reading.
    public static InputFile Read(string name, Stream stream, int maxBytes)
    {
        if (stream.CanSeek && stream.Length > maxBytes)
            throw TooLarge(name, maxBytes);
        using var all = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (all.Length + count > maxBytes)
                throw TooLarge(name, maxBytes);
            all.Write(block, 0, count);
        }

        return new InputFile(name, all.GetBuffer().AsMemory(0, (int)all.Length));
    }

    public static InputFile Of(NamedFile file) => new(file.Name, file.Content.Memory);

    public static InputFile FromText(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// The file as text with "\n" line ends. UTF-16 and UTF-32 are recognised by a byte-order mark, and UTF-16 also by
    /// its zero bytes. Anything else is read as UTF-8 if it is valid as that, and otherwise as Windows-1252.
    /// </summary>
    public string Text() => Decode(Bytes.Span).TrimStart('\uFEFF').TrimEnd('\u001A', '\0').ReplaceLineEndings("\n");

    /// <summary>Returns this file, or refuses it if it is larger than <paramref name="maxBytes"/>.</summary>
    public InputFile AtMost(int maxBytes) => Bytes.Length <= maxBytes ? this : throw TooLarge(Name, maxBytes);

    public InputException Error(string problem, Exception? cause = null) => new($"{Name}: {problem}", cause);

    public InputException Error(int line, string problem) => new($"{Name}, line {line}: {problem}");

    private static InputException TooLarge(string path, int maxBytes) =>
        new($"{path}: larger than the limit of {maxBytes / (double)Megabyte:0.##} MB for this kind of file.");

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (wide is not null)
            return wide.GetString(bytes);
        return System.Text.Unicode.Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
    }
}
