namespace GtgActors.TestSupport;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "GtgActors.sln")))
                return folder.FullName;
        }

        throw new DirectoryNotFoundException($"No GtgActors.sln above {AppContext.BaseDirectory}.");
    }
}
