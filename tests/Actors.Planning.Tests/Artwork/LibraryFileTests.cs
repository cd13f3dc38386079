using System.IO.Compression;
using System.Text;
using GtgActors.Files;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Tests.Artwork;

public class LibraryFileTests
{
    private const string NpyHeader = "\u0093NUMPY\u0001\0\u000f\0{'descr': '|O'}";

    [Theory]
    [InlineData("numpy1.npz")]
    [InlineData("numpy2.npz")]
    [InlineData("format1.pb")]
    public void Every_sample_holds_the_same_four_rectangles(string sample)
    {
        var shapes = LibraryFile.Read(TestCaptures.Sample(sample)).Shapes;

        Assert.Equal(["A", "B", "C", "D"], shapes.Select(shape => shape.Name));
        Assert.All(shapes, shape =>
        {
            var outline = Assert.Single(shape.Outlines);
            Assert.Equal(new Point[] { (0, 0), (0.5, 0), (0.5, 0.75), (0, 0.75), (0, 0) }, outline.Points);
            Assert.Equal(4 / 120.0, outline.Times[^1], 1e-12);
        });
    }

    [Theory]
    [InlineData("cos\ngetcwd\n)R.", "os.getcwd")]
    [InlineData("cbuiltins\nbytearray\n)R.", "builtins.bytearray")]
    [InlineData("cnumpy\nload\n)R.", "numpy.load")]
    [InlineData("(idecimal\nDecimal\n.", "decimal.Decimal")]
    [InlineData("\u008c\u0008datetime\u0094\u008c\u0004date\u0094\u0093.", "datetime.date")]
    [InlineData("\u008c\u0002os\u0094\u008c\u0005numpy\u0094h\0\u008c\u0005dtype\u0093.", "os.dtype")]
    [InlineData("\u008c\u0005numpy\u008c\u0005dtype0.", "instruction 0x30")]
    [InlineData("B\u00ff\u00ff\u00ff\u007f.", "cut short")]
    [InlineData("K\u0001.", "not of an array")]
    [InlineData("cnumpy\nndarray\n)R.", "not an object array")]
    public void A_pickle_of_anything_but_arrays_is_refused_by_name(string pickle, string cause)
    {
        var message = Refusal(Npz(Encoding.Latin1.GetBytes(NpyHeader + pickle)));

        Assert.StartsWith("a.npz: key 'A' is refused", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void An_archive_that_unpacks_past_the_limit_is_refused() =>
        Assert.Contains("unpacks to more than", Refusal(Npz(new byte[LibraryLimits.MaxBytes + 1])));

    [Theory]
    [InlineData("numpy1.npz")]
    [InlineData("numpy2.npz")]
    public void A_damaged_array_is_read_or_refused_but_never_crashes(string sample)
    {
        using var archive = ZipFile.OpenRead(TestCaptures.Sample(sample));
        using var npy = new MemoryStream();
        archive.Entries[0].Open().CopyTo(npy);
        var random = new Random(1);
        for (var at = 0; at < npy.Length; at++)
        {
            var damaged = npy.ToArray();
            damaged[at] = (byte)random.Next(256);
            var error = Record.Exception(() => LibraryFile.Read(Npz(damaged)));
            Assert.True(error is null or InputException, $"Byte {at}: {error}");
        }
    }

    [Theory]
    [InlineData("numpy1.npz")]
    [InlineData("format1.pb")]
    public void A_file_cut_short_anywhere_is_refused(string sample)
    {
        var bytes = File.ReadAllBytes(TestCaptures.Sample(sample));

        for (var length = 0; length < bytes.Length; length++)
            Assert.StartsWith(sample, Refusal(new InputFile(sample, bytes.AsMemory(0, length))));
    }

    [Fact]
    public void A_library_from_a_newer_release_says_so() =>
        Assert.Contains("Update gtg", Refusal(new InputFile("a.pb", new byte[] { 0x08, 2 })));

    private static string Refusal(InputFile file) =>
        Assert.Throws<InputException>(() => LibraryFile.Read(file)).Message;

    private static InputFile Npz(byte[] npy)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = archive.CreateEntry("A.npy", CompressionLevel.Fastest).Open())
            entry.Write(npy);
        return new InputFile("a.npz", bytes.ToArray());
    }
}
