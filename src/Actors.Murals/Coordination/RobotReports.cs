using GtgActors.Motion;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The latest report of each robot, and which robots can take work. None of it is stored, since robots repeat it.
/// </summary>
internal sealed class RobotReports(int robots, MuralSettings settings, TimeSpan start)
{
    private readonly TimeSpan startedAt = start;
    private readonly RobotReport?[] reports = new RobotReport?[robots];
    private readonly TimeSpan[] heardAt = [.. Enumerable.Repeat(start, robots)];
    private readonly TimeSpan?[] unavailableSince = [.. Enumerable.Repeat<TimeSpan?>(start, robots)];

    public static Advice SilentAdvice => Diagnosis.Of(
        Cause.Link,
        "Its computer is out of reach.",
        "Start it again, or mend the network. If the robot is off the wall, say so with 'gtg fleet retire'.");

    public static Advice RetiredAdvice => Diagnosis.Of(
        Cause.Link, "It is off the wall.", "Put it back and start its service, or cancel the mural.");

    public TimeSpan Now { get; set; } = start;

    public bool HaveAllHadTimeToReport => (Now - startedAt).TotalSeconds > settings.Lease;

    /// <summary>Null before the robot's first report, and once it has been silent for longer than a lease.</summary>
    public RobotReport? this[int robot] => SilenceOf(robot).TotalSeconds > settings.Lease ? null : reports[robot];

    /// <summary>The robot's latest report, however old.</summary>
    public RobotReport? LastFrom(int robot) => reports[robot];

    public TimeSpan SilenceOf(int robot) => Now - heardAt[robot];

    /// <summary>The robot is silent, or it reports a reason why it can take no work.</summary>
    public bool IsUnavailable(int robot) => unavailableSince[robot] is not null;

    public Advice WhyUnavailable(int robot) => this[robot]?.Robot.Advice ?? SilentAdvice;

    /// <summary>The robot has been silent or unavailable for longer than a lease, so it must have stopped.</summary>
    public bool IsPresumedStopped(int robot) =>
        this[robot] is null || (Now - unavailableSince[robot])?.TotalSeconds > settings.Lease;

    /// <summary>The robot has been unavailable for so long that its neighbours stop waiting for it.</summary>
    public bool IsDueForTakeover(int robot) => (Now - unavailableSince[robot])?.TotalSeconds >= settings.TakeOverAfter;

    /// <summary>Keeps the report, unless a later one has overtaken it.</summary>
    public bool TryRecord(int robot, RobotReport report)
    {
        if (reports[robot]?.Stamp is { } last && last.Boot == report.Stamp.Boot && last.SentMs > report.Stamp.SentMs)
            return false;
        reports[robot] = report;
        heardAt[robot] = Now;
        return true;
    }

    /// <summary>Brings <see cref="IsUnavailable"/> up to date, and returns true if that changed it.</summary>
    public bool UpdateAvailability(int robot)
    {
        var isUnavailable = this[robot] is not { Robot.Advice: null };
        if (isUnavailable == IsUnavailable(robot))
            return false;
        unavailableSince[robot] = isUnavailable ? Now : null;
        return true;
    }
}
