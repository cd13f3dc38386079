using GtgActors.Motion;

namespace GtgActors.Murals.Coordination;

/// <summary>What a coordinator has heard from each robot. None of it is stored: robots say it all again.</summary>
internal sealed class RobotReports(int robots, MuralSettings settings, TimeSpan start)
{
    private readonly TimeSpan begunAt = start;
    private readonly RobotReport?[] reports = new RobotReport?[robots];
    private readonly TimeSpan[] heardAt = [.. Enumerable.Repeat(start, robots)];
    private readonly TimeSpan?[] outSince = [.. Enumerable.Repeat<TimeSpan?>(start, robots)];

    public static Advice Silence => Diagnosis.Of(
        Cause.Link,
        "Its computer is out of reach.",
        "Start it again, or mend the network. If the robot is off the wall, say so with 'gtg fleet retire'.");

    public static Advice Retirement => Diagnosis.Of(
        Cause.Link, "It is off the wall.", "Put it back and start its service, or cancel the mural.");

    public TimeSpan Now { get; set; } = start;

    /// <summary>Every robot has had time to speak.</summary>
    public bool IsComplete => (Now - begunAt).TotalSeconds > settings.Lease;

    /// <summary>Null until it is heard, and once it is lost.</summary>
    public RobotReport? this[int robot] => IsLost(robot) ? null : reports[robot];

    public RobotReport? LastFrom(int robot) => reports[robot];

    public TimeSpan SilenceOf(int robot) => Now - heardAt[robot];

    /// <summary>It has been silent for so long that its last permit has run out.</summary>
    public bool IsLost(int robot) => SilenceOf(robot).TotalSeconds > settings.Lease;

    public Advice WhyOut(int robot) => this[robot]?.Robot.Advice ?? Silence;

    public bool IsOut(int robot) => outSince[robot] is not null;

    /// <summary>It has been without its coordinator or its link for long enough to have stopped.</summary>
    public bool IsStalled(int robot) => this[robot] is null || (Now - outSince[robot])?.TotalSeconds > settings.Lease;

    public bool IsLongOut(int robot) => (Now - outSince[robot])?.TotalSeconds >= settings.TakeOverAfter;

    /// <summary>False for a report that a later one has overtaken.</summary>
    public bool Hear(int robot, RobotReport report)
    {
        if (reports[robot]?.Stamp is { } last && last.Boot == report.Stamp.Boot && last.SentMs > report.Stamp.SentMs)
            return false;
        (reports[robot], heardAt[robot]) = (report, Now);
        return true;
    }

    /// <summary>Whether the robot has gone out or come back since this was last asked.</summary>
    public bool HasChanged(int robot)
    {
        if (IsOut(robot) == (this[robot] is not { Robot.Advice: null }))
            return false;
        outSince[robot] = IsOut(robot) ? null : Now;
        return true;
    }
}
