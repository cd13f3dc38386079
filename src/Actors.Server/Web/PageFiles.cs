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

    /// <summary>The text and the content type of the file at a URL's path; null if there is none.</summary>
    public static (string Text, string Type)? Find(string path)
    {
        if (!Resources.TryGetValue(path == "/" ? "/index.html" : path, out var name))
            return null;
        using var reader = new StreamReader(typeof(PageFiles).Assembly.GetManifestResourceStream(name)!);
        return (reader.ReadToEnd(), $"{Types.Mappings[Path.GetExtension(name)]}; charset=utf-8");
    }
}
