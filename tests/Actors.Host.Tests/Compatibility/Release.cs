namespace GtgActors.Host.Tests.Compatibility;

/// <summary>One folder of Releases: what is stored of a release. docs/compatibility.md says how to add one.</summary>
internal sealed record Release(string Version)
{
    private static readonly string Folder = Repository.PathOf("tests/Actors.Host.Tests/Compatibility/Releases");

    public static IEnumerable<Release> All =>
        Directory.GetDirectories(Folder).Order().Select(folder => new Release(Path.GetFileName(folder)));

    public static TheoryData<string> Versions => [.. All.Select(release => release.Version)];

    public string PathOf(string relative) => Path.Combine(Folder, Version, relative);

    /// <summary>The paths of the HOCON files in one of the release's folders.</summary>
    public string[] ConfFiles(string folder) => [.. Directory.GetFiles(PathOf(folder), "*.conf").Order()];

    /// <summary>The path of a file that the release itself made.</summary>
    /// <param name="record">Makes the file from this build, when GTG_RECORD_RELEASE names this release.</param>
    public string Recorded(string relative, Action<string> record)
    {
        var path = PathOf(relative);
        if (Environment.GetEnvironmentVariable("GTG_RECORD_RELEASE") == Version)
            record(path);
        return path;
    }

    /// <summary>A list that the release itself made.</summary>
    /// <param name="current">The same list, as this build makes it.</param>
    public string[] RecordedLines(string relative, IEnumerable<string> current)
    {
        var lines = File.ReadAllLines(Recorded(relative, path => File.WriteAllLines(path, current)));
        Assert.NotEmpty(lines);
        return lines;
    }

    public void AssertNothingBroken(IEnumerable<string> changes)
    {
        var list = string.Join('\n', changes);
        Assert.True(list.Length == 0, $"These changes break programs that were written for {Version}:\n{list}");
    }
}
