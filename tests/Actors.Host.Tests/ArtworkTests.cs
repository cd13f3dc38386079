using SkiaSharp;

namespace GtgActors.Host.Tests;

public sealed class ArtworkTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(Repository.PathOf("examples"))
            .Where(path => Path.GetExtension(path) is ".svg" or ".gml" or ".conf")
            .Select(path => Path.GetFileName(path))
            .Where(name => name != "wall.conf"),
    ];

    private string Out => folder.PathOf("out");

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_is_read_without_a_warning_and_planned(string name)
    {
        var report = (await Gtg.Succeed("plan", Repository.PathOf($"examples/{name}"), "--out", Out, "--json")).Json;
        Assert.DoesNotMatch(@"\.(svg|gml|conf):", report["warnings"]!.ToJsonString());
        Assert.True((double)report["painted_length_m"]! > 1);
    }

    [Theory]
    [InlineData("", 0.3, 0.7)]
    [InlineData("--at 0,0", -0.2, 0.2)]
    [InlineData("--size 1m", -0.5, 0.5)]
    public async Task A_composition_keeps_its_own_size_and_place_unless_told_otherwise(
        string options, double left, double right)
    {
        folder.Write("line.gml", "<gml><stroke><pt x='0' y='0'/><pt x='1' y='0'/></stroke></gml>");
        var path = folder.Write("a.conf", "layers = [{ file = line.gml, size = 40cm, at = [50cm, 0] }]");
        var bounds = await Bounds([path, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(left, bounds[0], 0.01);
        Assert.Equal(right, bounds[2], 0.01);
    }

    [Fact]
    public async Task A_tag_takes_the_outline_colour()
    {
        await Bounds(Repository.PathOf("examples/flourish.gml"), "--outline", "#123456");
        Assert.Contains(
            "#123456", await File.ReadAllTextAsync(Path.Combine(Out, "preview.svg")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_painted_wall_has_an_SVGs_colours()
    {
        const double Pixel = 0.002, HalfSpray = 0.02;
        var path = folder.Write("target.svg", """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 -20 40 40">
              <circle r="20" fill="blue"/>
              <circle cy="-3" r="9" fill="none" stroke="red" stroke-width="8"/>
            </svg>
            """);
        await Gtg.Succeed("paint", path, "--size", "40cm", "--at", "0,0", "--out", Out);

        // Away from the edges there is one right colour, or none, which follows from the circles' equations.
        using var wall = SKBitmap.Decode(Path.Combine(Out, "paint.png"));
        var right = 0;
        var judged = 0;
        foreach (var (index, colour) in wall.Pixels.Index())
        {
            var x = ((index % wall.Width) - (wall.Width / 2)) * Pixel;
            var y = ((wall.Height / 2) - (index / wall.Width)) * Pixel;
            var outsideDisc = double.Hypot(x, y) - 0.2;
            var outsideRing = Math.Abs(double.Hypot(x, y - 0.03) - 0.09) - 0.04;
            if (Math.Min(Math.Abs(outsideDisc), Math.Abs(outsideRing)) < HalfSpray
                || (outsideDisc > 0 && colour.Alpha < 128))
                continue;
            judged++;
            if (outsideDisc < 0 && colour.Alpha >= 128 && (outsideRing < 0 ? colour.Red : colour.Blue) >= 128)
                right++;
        }

        Assert.InRange(right, 0.95 * judged, judged);
        Assert.True(judged > 10_000);
    }

    private async Task<double[]> Bounds(params string[] args) =>
        [.. (await Gtg.Succeed(["plan", .. args, "--out", Out, "--json"])).Json["bounds_m"]!.AsArray()
            .Select(side => (double)side!)];
}
