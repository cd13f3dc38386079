using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork.Compositions;

public sealed class CompositionTests : IDisposable
{
    // Twice as wide as high, and red only at its top left.
    private static readonly string Flag =
        Page("<rect width='100' height='50' fill='blue'/><rect width='50' height='25' fill='red'/>");

    private readonly ScratchFolder folder = new();

    public CompositionTests() => folder.Write("flag.svg", Flag);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("size = 1m", -0.4, 0.2)]
    [InlineData("height = 500mm, at = [1m, -20cm]", 0.6, 0)]
    [InlineData("width = 3, height = 0.5, flip = true", -0.4, -0.2)]
    [InlineData("width = 1, rotate = 90", -0.2, -0.4)]
    [InlineData("width = 1, rotate = 3.14159rad", 0.4, -0.2)]
    public void A_layer_is_flipped_sized_turned_and_moved(string placing, double redX, double redY)
    {
        var drawing = Compose($"{{ file = flag.svg, {placing} }}").Draw(1);
        Assert.Equal("#ff0000", drawing.ColourAt((redX, redY)));
        Assert.Equal(1, Math.Max(drawing.Bounds!.Value.Width, drawing.Bounds.Value.Height), 1e-4);
    }

    [Fact]
    public void Later_layers_cover_earlier_ones() => Assert.Equal("#ffd700", Compose(
        "{ file = flag.svg, size = 1 }, { shape = heart, size = 0.3, face = gold }").Draw(1).ColourAt((0, 0)));

    [Theory]
    [InlineData("face = [gold, black]", "#ffd700 #000000", "")]
    [InlineData("face = gold, outline = black", "#ffd700 #ffd700", "#000000 #000000")]
    [InlineData("face = none", "", "#0000ff #ff0000")]
    public void A_file_takes_the_layers_colours(string colours, string faces, string outlines)
    {
        var shapes = Compose($"{{ file = flag.svg, size = 1, {colours} }}").Draw(1).Shapes;
        Assert.Equal(faces, string.Join(' ', shapes.Where(s => !s.Face.IsEmpty).Select(s => s.FaceColour)));
        Assert.Equal(outlines, string.Join(' ', shapes.Where(s => !s.Outlines.IsEmpty).Select(s => s.OutlineColour)));
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(3, 1, 0)]
    [InlineData(1, 3, 0)]
    public void A_nested_stroke_becomes_a_line_or_an_area_by_its_final_width(double size, double scale, int lines)
    {
        Directory.CreateDirectory(folder.PathOf("parts"));
        folder.Write("parts/line.svg", Page("<path d='M0 9H100' stroke='red'/>"));
        folder.Write("parts/inner.conf", "layers = [{ file = line.svg, size = 10m }]");
        Assert.Equal(lines, Compose($"{{ file = \"parts\\\\inner.conf\", size = {size} }}").Draw(scale).Traces().Count);
    }

    [Fact]
    public void A_library_beside_the_composition_is_attached_to_the_request()
    {
        folder.Write("Z.csv", "t,x,y,paint\n" + Each(50, i => $"{i * 0.01},{i * 0.01},{i * 0.005},1\n"));
        var drawing = Compose("{ text = Z, library = Z.csv, size = 1 }").Draw(1);
        Assert.Equal(2, drawing.Proportion(), 0.01);
    }

    [Theory]
    [InlineData("file = \"{0}\"", "not sent")]
    [InlineData("text = A, library = \"{0}\"", "no such library")]
    public void The_planner_opens_no_path_that_a_composition_names(string layer, string words)
    {
        var text =
            $"layers = [{{ size = 1, {layer.Replace("{0}", folder.PathOf("flag.svg"), StringComparison.Ordinal)} }}]";
        AssertRefused(words, () => Compose(InputFile.FromText("a.conf", text), []));
    }

    [Theory]
    [InlineData("", "nothing to paint")]
    [InlineData("{ text = A, size = 1 }, { size = 1 }", "a.conf, layer 2: a layer shows one thing")]
    [InlineData("{ text = A }", "needs its size")]
    [InlineData("{ text = A, size = 1kg }", "size is '1kg'")]
    [InlineData("{ text = A, size = 1, colour = red }", "no setting")]
    [InlineData("{ text = A, size = 1, face = bleu }", "layer 1: 'bleu' is not a colour")]
    [InlineData("{ shape = dragon, size = 1 }", "dragon")]
    [InlineData("{ file = lost.svg, size = 1 }", "lost.svg: no such file")]
    [InlineData("{ file = notes.txt, size = 1 }", "not artwork")]
    [InlineData("{ file = flag.svg, size = 1, overlap = 0 }", "not for a file")]
    [InlineData("{ file = a.conf, size = 1 }", "nested deeper")]
    public void A_bad_composition_is_refused_with_its_cause(string layers, string words)
    {
        folder.Write("notes.txt", "private");
        AssertRefused(words, () => Compose(layers));
    }

    [Fact]
    public void Layers_and_bytes_are_counted_over_all_levels()
    {
        folder.Write("many.conf", $"layers = [{"{ text = A, size = 1 }\n".Times(20)}]");
        AssertRefused("more layers in all", () => Compose("{ file = many.conf, size = 1 }\n".Times(20)));

        var large =
            new NamedFile { Name = "b.svg", Content = ByteString.CopyFromUtf8($"<!--{" ".Times(1 << 20)}-->{Flag}") };
        var file = InputFile.FromText("a.conf", $"layers = [{"{ file = b.svg, size = 1 }\n".Times(40)}]");
        AssertRefused("32 MB in all", () => Compose(file, [large]));
    }

    private Art Compose(string layers)
    {
        var file = InputFile.Read(folder.Write("a.conf", $"layers = [{layers}]"), InputFile.Megabyte);
        return Compose(file, CompositionFile.Gather(file));
    }

    private Art Compose(InputFile file, IEnumerable<NamedFile> attachments) =>
        new Composer(new ArtReader(new LibraryStore(folder.Root), LineWidth), attachments)
            .Compose(CompositionFile.Read(file));
}
