using System.Text.RegularExpressions;

namespace GtgActors.Simulation.Faults;

/// <summary>A fault and its time in seconds, written <c>[ROBOT/]KIND[:TARGET]@TIME[+LENGTH][=SIZE]</c>.</summary>
public sealed partial record ScheduledFault(double Time, InjectedFault Fault)
{
    private const int LongestText = 100;
    private const string BadSize = "its size must be a number, not 0";

    /// <summary>The number of the fleet's robot that the fault hits, from 1; zero when none is named.</summary>
    public int Robot { get; init; }

    /// <summary>The index of the robot that the fault hits, from 0. It is the first when none is named.</summary>
    public int RobotIndex => Math.Max(0, Robot - 1);

    /// <exception cref="FormatException">The text is not a valid fault. The message is for the user.</exception>
    public static ScheduledFault Parse(string text) => Parse(text, isTimed: true);

    /// <summary>A fault to inject at once, written without its time.</summary>
    /// <exception cref="FormatException">The text is not a valid fault. The message is for the user.</exception>
    public static InjectedFault ParseUntimed(string text) => Parse(text, isTimed: false).Fault;

    public override string ToString() => string.Concat(
        Robot == 0 ? "" : $"{Robot}/",
        FaultCatalogue.Find(Fault.Kind)?.Name,
        Fault.Target == 0 ? "" : $":{FaultCatalogue.TargetNameOf(Fault) ?? $"{Fault.Target}"}",
        $"@{Time}s",
        Fault.Length == 0 ? "" : $"+{Fault.Length}s",
        Fault.Size == 0 ? "" : $"={Fault.Size}");

    private static ScheduledFault Parse(string text, bool isTimed)
    {
        if (text.Length > LongestText)
            throw Error($"{text[..LongestText]}...", "it is too long");
        var parts = Syntax().Match(text).Groups;
        if (!parts[0].Success || (isTimed && !parts["time"].Success))
            throw Error(text, "it is not in the form of a fault");
        if (!isTimed && parts["time"].Success)
            throw new FormatException($"The fault '{text}' would start at once. Leave out '@' and the time.");
        var name = parts["kind"].Value.Trim();
        var entry = FaultCatalogue.Find(name) ?? throw Error(text, $"there is no kind '{name}'");

        var fault = new InjectedFault { Kind = entry.Kind };
        if (parts["target"] is { Success: true, Value: var target })
            fault.Target = TargetNumber(entry, target) is > 0 and var number ? number : uint.MaxValue;
        if (parts["length"] is { Success: true, Value: var length })
        {
            fault.Length = Seconds(length) is { } seconds and >= SimulationClock.Tick
                ? seconds
                : throw BadTime(text, "length", length, 1);
        }

        if (parts["size"] is { Success: true, Value: var size })
            fault.Size = Quantity.Parse(size, "") is { } n and not 0 ? n : throw Error(text, BadSize);
        var time = !isTimed ? 0 : Seconds(parts["time"].Value) ?? throw BadTime(text, "time", parts["time"].Value, 0);
        if (parts["robot"].Success && !isTimed)
            throw new FormatException($"The fault '{text}' names a robot. Choose the robot with --on instead.");
        return FaultCatalogue.Problem(fault) is { } problem
            ? throw Error(text, problem)
            : new(time, fault) { Robot = (int)(Quantity.Parse(parts["robot"].Value, "") ?? 0) };
    }

    private static uint TargetNumber(FaultEntry entry, string target) => entry.Target is { Names: [_, ..] names }
        ? (uint)(names.IndexOf(target.Trim().ToLowerInvariant()) + 1)
        : uint.TryParse(target, out var number) ? number : 0;

    // The seconds are rounded, so that 700ms is printed as 0.7s.
    private static double? Seconds(string text) =>
        Quantity.Parse(text, "s") is { } seconds and >= 0 and <= FaultCatalogue.Longest ? Math.Round(seconds, 9) : null;

    private static FormatException BadTime(string text, string what, string given, int leastMs) =>
        Error(text, $"its {what} is '{given}', and must be from {leastMs} ms to a week, in ms, s, min or h");

    private static FormatException Error(string text, string cause) => new(
        $"The fault '{text}' cannot be used: {cause}. Write KIND[:TARGET]@TIME[+LENGTH][=SIZE], as in "
        + "winch-error:2@5s or link-drop@3s+2s. "
        + $"The kinds are {string.Join(", ", FaultCatalogue.FleetEntries.Select(entry => entry.Name))}.");

    [GeneratedRegex(
        @"^((?<robot>[1-9][0-9]{0,3})/)?(?<kind>[^:@+=]*)(:(?<target>[^@+=]*))?"
        + @"(@(?<time>[^+=]*))?(\+(?<length>[^=]*))?(=(?<size>.*))?$")]
    private static partial Regex Syntax();
}
