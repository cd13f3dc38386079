using System.Buffers.Binary;
using System.Collections;
using Razorvine.Pickle;

namespace GtgActors.Planning.Artwork.LibraryFiles.Numpy;

/// <summary>An unpickled ndarray. Whatever is not as expected throws <see cref="InvalidDataException"/>.</summary>
internal sealed class NumpyArray
{
    // NumPy 2 renamed its core module. The class ndarray is only ever an argument to _reconstruct.
    private static readonly Dictionary<string, Constructor> Constructors = new()
    {
        ["numpy.core.multiarray._reconstruct"] = new(_ => new NumpyArray()),
        ["numpy._core.multiarray._reconstruct"] = new(_ => new NumpyArray()),
        ["numpy.ndarray"] = new(_ => new NumpyArray()),
        ["numpy.dtype"] = new(arguments => new DataType(arguments.FirstOrDefault() as string)),
    };

    private object[] state = [];

    static NumpyArray()
    {
        foreach (var (name, constructor) in Constructors)
            Unpickler.registerConstructor(name[..name.LastIndexOf('.')], name.Split('.')[^1], constructor);
    }

    /// <summary>The arrays in an array of objects.</summary>
    public IReadOnlyList<NumpyArray> Items =>
        state is [_, object[] and [int], _, _, ArrayList items] && items.Cast<object>().All(item => item is NumpyArray)
            ? [.. items.Cast<NumpyArray>()]
            : throw NotSegments();

    public static NumpyArray Unpickle(byte[] pickle)
    {
        new PickleValidator(pickle, Constructors.Keys).Check();
        using var unpickler = new Unpickler();
        try
        {
            return (NumpyArray)unpickler.loads(pickle) ?? throw NotSegments();
        }
        catch (Exception error) when (error is PickleException or SystemException)
        {
            // On instructions out of order, the unpickler fails with whatever exception its stack happens to raise.
            throw new InvalidDataException("its pickle is damaged, or is not of an array", error);
        }
    }

    public static InvalidDataException NotSegments() => new("it is not an object array of N×2 float arrays");

    /// <summary>The rows of an N×2 array of floats.</summary>
    public IEnumerable<Point> Rows()
    {
        if (state is [_, _, _, _, byte[] and []])
            return [];
        if (state is not [_, object[] and [int rows, 2], DataType { Size: > 0 } type, bool byColumn, byte[] data]
            || data.Length != 2L * rows * type.Size)
        {
            throw NotSegments();
        }

        return Enumerable.Range(0, rows).Select(row => byColumn
            ? new Point(type.Read(data, row), type.Read(data, rows + row))
            : new Point(type.Read(data, 2 * row), type.Read(data, (2 * row) + 1)));
    }

    /// <summary>The unpickler calls this by name, with (version, shape, dtype, Fortran order, data).</summary>
    public void __setstate__(object[] pickled) => state = pickled;

    private sealed class DataType(string? code)
    {
        private bool isBigEndian;

        public int Size => code switch { "f4" => 4, "f8" => 8, _ => 0 };

        public void __setstate__(object[] pickled) => isBigEndian = pickled is [_, ">", ..];

        public double Read(byte[] data, int index) => (Size, isBigEndian) switch
        {
            (4, false) => BinaryPrimitives.ReadSingleLittleEndian(data.AsSpan(4 * index)),
            (4, true) => BinaryPrimitives.ReadSingleBigEndian(data.AsSpan(4 * index)),
            (_, false) => BinaryPrimitives.ReadDoubleLittleEndian(data.AsSpan(8 * index)),
            (_, true) => BinaryPrimitives.ReadDoubleBigEndian(data.AsSpan(8 * index)),
        };
    }

    private sealed class Constructor(Func<object[], object> make) : IObjectConstructor
    {
        public object construct(object[] args) => make(args);
    }
}
