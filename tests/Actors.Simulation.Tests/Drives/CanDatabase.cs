using System.Globalization;
using System.Text.RegularExpressions;
using GtgActors.Simulation.Drives;

namespace GtgActors.Simulation.Tests.Drives;

/// <summary>Reads ODrive's CAN database, which is its own description of its frames.</summary>
internal static class CanDatabase
{
    private static string Text => field ??= File.ReadAllText(ReferenceData.PathOf("odrive/odrive-cansimple.dbc"));

    /// <summary>The message that has an id, such as ("Axis2_Set_Limits", 8, "Master").</summary>
    public static (string Name, int Length, string Sender) MessageOf(uint id)
    {
        var line = Regex.Match(Text, $@"BO_ {id} (\w+): (\d+) (\w+)");
        return (line.Groups[1].Value, (int)Int(line, 2), line.Groups[3].Value);
    }

    /// <summary>The names of a signal's values.</summary>
    public static Dictionary<string, long> ValuesOf(string signal) =>
        Regex.Matches(Regex.Match(Text, $@"VAL_ \d+ {signal} .*").Value, @"(\d+) ""(\w+)""")
            .ToDictionary(match => match.Groups[2].Value, match => Int(match, 1));

    public static uint Signal(CanFrame frame, string name)
    {
        var (first, bits) = PlaceOf(frame.Id, name);
        return (uint)(((frame.Low | ((ulong)frame.High << 32)) >> first) & ((1ul << bits) - 1));
    }

    public static float Real(CanFrame frame, string name) => BitConverter.UInt32BitsToSingle(Signal(frame, name));

    public static CanFrame Frame(int node, string message, params (string Signal, long Value)[] signals)
    {
        var id = (uint)Int(Regex.Match(Text, $@"BO_ (\d+) Axis{node}_{message}:"), 1);
        var data = signals.Sum(signal => signal.Value << PlaceOf(id, signal.Signal).First);
        return new CanFrame(id, (byte)(node / 2), (byte)MessageOf(id).Length, 0, (uint)data, (uint)(data >> 32));
    }

    // "@1" is little-endian.
    private static (int First, int Bits) PlaceOf(uint id, string signal)
    {
        var place = Regex.Match(Text, $@"BO_ {id} .*(?:\n SG_ .*)*?\n SG_ {signal} : (\d+)\|(\d+)@1");
        return ((int)Int(place, 1), (int)Int(place, 2));
    }

    private static long Int(Match match, int group) =>
        long.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
}
