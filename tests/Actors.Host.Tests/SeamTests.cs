using SkiaSharp;

namespace GtgActors.Host.Tests;

public sealed class SeamTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_fill_covers_the_simulated_wall_as_well_and_as_exactly_at_a_seam_as_beside_it()
    {
        var band = scratch.Write(
            "band.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 2'><path d='M0 0H8V2H0Z'/></svg>");

        await Gtg.Succeed("mural", band, "--robots", "2", "--size", "0.8m", "--out", scratch.Root);

        // At 2 mm a pixel the band is 400 by 100, and the seam is within 60 of its middle.
        using var paint = SKBitmap.Decode(scratch.PathOf("paint.png"));
        List<int> seam = [.. Enumerable.Range(-70, 140)], beside = [.. Enumerable.Range(-170, 90)];
        var cover = beside.Average(x => Column(x, 40).Average());
        var height = beside.Average(Height);
        Assert.InRange(cover, 0.97, 1);
        Assert.All(seam, x => Assert.InRange(Column(x, 40).Average(), cover - 0.01, cover + 0.025));
        Assert.All(seam, x => Assert.InRange(Column(x, 40).Min(), 0.85, 1));
        Assert.All(seam, x => Assert.InRange(Height(x), height - 4, height + 4));

        double Height(int x) => Column(x, 80).Sum();

        IEnumerable<double> Column(int x, int reach) => Enumerable.Range(-reach, 2 * reach)
            .Select(y => paint.GetPixel((paint.Width / 2) + x, (paint.Height / 2) + y).Alpha / 255.0);
    }
}
