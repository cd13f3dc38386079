using System.Buffers.Binary;
using System.Text;
using static Razorvine.Pickle.Opcodes;

namespace GtgActors.Planning.Artwork.LibraryFiles.Numpy;

/// <summary>
/// Walks a pickle without running it, and refuses any class that is not allowed and any instruction that NumPy does
/// not write. The unpickler cannot do this itself: its registry is shared by the process, comes with other classes,
/// and makes a stand-in for a class that it does not know.
/// </summary>
internal ref struct PickleValidator(ReadOnlySpan<byte> pickle, IReadOnlyCollection<string> allowed)
{
    // An array takes about 35 instructions, however long it is. Each one may cost the unpickler an object.
    private const int MaxInstructions = 100_000;
    private const int MaxNameLength = 100;

    private readonly Dictionary<long, string?> memo = [];
    private ReadOnlySpan<byte> rest = pickle;

    // The top two entries of the unpickler's stack; null where an entry is not known to be a string.
    private (string? Below, string? Top) stack;

    /// <exception cref="InvalidDataException">The pickle is refused.</exception>
    public void Check()
    {
        for (var count = 0; count < MaxInstructions; count++)
        {
            var instruction = Take(1)[0];
            if (instruction == STOP)
                return;
            Follow(instruction);
        }

        throw new InvalidDataException("it holds far more objects than a shape has strokes");
    }

    private void Follow(byte instruction)
    {
        switch (instruction)
        {
            case PROTO or FRAME:
                Take(instruction == PROTO ? 1 : 8);
                break;
            case GLOBAL:
                Allow(Line(), Line());
                break;
            case STACK_GLOBAL:
                Allow(stack.Below, stack.Top);
                break;
            case SHORT_BINUNICODE or BINUNICODE:
                stack = (stack.Top, Name(Take(Unsigned(instruction == BINUNICODE))));
                break;
            case BINGET or LONG_BINGET:
                stack = (stack.Top, memo.GetValueOrDefault(Unsigned(instruction == LONG_BINGET)));
                break;
            case BINPUT or LONG_BINPUT:
                memo[Unsigned(instruction == LONG_BINPUT)] = stack.Top;
                break;
            case MEMOIZE:
                memo[memo.Count] = stack.Top;
                break;
            default:
                Take(ArgumentLength(instruction));
                stack = default;
                break;
        }
    }

    private long ArgumentLength(byte instruction) => instruction switch
    {
        MARK or NONE or NEWTRUE or NEWFALSE or REDUCE or BUILD or EMPTY_LIST or APPEND or APPENDS => 0,
        EMPTY_TUPLE or TUPLE or TUPLE1 or TUPLE2 or TUPLE3 => 0,
        BININT1 => 1,
        BININT2 => 2,
        BININT => 4,
        BINFLOAT => 8,
        SHORT_BINBYTES or BINBYTES => Unsigned(instruction == BINBYTES),
        INST => throw Refusal(Line(), Line()),
        _ => throw new InvalidDataException($"it has pickle instruction 0x{instruction:x2}, which no array needs"),
    };

    private void Allow(string? module, string? name)
    {
        if (!allowed.Contains($"{module}.{name}"))
            throw Refusal(module, name);
        stack = default;
    }

    private static InvalidDataException Refusal(string? module, string? name) =>
        new($"it calls {module ?? "?"}.{name ?? "?"}, and only NumPy's array constructors are allowed");

    private static string? Name(ReadOnlySpan<byte> text) =>
        text.Length <= MaxNameLength && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? Encoding.ASCII.GetString(text)
            : null;

    private string? Line() => Name(Take(rest.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : long.MaxValue)[..^1]);

    private long Unsigned(bool wide) => wide ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) : Take(1)[0];

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > rest.Length)
            throw new InvalidDataException("it is cut short");
        var taken = rest[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }
}
