using System.Text.RegularExpressions;

namespace GtgActors.Host.Tests;

/// <summary>Keeps the README and the docs from naming what is no longer there.</summary>
public sealed class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.All(Pages, page =>
        Assert.All(Found(page, @"\]\((?!https?:)([^)]+)\)"), link =>
        {
            var parts = link.Split('#');
            var target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
            Assert.True(Path.Exists(target), link);
            if (parts is [_, var anchor])
                Assert.Contains(anchor, Found(target, "^#+ (.*)$").Select(AnchorOf));
        }));

    [Fact]
    public void Every_command_in_a_block_is_one_that_gtg_accepts()
    {
        // A line with brackets is a synopsis, and a comment starts after two spaces.
        var lines = Pages.SelectMany(page => Found(page, @"^gtg ([^\[\n]*?)(  .*| &)?$")).ToList();

        Assert.NotEmpty(lines);
        Assert.All(lines, line => HelpTests.AssertAccepted(Cli.Root.Parse(line.Replace('\'', '"'))));
    }

    [Fact]
    public void Every_file_in_the_map_of_the_paper_exists()
    {
        var paths = Found(Repository.PathOf("docs/paper.md"), @"`(\w+/[\w./-]*)`").ToList();

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(
            Path.Exists(Repository.PathOf(char.IsUpper(path[0]) ? $"src/Actors.Planning/{path}" : path))));
    }

    private static IEnumerable<string> Found(string page, string pattern) =>
        Regex.Matches(File.ReadAllText(page), pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);

    private static string AnchorOf(string heading) =>
        Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}
