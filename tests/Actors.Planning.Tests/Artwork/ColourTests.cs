using GtgActors.Files;
using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Tests.Artwork;

public class ColourTests
{
    [Theory]
    [InlineData("#f0a", 0xff00aa)]
    [InlineData(" #12AB9f ", 0x12ab9f)]
    [InlineData("12ab9f", 0x12ab9f)]
    [InlineData("HotPink", 0xff69b4)]
    [InlineData("slategrey", 0x708090)]
    [InlineData("rebeccapurple", 0x663399)]
    public void Hex_and_CSS_names_are_colours(string text, uint rgb) => Assert.Equal(rgb, Colour.Parse(text).Rgb);

    [Theory]
    [InlineData("")]
    [InlineData("#12345")]
    [InlineData("#ggg")]
    [InlineData("transparent")]
    [InlineData("ActiveBorder")]
    public void Anything_else_is_refused_by_name(string text) =>
        Assert.Contains($"'{text}'", Assert.Throws<InputException>(() => Colour.Parse(text)).Message);
}
