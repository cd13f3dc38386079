using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class LibraryCommandTests : IDisposable
{
    private static readonly string Npz = Repository.PathOf("tests/Actors.Planning.Tests/Artwork/Samples/numpy1.npz");
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_import_is_listed_after_the_built_in_alphabet_under_its_files_name()
    {
        await Succeed("import", scratch.Write("My Letters.npz", File.ReadAllBytes(Npz)));

        var libraries = (await Succeed("list"))["libraries"]!.AsArray();
        Assert.Equal(["bubble", "my-letters"], libraries.Select(library => (string?)library!["name"]));
        Assert.Equal("A B C D", Shapes(libraries[1]!));
    }

    [Fact]
    public async Task A_library_is_overwritten_only_with_replace()
    {
        await Succeed("import", Triangle("Z.csv", 1), "--name", "mine");

        Assert.Contains("--replace", await Refusal("import", Npz, "--name", "MINE"));
        Assert.Equal("Z", Shapes(await Show("mine")));
        Assert.Equal("A B C D", Shapes(await Succeed("import", Npz, "--name", "mine", "--replace")));
    }

    [Fact]
    public async Task CSV_shapes_are_added_and_replace_only_their_namesakes()
    {
        await Succeed("import", Npz, "--name", "mine");
        await Succeed("import", Triangle("tag.csv", 1), "--name", "mine");

        Assert.Contains("already has tag", await Refusal("import", Triangle("tag.csv", 2), "--name", "mine"));
        await Succeed("import", Triangle("new.csv", 2), "--name", "mine", "--shape", "tag", "--replace");
        var shown = await Show("mine");
        Assert.Equal("A B C D tag", Shapes(shown));
        Assert.Equal(2, (double)shown["details"]![4]!["width_m"]!);
    }

    [Fact]
    public async Task A_folder_of_CSV_files_is_a_library_and_its_names_stay_text_in_the_picture()
    {
        Triangle("A.CSV", 1);
        Triangle("U+003C.csv", 1);
        scratch.Write("._A.csv", "not a table");

        var shown = await Show(scratch.Root);

        var texts = XDocument.Load((string)shown["specimen"]!).Descendants().Where(e => e.Name.LocalName == "text");
        Assert.Equal(["<", "A"], texts.Select(text => text.Value));
    }

    [Theory]
    [InlineData("../outside")]
    [InlineData("a/b")]
    [InlineData("a\\b")]
    [InlineData("..")]
    [InlineData("")]
    [InlineData("Bubble")]
    public async Task A_bad_name_writes_nothing(string name)
    {
        Assert.Contains("--name", await Refusal("import", Npz, "--name", name));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public async Task An_unknown_library_is_answered_with_those_there_are() =>
        Assert.Contains("one of: bubble", await Refusal("show", "nope"));

    [Fact]
    public async Task A_damaged_library_is_reported_and_neither_hides_the_others_nor_is_added_to()
    {
        await Succeed("import", Npz, "--name", "mine");
        var stored = scratch.Write("data/libraries/mine.pb", "damaged");

        var listed = await Succeed("list");

        Assert.Single(listed["libraries"]!.AsArray());
        Assert.Contains("mine.pb", (string?)listed["warnings"]![0]);
        Assert.Contains("damaged", await Refusal("import", Triangle("Z.csv", 1), "--name", "mine"));
        Assert.Equal("damaged", File.ReadAllText(stored));
    }

    private static string Shapes(JsonNode library) => string.Join(' ', library["shapes"]!.AsArray());

    private string Triangle(string file, int side) =>
        scratch.Write(file, $"t,x,y\n0,0,0\n1,{side},0\n2,0,{side}\n3,0,0\n");

    private Task<JsonNode> Show(string library) => Succeed("show", library, "--out", scratch.PathOf("out"));

    private async Task<JsonNode> Succeed(params string[] args) =>
        (await Gtg.Succeed(["library", .. args, "--data", scratch.PathOf("data"), "--json"])).Json;

    private async Task<string> Refusal(params string[] args)
    {
        var run = await Gtg.Run(["library", .. args, "--data", scratch.PathOf("data")]);
        Assert.Equal(ExitStatus.BadInput, run.Status);
        return run.Error;
    }
}
