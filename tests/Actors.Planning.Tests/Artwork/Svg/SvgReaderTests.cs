using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Svg;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork.Svg;

public sealed class SvgReaderTests
{
    private const string Black = "#000000";
    private const string Red = "#ff0000";
    private const string Bare = "bare";
    private const string Full = "width='100' height='100'";

    // Each case gives the colour at (20, 20) and the colour at (50, 50).
    [Theory]
    [InlineData("<path fill-rule='evenodd' d='M0 0H99V99H0zM40 40H60V60H40z'/>", Black, Bare)]
    [InlineData("<path d='M0 0H99V99H0zM40 40H60V60H40z'/>", Black, Black)]
    [InlineData("<path d='M0 0H99V99H0zM40 40V60H60V40z'/>", Black, Bare)]
    [InlineData("<path d='M40 50a10 10 0 1120 0 10 10 0 11-20 0'/>", Bare, Black)]
    [InlineData("<path d='M20 20H80V80H20z' fill='none' stroke='red' stroke-width='8'/>", Red, Bare)]
    [InlineData("<path d='M0 0L99 99' stroke='red' stroke-width='8' stroke-dasharray='40 50'/>", Red, Bare)]
    [InlineData("<style>*{fill:blue}.a{fill:rgb(255,0,0)}</style><circle class='a' cx='50' cy='50' r='9'/>", Bare, Red)]
    [InlineData("<g color='red' fill='currentColor'><rect width='30' height='30'/></g>", Red, Bare)]
    [InlineData(
        "<g transform='translate(0 100)scale(.1 -.1)'><rect y='700' width='300' height='300'/></g>", Black, Bare)]
    [InlineData("<rect x='0.5in' y='1cm' width='10%' height='1em'/>", Bare, Black)]
    [InlineData(
        "<defs><circle id='a' r='5'/><use id='b' href='#a' x='50'/></defs><use xlink:href='#b' y='50'/>", Bare, Black)]
    [InlineData("<symbol id='a' viewBox='0 0 1 1'><circle r='9'/></symbol><use href='#a' width='30' height='30'/>",
        Black, Bare)]
    [InlineData($"<clipPath id='a'><circle r='40'/></clipPath><rect {Full} clip-path='url(#a)'/>", Black, Bare)]
    [InlineData("<defs><circle id='c' r='40'/></defs><clipPath id='a'><use href='#c'/></clipPath>"
        + $"<rect {Full} clip-path='url(#a)'/>", Black, Bare)]
    [InlineData(
        $"<mask id='a'><rect {Full} fill='#fff'/><circle r='40'/></mask><rect {Full} mask='url(#a)'/>", Bare, Black)]
    [InlineData(
        $"<mask id='a' style='mask-type:alpha'><circle r='40'/></mask><rect {Full} mask='url(#a)'/>", Black, Bare)]
    [InlineData("<marker id='a' markerWidth='9' markerHeight='9'><circle r='9' fill='red'/></marker>"
        + "<path d='M0 48H48' stroke='#000' marker-end='url(#a)'/>", Bare, Red)]
    [InlineData("<pattern id='a' width='15' height='20' y='5' patternUnits='userSpaceOnUse'>"
        + $"<rect width='15' height='10' fill='red'/></pattern><rect {Full} fill='url(#a)'/>", Bare, Red)]
    [InlineData($"<switch><foreignObject requiredExtensions='a'/><circle r='40'/><rect {Full}/></switch>", Black, Bare)]
    [InlineData($"<g visibility='hidden'><rect {Full}/><circle r='40' visibility='visible'/></g>", Black, Bare)]
    [InlineData($"<circle r='40'/><rect {Full} style='display:none'/><rect {Full} opacity='0'/>", Black, Bare)]
    [InlineData("<circle r='40'/><rect width='60' height='60' fill='red' opacity='.2'/>", "#330000", "#ffcccc")]
    [InlineData("<g opacity='.2'><rect width='60' height='60'/><circle r='40' fill='red'/></g>", "#ffcccc", "#cccccc")]
    public void The_drawing_shows_what_a_viewer_shows(string body, string near, string middle)
    {
        var drawing = Draw(Page(body));
        Assert.Equal((near, middle), (drawing.ColourAt((0.2, -0.2)), drawing.ColourAt((0.5, -0.5))));
    }

