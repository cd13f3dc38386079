using Microsoft.AspNetCore.StaticFiles;

namespace GtgActors.Server.Web;

/// <summary>The embedded files of wwwroot. They hold nothing about any robot, so they need no token.</summary>
internal static class PageFiles
{
    private const string Root = "wwwroot";

    private static readonly FileExtensionContentTypeProvider Types = new();

    // A build on Windows leaves backslashes in the names.
    private static readonly Dictionary<string, string> Resources = typeof(PageFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Root, StringComparison.Ordinal))
        .ToDictionary(name => name[Root.Length..].Replace('\\', '/'));

    public static bool Has(string path) => Resources.ContainsKey(FileOf(path));

    public static string TypeOf(string path) =>
        $"{Types.Mappings[Path.GetExtension(FileOf(path))]}; charset=utf-8";

    public static string Read(string path)
    {
        using var reader = new StreamReader(
            typeof(PageFiles).Assembly.GetManifestResourceStream(Resources[FileOf(path)])!);
        return reader.ReadToEnd();
    }

    private static string FileOf(string path) => path == "/" ? "/index.html" : path;
}
