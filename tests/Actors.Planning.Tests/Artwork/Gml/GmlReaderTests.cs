using CsCheck;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Gml;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Tests.Geometry;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork.Gml;

public sealed class GmlReaderTests
{
    private const string Points = "<pt><x>0</x><y>0</y><t>0</t></pt><pt><x>0.5</x><y>0.25</y><t>2</t></pt>";
    private const string Stroke = $"<stroke>{Points}</stroke>";
    private const string Json =
        """{"tag":{"drawing":{"stroke":{"pt":[{"x":0,"y":0,"t":0},{"x":"0.5","y":"0.25","time":"2"}]}}}}""";
    private const string Wide = "<screenBounds><x>400</x><y>100</y></screenBounds>";
    private const string Sideways = "<up><x>1</x><y>0</y></up>";

    [Theory]
    [InlineData("", "", 1, -0.5)]
    [InlineData("katsu", "<up><x>0</x><y>-1</y></up>", 1, -0.5)]
    [InlineData("", $"<up><x>0</x><y>0</y></up>{Wide}", 1, -0.125)]
    [InlineData("", Sideways, 0.5, 1)]
    [InlineData("", "<up><x>-1</x></up>", -0.5, -1)]
    [InlineData("Fat Tag", Sideways + Wide, 1, 0.5)]
    [InlineData("Fat Tag", "", 0.75, 1)]
    [InlineData("DustTag: Graffiti Analysis", "", 0.5, 1)]
    [InlineData("DustTag", Sideways + Wide, 0.5, 1)]
    [InlineData("eyeSaver-003", Wide, 1, -0.5)]
    [InlineData("", $"{Wide}<screenScale><x>1</x></screenScale>", 1, -0.5)]
    public void A_tag_is_upright_and_in_proportion(string client, string environment, double right, double up)
    {
        var header =
            $"<header><client/><client><name>{client}</name></client></header><environment>{environment}</environment>";
        var points = Read(Tag(Stroke, header)).Traces().Single().Points;
        Assert.Equal(0, (points[1] - points[0]).DistanceTo((right, up)), 1e-9);
    }

    [Fact]
    public void Pixels_are_not_scaled_by_the_screen_again() => Assert.Equal(
        2, Read(Tag("<stroke><pt x='0' y='0'/><pt x='80' y='40'/></stroke>", $"<environment>{Wide}</environment>"))
            .Proportion());

    [Fact]
    public void An_ambiguous_up_vector_gives_a_warning_that_suggests_a_flip() =>
        Read(Tag(Stroke, "<environment><up><x>0</x><y>1</y></up></environment>")).AssertWarns("--flip");

    [Theory]
    [InlineData("<GML><Tag><DRAWING><Stroke><PT><X>0</X><Y>0</Y><TIME>0</TIME></PT>"
        + "<pt x='0,5' y='0,25' t='2'/></Stroke></DRAWING></Tag></GML>")]
    [InlineData($"<gml><drawing><stroke isDrawing='false'><pt x='9' y='9'/></stroke></drawing>"
        + $"<drawing>{Stroke}</drawing></gml>")]
    [InlineData($"<gml><stroke>{Points}<pt><dir><x>1</x><y>1</y></dir></pt><pt x='nan' y='1'/></stroke></gml>")]
    [InlineData(Json)]
    [InlineData($"load_gml({{\"id\":1,\"gml\":{Json}}});\n")]
    [InlineData($"{{\"gml\":\"<gml>{Stroke}</gml>\"}}")]
    public void Every_form_of_a_tag_reads_alike(string text)
    {
        Assert.Equal(InputKind.Gml, InputKinds.Of(InputFile.FromText("upload", text)));
        var trace = Read(text).Traces().Single();
        Assert.Equal([(-0.5, 0.25), (0.5, -0.25)], trace.Points.Select(point => (point.X, point.Y)));
        Assert.Equal([0, 2], trace.Times.Select(time => Math.Round(time, 9)));
    }