    [Theory]
    [InlineData("viewBox='0 0 100 25'", 2)]
    [InlineData("viewBox='-500 25 1000 1000' width='100%' height='100%'", 2)]
    [InlineData("viewBox='0 0 1 0.4'", 2.5)]
    [InlineData("viewBox='0 0 10 10' width='20cm' height='100mm'", 1.5)]
    [InlineData("width='30pt' height='20'", 2)]
    [InlineData("width='100%' height='100%'", 1)]
    [InlineData("", 1)]
    public void The_page_cuts_the_drawing_off_and_keeps_its_proportions(string root, double proportion)
    {
        var drawing = Draw(Page(Square, root));
        Assert.Equal(proportion, drawing.Proportion(), 0.005);
        Assert.Equal(
            proportion != 1, drawing.Warnings.Any(w => w.Contains("outside the page", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(0.9, true)]
    [InlineData(1.1, false)]
    public void A_stroke_is_a_line_until_it_is_wider_on_the_wall_than_the_cap(double size, bool isLine)
    {
        var file = InputFile.FromText("a.svg", Page("<path d='M10 10H60' stroke='red'/>"));
        var placement = new Placement { Width = size, Rotation = 1 };
        var shape = SvgReader.Read(file, LineWidth).Placed(d => Placing.Place(d, placement, new Box(-2, -2, 2, 2), 0))
            .Draw(1).Shapes.Single();
        Assert.Equal(isLine ? 0 : size * size / 50, shape.Face.Area(), 1e-5);
        Assert.Equal(isLine ? size : 0, shape.Outlines.Sum(trace => trace.Length), 1e-5);
    }

    [Fact]
    public void Thin_lines_are_dashed_and_clipped()
    {
        var traces = Draw(Page("<clipPath id='a'><rect width='45' height='99'/></clipPath>"
            + "<path d='M0 9H99' stroke='red' stroke-dasharray='10' clip-path='url(#a)'/>")).Traces();
        Assert.Equal([0.05, 0.1, 0.1], traces.Select(trace => Math.Round(trace.Length, 4)).Order());
    }

    [Fact]
    public void A_line_shows_through_a_transparent_area()
    {
        var shapes = Draw(
            Page("<path d='M0 9H99' stroke='#000'/><rect width='40' height='40' fill='red' opacity='.2'/>")).Shapes;
        Assert.Equal("#330000", shapes[^1].OutlineColour.ToString());
        Assert.Equal(0.4, shapes[^1].Outlines.Single().Length, 1e-5);
    }

    [Theory]
    [InlineData("<linearGradient id='a'><stop/><stop offset='1' stop-color='#c00'/></linearGradient>", "Gradients")]
    [InlineData("<pattern id='a' width='1' height='1' patternUnits='userSpaceOnUse'><rect width='1' height='1'/>"
        + "<rect width='.4' height='1' fill='red'/></pattern>", "Patterns")]
    public void What_cannot_be_sprayed_becomes_its_mean_colour(string paint, string warning)
    {
        var drawing = Draw(Page($"{paint}<rect {Full} fill='url(#a)'/>"));
        Assert.Equal("#660000", drawing.ColourAt((0.5, -0.5)));
        drawing.AssertWarns(warning);
    }

    [Theory]
    [InlineData("<text>Hello <tspan>wall</tspan></text>", "'Hello wall'")]
    [InlineData("<flowRoot><flowPara>Flowed</flowPara></flowRoot>", "'Flowed'")]
    [InlineData("<image id='photo' href='data:image/png;base64,AAAA'/>", "'photo'")]
    [InlineData("<filter id='a'><feGaussianBlur/></filter><circle r='9' style='filter:url(#a)'/>", "Filters")]
    [InlineData("<circle r='9' style='mix-blend-mode:multiply'/>", "Multiply")]
    [InlineData("<circle r='9' opacity='.5'/>", "transparent")]
    [InlineData("<circle r='9' style='transform:scale(2)'/>", "Transforms in CSS")]
    [InlineData("<style>g:nth-child(2){fill:red}</style>", "g:nth-child(2)")]
    [InlineData("<path d='M0 9H99' stroke='red' stroke-dasharray='1'/>", "solid line")]
    [InlineData("<path d='M0 0L9 9 oops'/>", "oops")]
    [InlineData("<rect width='wide' height='9'/>", "width=wide")]
    [InlineData("<use href='#lost'/>", "'#lost'")]
    [InlineData("<meshgradient/>", "'meshgradient'")]
    [InlineData("<g><animate/></g>", "still picture")]
    public void Nothing_is_changed_or_left_out_without_a_warning(string body, string words) =>
        Draw(Page(Square + body)).AssertWarns(words);

    [Fact]
    public void A_plain_file_gives_no_warning() => Assert.Empty(
        Draw(Page($"<title>A</title><metadata><a/></metadata><x:view xmlns:x='urn:x'/>{Square}")).Warnings);

    [Fact]
    public void A_file_of_text_alone_is_refused_for_that_reason() =>
        AssertRefused("Convert it to paths", () => Draw(Page("<text>Hi</text>")));

    [Fact]
    public void Illustrators_entities_are_expanded() => Assert.Equal(Red, Draw(
        "<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd' [<!ENTITY ns 'http://www.w3.org/2000/svg'>"
        + "<!ENTITY st0 'fill:red'>]><svg xmlns='&ns;' viewBox='0 0 1 1'><circle r='1' style='&st0;'/></svg>")
        .ColourAt((0.2, -0.2)));

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", false)]
    [InlineData("windows-1251", false)]
    [InlineData("shift_jis", false)]
    [InlineData("utf-8", true)]
    public void Any_declared_encoding_reads_alike_compressed_or_not(string name, bool isCompressed)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = $"<?xml version='1.0' encoding='{name}'?>\r\n<svg>{Square}<text>стена</text></svg>";
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];
        var file = isCompressed ? new InputFile("a.svgz", Compressed(bytes)) : new InputFile("upload", bytes);
        Assert.Equal(InputKind.Svg, InputKinds.Of(file));
        SvgReader.Read(file, LineWidth).Draw(1).AssertWarns("'стена'");
    }

    [Fact]
    public void A_compressed_file_is_held_to_the_limit_on_size() => AssertRefused("limit of 32 MB", () =>
        SvgReader.Read(new InputFile("a.svgz", Compressed(new byte[SvgReader.MaxBytes + 1])), LineWidth));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_other_file_or_address_is_opened(bool isOnTheNetwork)
    {
        using var folder = new ScratchFolder();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        folder.Write("a.css", "rect{fill:red}");
        folder.Write("a.dtd", "<!ATTLIST rect fill CDATA 'red'>");
        folder.Write("a.svg", Page($"<rect id='a' {Full} fill='red'/>"));
        var place = isOnTheNetwork ? $"http://{listener.LocalEndpoint}" : new Uri(folder.Root).AbsoluteUri;
        var drawing = Draw($"<?xml-stylesheet href='{place}/a.css'?><!DOCTYPE svg SYSTEM '{place}/a.dtd'>" + Page(
            $"<style>@import url({place}/a.css); @font-face{{font-family:a;src:url({place}/a.svg)}}</style>{Square}"
            + $"<use href='{place}/a.svg#a'/><image href='{place}/a.svg' {Full}/>"
            + $"<circle r='9' fill='url({place}/a.svg#a)'/><filter id='f'><feImage href='{place}/a.svg'/></filter>"
            + $"<g filter='url(#f)'/><script href='{place}/a.css'/>"));
        AssertRefused("another file", () => Draw($"<!DOCTYPE svg [<!ENTITY a SYSTEM '{place}/a.svg'>]>{Page("&a;")}"));

        Assert.False(listener.Pending());
        Assert.Equal(Colour.Black, drawing.Shapes.Single().FaceColour);
        drawing.AssertWarns("never opened");
    }

    private static byte[] Compressed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }
}
