using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.LibraryFiles.Numpy;

/// <summary>
/// Reads letters in the form that the GTGraffiti authors published: each key of an .npz is an object array of N×2
/// segments, which alternate between travel and paint.
/// </summary>
internal static class NpzFile
{
    // The file holds no times. This is the rate of the authors' motion capture, in Hz.
    private const double SampleRate = 120;

    public static bool IsZip(InputFile file) => file.Bytes.Span is [(byte)'P', (byte)'K', < 8, < 8, ..];

    public static ImmutableArray<ShapeCapture> Read(InputFile file)
    {
        var place = "";
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes.ToArray()));
            if (archive.Entries.Sum(entry => (double)entry.Length) > LibraryLimits.MaxBytes)
                throw file.Error($"unpacks to more than the limit of {LibraryLimits.MaxMegabytes} MB.");
            return LibraryLimits.Checked(file.Name, archive.Entries.Select(entry =>
            {
                var name = Path.GetFileNameWithoutExtension(entry.FullName);
                place = $"key '{ShapeName.Printable(name)}' is refused: ";
                return ShapeCapture.Of(file, name, Samples(NumpyArray.Unpickle(Pickle(Unpack(entry)))));
            }));
        }
        catch (InvalidDataException error)
        {
            throw file.Error(
                $"{place}{error.Message.TrimEnd('.')}. Save it again with numpy.savez, or as t,x,y,paint CSV.", error);
        }
    }

    // Reads no more than the entry declares, so a false size cannot get past the limit.
    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length >= 0 ? entry.Length : throw new InvalidDataException("it is damaged")];
        using var stream = entry.Open();
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException("it is damaged");
    }

    // An .npy file holds a magic string, a version, the header's length, the header, and for objects a pickle.
    private static byte[] Pickle(byte[] npy)
    {
        if (npy is not [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', var version, _, _, _, _, _, ..])
            throw new InvalidDataException("it is not a NumPy array");
        var start = version == 1
            ? 10L + BinaryPrimitives.ReadUInt16LittleEndian(npy.AsSpan(8))
            : 12L + BinaryPrimitives.ReadUInt32LittleEndian(npy.AsSpan(8));
        return start < npy.Length && npy.AsSpan(0, (int)start).IndexOf("'|O'"u8) >= 0
            ? npy[(int)start..]
            : throw NumpyArray.NotSegments();
    }

    private static TimedPoints Samples(NumpyArray segments)
    {
        // A pickle can repeat one array endlessly at no cost, so stop as soon as the shape is known to be too long.
        List<(Point Point, bool Paint)> samples =
        [
            .. segments.Items
                .SelectMany((segment, index) => segment.Rows().Select(point => (point, index % 2 == 1)))
                .Take(LibraryLimits.MaxShapeSamples + 1),
        ];
        return new TimedPoints(
            [.. samples.Select((_, index) => index / SampleRate)],
            [.. samples.Select(sample => sample.Point)],
            [.. samples.Select(sample => sample.Paint)]);
    }
}