    [Theory]
    [InlineData("5 6 8 9 10", "0 1 3 4 5")]
    [InlineData("0 0 1 1 3", "0 0.5 1 2 3")]
    [InlineData("0 - - 3 5", "0 1 2 3 5")]
    [InlineData("7 8 0 1 2", "0 1 2 3 4")]
    [InlineData("0 1 2 1e9 1000000001", "0 1 2 3 4")]
    [InlineData("0 1000 2000 3000 8000", "0 0.125 0.25 0.375 1")]
    [InlineData("3 3 3 3 3", "")]
    [InlineData("- - - - -", "")]
    public void The_writers_timing_is_kept_and_faulty_timestamps_are_repaired(string stamps, string times) =>
        Assert.Equal(times, string.Join(' ', Timed(stamps.Split()).Times.Select(time => Math.Round(time, 6))));

    [Fact]
    public void Times_increase_whatever_the_stamps_are()
    {
        string[] odd = ["-", "0", "1", "2.5", "-7", "1e-300", "1e12", "1e308", "-1e308", "inf"];
        Gen.Int[0, odd.Length - 1].Select(i => odd[i]).Array[2, 12].ForSeeds(500, stamps =>
        {
            var times = Timed(stamps).Times;
            Assert.All(times.Zip(times.Skip(1)), pair => Assert.True(pair.First < pair.Second && pair.Second < 1e6));
        });
    }

    [Theory]
    [InlineData("<r>255</r><g>1</g><b>51</b><a>255</a>", 0xff0133u)]
    [InlineData("<r>1</r><g>0</g><b>0.2</b><a>1</a>", 0xff0033u)]
    [InlineData("#ff0033", 0xff0033u)]
    public void A_brush_colours_its_stroke_and_those_after_it(string colour, uint rgb) => Assert.Equal(
        [0, rgb, rgb],
        Read(Tag($"{Stroke}<stroke><brush><color>{colour}</color></brush>{Points}</stroke>{Stroke}"))
            .Shapes.Select(shape => shape.OutlineColour.Rgb));

    [Fact]
    public void A_stroke_on_a_lower_layer_is_painted_first() => Assert.Equal(
        [0xff0000u, 0u],
        Read(
            Tag($"{Stroke}<stroke><brush><color>red</color><layerRelative>-1</layerRelative></brush>{Points}</stroke>"))
            .Shapes.Select(shape => shape.OutlineColour.Rgb));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("<gml/>", "no stroke")]
    [InlineData("<gml><stroke><pt x='1' y='1'/><pt x='1' y='1'/></stroke></gml>", "zero size")]
    [InlineData("<gml><stroke>\n<pt x='left' y='1'/></stroke></gml>", "a.gml, line 2: x is 'left'")]
    [InlineData("<gml><stroke><pt x='1e300' y='1'/></stroke></gml>", "past the limit")]
    [InlineData("load_gml({\n\"tag\": ]})", "line 2: not valid JSON")]
    public void A_bad_tag_is_refused_with_its_cause(string text, string words) =>
        AssertRefused(words, () => Read(text));

    [Fact]
    public void JSON_may_have_a_comment() => Assert.Single(Read($"// A tag\n{Json}").Shapes);

    [Fact]
    public void Too_many_points_or_levels_are_refused()
    {
        AssertRefused("more points", () => Read(Tag($"<stroke>{"<pt/>".Times(GmlReader.MaxPoints + 1)}</stroke>")));
        AssertRefused("depth", () => Read("{\"a\":".Times(100_000)));
    }

    private static string Tag(string strokes, string header = "") =>
        $"<gml><tag>{header}<drawing>{strokes}</drawing></tag></gml>";

    private static Drawing Read(string text) => GmlReader.Read(InputFile.FromText("a.gml", text));

    private static Trace Timed(string[] stamps) => Read(Tag(
        $"<stroke>{Each(stamps.Length, i => $"<pt x='{i}' y='0' t='{stamps[i].TrimEnd('-')}'/>")}</stroke>")).Traces()
            .Single();
}
