using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Geometry;
using static GtgActors.Planning.Tests.Geometry.Figures;

namespace GtgActors.Planning.Tests.Cans;

public class PaletteTests
{
    // Pairs from the test data of Sharma, Wu and Dalal (2005).
    [Theory]
    [InlineData(50, 2.6772, -79.7751, 50, 0, -82.7485, 2.0425)]
    [InlineData(50, 0, 0, 50, -1, 2, 2.3669)]
    [InlineData(50, 2.5, 0, 50, 0, -2.5, 4.3065)]
    [InlineData(50, 2.5, 0, 73, 25, -18, 27.1492)]
    public void Distances_are_ciede2000(
        double l1, double a1, double b1, double l2, double a2, double b2, double apart) =>
        Assert.Equal(apart, new CieLab(l1, a1, b1).DistanceTo(new CieLab(l2, a2, b2)), 1e-4);

    [Fact]
    public void Each_colour_takes_the_nearest_can_and_a_poor_match_is_named()
    {
        var painted = Repaint(Stock("black", "red", "gold"), Stripes("#231f20", "#e8141c", "green"));
        Assert.Equal(["#000000", "#ff0000"], Colours(painted)[..2]);
        Assert.StartsWith("Poor colour match: #008000 becomes", Assert.Single(painted.Warnings));
    }

    [Fact]
    public void A_limit_on_colours_merges_shades_before_hues()
    {
        var painted = Colours(Repaint(new() { MaxColours = 2 }, Stripes("#f00", "#f11", "#e00", "blue")));
        Assert.Single(painted[..3].Distinct());
        Assert.Equal("#0000ff", painted[3]);
    }

    [Fact]
    public void A_hidden_colour_does_not_count_towards_the_limit_on_colours()
    {
        var hidden = new Shape(Rectangle(0, 0, 0.2, 1), Colour.Parse("lime"), [], default);
        Assert.Equal(
            ["#ff0000", "#ee0000"],
            Colours(Repaint(new() { MaxColours = 2 }, [hidden, .. Stripes("#f00", "#e00")]))[1..]);
    }

    [Fact]
    public void A_limited_number_of_colours_is_chosen_from_the_cans_in_stock()
    {
        var choice = Stock("red", "darkred", "navy", "white");
        choice.MaxColours = 2;
        Assert.Equal(
            ["#ff0000", "#ff0000", "#ff0000", "#000080"],
            Colours(Repaint(choice, Stripes("#f11", "#e00", "#900", "#009"))));
    }

    [Fact]
    public void The_background_is_left_out_but_still_hides_what_is_beneath_it()
    {
        var across = Trace.Untimed([(0, 0.5), (1, 0.5)]);
        var under = new Shape(Rectangle(0, 0, 1, 1), Colour.Parse("red"), [across], default);
        var patch = new Shape(Rectangle(0.25, 0.25, 0.75, 0.75), Colour.Parse("#fefefe"), [], default);
        var painted = Repaint(new() { BackgroundRgb = 0xFFFFFF }, [under, patch]).Shapes;
        Assert.Equal(0.75, painted[0].Face.Area(), 0.001);
        Assert.Equal(0.5, painted[0].Outlines.Sum(line => line.Length), 0.005);
        Assert.True(painted[1].Face.IsEmpty);
    }

    [Fact]
    public void A_background_colour_that_is_absent_warns_and_one_that_is_everywhere_is_refused()
    {
        Assert.Contains("no #0000ff", Assert.Single(Repaint(new() { BackgroundRgb = 0xFF }, Stripes("red")).Warnings));
        Assert.Throws<InputException>(() => Repaint(new() { BackgroundRgb = 0xFF }, Stripes("blue")));
    }

    [Fact]
    public void The_settings_list_the_cans_and_a_bad_one_is_refused_with_its_file()
    {
        static Settings Load(string cans) =>
            SettingsFile.Load([InputFile.FromText("my.conf", $"planning.cans = {cans}")]);
        var palette = new Palette(null, Load("""[{name = "Lemon", colour = "#ffe600"}, {colour = black}]"""));
        Assert.Equal(["#ffe600"], Colours(palette.Repaint(new Drawing([.. Stripes("yellow")], []))));
        Assert.StartsWith(
            "my.conf: planning.cans: the colour of can 1 is 'blurple'",
            Assert.Throws<InputException>(() => Load("[{colour = blurple}]")).Message);
    }

    private static CanChoice Stock(params string[] colours) =>
        new() { Stock = { colours.Select(colour => new StockCan { Colour = colour }) } };

    private static Shape[] Stripes(params string[] colours) => [.. colours.Select((colour, i) =>
        new Shape(Rectangle(0.1 * i, 0, 0.1 * (i + 1), 1), Colour.Parse(colour), [], default))];

    private static Drawing Repaint(CanChoice choice, Shape[] shapes) =>
        new Palette(choice, SettingsFile.Defaults).Repaint(new Drawing([.. shapes], []));

    private static string[] Colours(Drawing drawing) =>
        [.. drawing.Shapes.Select(shape => shape.FaceColour.ToString())];
}
