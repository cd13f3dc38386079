using System.Xml.Linq;
using GtgActors.Host.Output;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;

namespace GtgActors.Host.Tests;

public sealed class CaptureCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private ShapeLibrary Library => new LibraryStore(folder.Root).OpenNamed("take");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Inspect_gives_the_frames_the_rate_and_the_bodies()
    {
        var take = folder.Write("take.csv", Studio.Bodies(time => time > 7.5).ToCsv());

        var report = (await Gtg.Succeed("capture", "inspect", take, "--json")).Json;

        Assert.Equal((961, 120), ((int)report["frames"]!, (double)report["rate_hz"]!));
        Assert.Equal(["Board", "Can"], report["rigid_bodies"]!.AsArray().Select(name => (string)name!));
        Assert.Equal(0.5, (double)report["tracking"]![1]!["longest_gap_s"]!);
    }

    [Fact]
    public async Task A_take_becomes_shapes_of_the_size_that_was_painted()
    {
        await Gtg.Succeed(Import(Studio.Bodies(time => time is > 1.7 and < 1.78), "--shapes", "ring", "<"));

        var (ring, egg) = (Library["ring"], Library["<"]);
        Assert.Equal((2, 1), (ring.Outlines.Length, egg.Outlines.Length));
        Assert.Equal(0.5, ring.Bounds.Width, 0.003);
        Assert.Equal(0.4, egg.Bounds.Height, 0.003);
        Assert.Equal(Math.PI / 4 * ((0.5 * 0.7) - (0.15 * 0.2)), ring.Face.Area(), 0.005);
        Assert.Contains(
            "U+003C,", await File.ReadAllTextAsync(folder.PathOf("take.strokes.csv")), StringComparison.Ordinal);
        Assert.Contains("<: ", XElement.Load(folder.PathOf("take.svg")).Value, StringComparison.Ordinal);
        Assert.Contains(
            "acceleration", XElement.Load(folder.PathOf("take.histograms.svg")).Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Edited_annotations_are_obeyed_and_kept_until_a_new_guess_is_asked_for()
    {
        const string Edited = "Shape;Start;End\r\narc;1,0;1,75\r\n";
        var table = folder.Write("take.strokes.csv", Edited);

        await Gtg.Succeed(Import(Studio.Bodies()));

        Assert.Equal(0.25, Library["arc"].Bounds.Width, 0.003);
        Assert.Equal(Edited, await File.ReadAllTextAsync(table));
        await Gtg.Succeed(Import(Studio.Bodies(), "--relabel"));
        Assert.Equal(3, Library["take"].Outlines.Length);
    }

    [Fact]
    public async Task No_stroke_is_drawn_across_a_long_gap()
    {
        folder.Write("take.strokes.csv", "shape,start,end\nring,1,2.5\n");

        await Gtg.Succeed(Import(Studio.Bodies(time => time is > 1.6 and < 1.9)));

        Assert.Equal(2, Library["ring"].Outlines.Length);
    }

    [Theory]
    [InlineData("A,2,1", "line 2: the stroke runs from 2 s to 1 s")]
    [InlineData("A,20,21", "within the take")]
    [InlineData("A,1,2\nB,1.5,3", "line 3: this stroke overlaps the one on line 2")]
    [InlineData("=1+1,1,2", "cannot name a shape")]
    public async Task A_bad_annotation_is_refused_and_nothing_is_stored(string rows, string message)
    {
        folder.Write("take.strokes.csv", $"shape,start,end\n{rows}\n");

        var run = await Gtg.Run(Import(Studio.Bodies()));

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Single(new LibraryStore(folder.Root).Names);
    }

    [Fact]
    public async Task A_take_without_an_outline_leaves_a_picture_to_annotate_from()
    {
        var run = await Gtg.Run(Import(Studio.Bodies(time => time > 1.7)));

        Assert.Equal(ExitStatus.Failed, run.Status);
        Assert.Contains("no closed outline", run.Error, StringComparison.Ordinal);
        Assert.Contains("The whole take", XElement.Load(folder.PathOf("take.svg")).Value, StringComparison.Ordinal);
    }

    private string[] Import(SyntheticTake take, params string[] options) =>
    [
        "capture", "import", folder.Write("take.csv", take.ToCsv()), "--nozzle", "10mm,90mm,-30mm",
        "--out", folder.Root, "--data", folder.Root, .. options,
    ];
}
