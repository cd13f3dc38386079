using GtgActors.Planning.Artwork.Svg;
using GtgActors.Planning.Formats;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork.Svg;

public sealed class SvgLimitTests
{
    private static readonly Dictionary<string, (Func<string> Svg, string Words)> PastALimit = new()
    {
        ["entities"] = (() =>
            $"<!DOCTYPE svg [<!ENTITY e0 'aaaaaaaa'>{Each(9, i => $"<!ENTITY e{i + 1} '{$"&e{i};".Times(10)}'>")}]>"
            + Page("<desc>&e9;</desc>"), "entities expand"),
        ["default attributes"] = (() => $"<!DOCTYPE svg [<!ATTLIST g a CDATA '{"a".Times(10_000)}'>]>"
            + Page("<g/>".Times(1000)), "entities expand"),
        ["nesting"] = (() => Page("<g>".Times(50_000) + "</g>".Times(50_000)), "nested deeper"),
        ["elements"] = (() => Page("<g/>".Times(SvgReader.MaxElements)), "more elements"),
        ["use of itself"] = (() => Page("<g id='a'><use href='#b'/></g><use id='b' href='#a'/>"), "never ends"),
        ["chain of uses"] = (() => Page(Each(200, i => $"<use id='a{i}' href='#a{i + 1}'/>")), "nest deeper"),
        ["fan of uses"] = (() => Fan("g", i => $"<use href='#a{i}'/>"), "repeat more"),
        ["fan of patterns"] = (() => Fan("pattern", i => $"<circle r='1' fill='url(#a{i})'/>"), "repeat more"),
        ["fan of masks in CSS"] = (() => Fan("mask", i => $"<circle r='1' class='c{i}'/>",
            $"<style>{Each(9, i => $".c{i}{{mask:url(#a{i})}}")}</style>"), "repeat more"),
        ["dashes"] = (() => Page("<path d='M0 0H99' stroke='red' stroke-dasharray='1e-6'/>"), "more dashes"),
        ["points"] = (() => Page($"<polygon points='{"1 2 ".Times(GeometryBudget.MaxPoints + 1)}'/>"), "more points"),
        ["crossings"] =
            (() => Page($"<polygon points='{Each(9000, i => $"{i * 37 % 101} {i * 53 % 97} ")}'/>"), "cross"),
        ["a number"] = (() => Page("<circle r='1e30'/>"), "1e30"),
        ["a scale"] = (() => Page($"<g transform='scale(1e9) scale(1e9)'>{Square}</g>"), "farther"),
        ["selector steps"] =
            (() => Page($"<style>{"g ".Times(9)}a{{}}</style>{"<g>".Times(99)}{"</g>".Times(99)}"), "steps"),
        ["selector length"] = (() => Page($"<style>{"g>".Times(100_000)}a{{}}</style>"), "selector is longer"),
        ["brackets"] = (() => Page($"<g style='fill:{"calc(\")\" ".Times(9000)}'/>"), "brackets"),
        ["CSS variables"] = (() => Page("<g style='--a:var(--b) var(--b)'/>"), "CSS variable"),
    };

    public static TheoryData<string> Names => [.. PastALimit.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Input_past_a_limit_is_refused_with_its_cause(string name) =>
        AssertRefused(PastALimit[name].Words, () => Draw(PastALimit[name].Svg()));

    [Fact]
    public void The_deepest_nesting_allowed_is_painted()
    {
        const int Groups = XmlFile.MaxDepth - 1;
        Assert.Single(Draw(Page("<g opacity='.999'>".Times(Groups) + Square + "</g>".Times(Groups))).Shapes);
    }

    [Fact]
    public void Malformed_XML_is_refused_with_its_line() => AssertRefused("Line 2", () => Draw("<svg>\n<g></svg>"));

    // Nine levels of elements, each of which refers to the next ten times.
    private static string Fan(string element, Func<int, string> reference, string style = "") =>
        Page(style + Each(9, i => $"<{element} id='a{i}'>{reference(i + 1).Times(10)}</{element}>"));
}
