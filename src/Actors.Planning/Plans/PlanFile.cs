using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace GtgActors.Planning.Plans;

/// <summary>
/// plan.pb: one <see cref="Plan"/> message that begins with its version and ends with its checksum. Protobuf alone
/// would read a file cut between two legs as a shorter plan, and a flipped bit as another torque.
/// </summary>
public static class PlanFile
{
    public const uint FormatVersion = 1;
    public const int MaxHours = 8;
    public const int MaxKnots = MaxHours * 360_000;

    /// <summary>Room for the longest plan, at 161 bytes a knot.</summary>
    public const int MaxBytes = 512 * InputFile.Megabyte;

    private const int MaxFields = 100_000;
    private const byte VersionTag = Plan.FormatVersionFieldNumber << 3;
    private const byte ChecksumTag = (Plan.ChecksumFieldNumber << 3) | (int)WireFormat.WireType.Fixed32;
    private const int TrailerBytes = 1 + sizeof(uint);
    private const string Remedy = "Copy it again, or make it anew with 'gtg plan'.";

    /// <exception cref="InputException">The file is not a whole, sound plan that this release can read.</exception>
    public static Plan Read(InputFile file)
    {
        var bytes = file.Bytes.Span;
        if (bytes is not [VersionTag, > 0 and < 0x80 and var version, ..])
            throw file.Error("this is not a plan. Give a plan.pb that 'gtg plan' wrote.");
        if (version > FormatVersion)
        {
            throw file.Error(
                $"this plan has format {version}, but this gtg reads up to {FormatVersion}. Update gtg or plan again.");
        }

        if (bytes is not [.. var body, ChecksumTag, _, _, _, _]
            || Crc32.HashToUInt32(body) != BinaryPrimitives.ReadUInt32LittleEndian(bytes[^sizeof(uint)..]))
            throw file.Error($"this plan is cut short or damaged: its checksum does not match. {Remedy}");
        try
        {
            if (HasTooManyFields(file.Bytes))
                throw file.Error($"this plan is past the limit of {MaxFields:N0} legs and warnings. Split the job.");
            var plan = Plan.Parser.ParseFrom(body);
            return Flaw(plan) is { } flaw ? throw file.Error($"this plan is unsound: {flaw}. {Remedy}") : plan;
        }
        catch (InvalidProtocolBufferException error)
        {
            throw file.Error($"this plan is damaged: it cannot be decoded. {Remedy}", error);
        }
    }

    /// <exception cref="InputException">A plan cannot hold this many knots.</exception>
    public static void CheckLength(double knots)
    {
        if (knots > MaxKnots)
            throw new InputException($"The job is past the limit of {MaxHours} hours for one plan. Paint it in parts.");
    }

    public static byte[] ToBytes(Plan plan)
    {
        var bytes = new byte[plan.CalculateSize() + TrailerBytes];
        var body = bytes.AsSpan(..^TrailerBytes);
        plan.WriteTo(body);
        bytes[^TrailerBytes] = ChecksumTag;
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^sizeof(uint)), Crc32.HashToUInt32(body));
        return bytes;
    }

    /// <summary>After a crash or a full disk, the path holds the whole plan or what it held before.</summary>
    public static void Write(Plan plan, string path) => AtomicFile.Write(path, ToBytes(plan));

    /// <summary>Whether the plan was made for this robot.</summary>
    public static bool Fits(Plan plan, RobotSpec robot) => plan.RobotFingerprint == Fingerprint.Of(robot);

    // Fields are counted before parsing, since an empty leg takes two bytes in the file and far more in memory.
    private static bool HasTooManyFields(ReadOnlyMemory<byte> bytes)
    {
        using var input = UnsafeByteOperations.UnsafeWrap(bytes).CreateCodedInput();
        var fields = 0;
        for (; fields <= MaxFields && input.ReadTag() != 0; fields++)
            input.SkipLastField();
        return fields > MaxFields;
    }

    private static string? Flaw(Plan plan)
    {
        if (plan.Recipe == Recipe.Unspecified || !Enum.IsDefined(plan.Recipe))
            return "its recipe is not one that this gtg knows";
        if (plan.Legs.Count == 0)
            return "it has no legs";
        if (!double.IsFinite(plan.Cost))
            return "its cost is not a number";
        return plan.Legs.Select((leg, i) => Flaw(leg) is { } flaw ? $"leg {i + 1} {flaw}" : null)
            .FirstOrDefault(flaw => flaw is not null);
    }

    private static string? Flaw(Leg leg)
    {
        if (leg.Knots is not { Count: > 0 } knots)
            return "has no knots";
        if (leg.Style is not (>= 0 and <= 1))
            return "has a style outside 0 to 1";
        if (leg.Can is null && knots.Paint.Contains(true))
            return "paints without a can";
        foreach (var (column, width) in knots.NumberColumns)
        {
            if (column.Count != (long)knots.Count * width)
                return "has columns of different lengths";
            var numbers = UnsafeCollectionOperations.AsSpan(column);
            for (var i = 0; i < numbers.Length; i++)
            {
                if (!float.IsFinite(numbers[i]))
                    return $"has a value that is not a number at knot {i / width}";
            }
        }

        return null;
    }
}
