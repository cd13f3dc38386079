using GtgActors.Files;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using static GtgActors.Planning.Tests.Artwork.Pictures;

namespace GtgActors.Planning.Tests.Artwork;

/// <summary>Measures work by the bytes allocated, which unlike time do not depend on the machine's load.</summary>
public sealed class ScalingTests
{
    internal static readonly Dictionary<string, Func<int, string>> Inputs = new()
    {
        ["SVG shapes"] = count => Page(Each(count, i => $"<circle cx='{i % 100}' cy='{i / 100}' r='0.4'/>")),
        ["SVG points"] = count => Page(
            $"<polygon points='{Each(10 * count, i => $"{50 + (40 * Math.Cos(0.6 * i / count)):0.#####},"
                + $"{50 + (40 * Math.Sin(0.6 * i / count)):0.#####} ")}'/>"),
        ["GML"] = count =>
            $"<gml><stroke>{Each(count, i => $"<pt><x>{i}</x><y>{i % 7}</y><t>{i}</t></pt>")}</stroke></gml>",
        ["GML as JSON"] = count =>
            $"{{\"stroke\":{{\"pt\":[{Each(count, i => $"{{\"x\":{i},\"y\":{i % 7},\"t\":{i}}},")}]}}}}",
    };

    public static TheoryData<string> Names => [.. Inputs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Ten_times_the_input_allocates_about_ten_times_as_much(string name)
    {
        using var folder = new ScratchFolder();
        var reader = new ArtReader(new LibraryStore(folder.Root), LineWidth);
        Allocated(10);
        Assert.InRange(Allocated(2000) / Allocated(200), 4, 15);

        double Allocated(int count)
        {
            var file = InputFile.FromText("a", Inputs[name](count));
            var before = GC.GetAllocatedBytesForCurrentThread();
            reader.Read(file).Draw(1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
