using GtgActors.Motion.Jobs;
using static GtgActors.Reports.Formats.Wording;

namespace GtgActors.Reports.Status;

/// <summary>What a service says of its jobs, murals, robots and events, as lines for people.</summary>
public static class StatusText
{
    public static string Line(Job job) =>
        $"{job.Id}  {ApiJson.NameOf(job.State),-15}  {Math.Floor(job.Progress * 100),3}%  {job.Name}";

    /// <summary>Everything that the job waits for, on one line.</summary>
    public static string Holdups(Job job) =>
        string.Join(" ", job.Waiting.Prepend(job.Advice).OfType<Advice>().Select(Of).Distinct());

    /// <summary>Where and why a job or a mural stopped short. Without advice, it was stopped by Ctrl-C.</summary>
    public static string Stopped(string noun, double progress, Advice? advice) =>
        $"The {noun} stopped at {progress:0%}. {advice?.What ?? "It was interrupted."} {advice?.Remedy}";

    public static string Line(Event happened) =>
        $"{DateTimeOffset.FromUnixTimeMilliseconds(happened.UnixMs).ToLocalTime():HH:mm:ss}  "
        + $"{ApiJson.NameOf(happened.Severity),-7}  {happened.Device,-9}  {happened.Job,-8}  {happened.Text}";

    public static IEnumerable<string> Lines(Job job) =>
    [
        $"Job        {Line(job)}{(job.DryRun ? " (dry run)" : "")}{(job.Stopping ? " (not yet at rest)" : "")}",
        $"Time       {Duration(job.RemainingS)} left of {Duration(job.DurationS)}",
        .. Painted(job),
        .. job.Cans.Select((use, index) =>
            $"Can {index + 1,-6} {JobView.Describe(use.Can)}, spraying for {Duration(use.SprayingS)}"),
        .. Warnings(job.Warnings, job.Spills),
        .. job.Waiting.Where(cause => !cause.Equals(job.Advice)).Select(cause => $"Waiting    {Of(cause)}"),
        .. Attention(job.Advice),
    ];

    public static IEnumerable<string> Lines(Mural mural)
    {
        yield return $"Mural      {Line(mural.ToJob())}{(mural.Stopping ? " (not yet at rest)" : "")}";
        if (!mural.IsOver)
            yield return $"Time       at least {Duration(mural.RemainingS)} left";
        foreach (var line in Painted(mural.ToJob()))
            yield return line;
        if (mural.Tasks.Count(task => task.State != TaskState.Split) is > 0 and var tasks)
            yield return $"Tasks      {mural.Tasks.Count(task => task.State == TaskState.Done)} of {tasks} done";
        var waiting =
            from part in mural.Waiting
            let span = part.Area is { } area ? $", from x = {area.Min.X:0.00} to {area.Max.X:0.00} m" : ""
            select $"Waiting    {Duration(part.Seconds)} of {part.Robot}'s share{span}. {Of(part.Advice)}";
        foreach (var line in Warnings(mural.Warnings, mural.Spills).Concat(waiting).Concat(Attention(mural.Advice)))
            yield return line;
    }

    public static IEnumerable<string> Lines(RobotStatus status)
    {
        var place = status.Position is { } at ? $" at ({at.X:0.000}, {at.Y:0.000}) m" : "";
        yield return $"Robot      {status.Mode}{place}{(status.Simulated ? ", simulated" : "")}";
        if (status.HasCalibrationProgress)
            yield return $"Busy       calibrating itself, {status.CalibrationProgress:0%} done. Keep clear.";
        if (status.Firmware is { } firmware)
        {
            var worst = status.Simulated ? "not timed in simulation" : $"worst {firmware.WorstTickUs} of 1000 µs";
            yield return $"Ticks      {worst}, {firmware.Overruns} overruns";
        }

        if (status.Friction.Select(torque => $"{torque:0.000}").ToList() is [_, ..] friction)
            yield return $"Friction   {string.Join(", ", friction)} N m, as learnt";
        var left = status.HasPaintLeft ? $", about {status.PaintLeft:0%} left" : "";
        if (status.Can is { } can)
            yield return $"Can        {JobView.Describe(can)}, {(status.SprayOpen ? "open" : "closed")}{left}";
        if (status.Job is { } job)
            yield return $"Job        {Line(job)}";
        foreach (var line in status.Devices.Select(Line).Concat(Attention(status.Advice)))
            yield return line;
    }

    public static IEnumerable<string> Lines(FleetStatus fleet)
    {
        var wide = fleet.Robots.Max(robot => robot.Name.Length);
        return
        [
            .. from robot in fleet.Robots
               let mode = robot.Lost || robot.Status is null ? "lost" : robot.Status.Mode
               let place = robot.Position is { } at ? $"({at.X:0.00}, {at.Y:0.00}) m" : ""
               let can = robot.Status?.Can is { } mounted ? JobView.Describe(mounted) : ""
               select $"Robot      {robot.Name.PadRight(wide)}  {mode,-14}  {place,-17}  {robot.Node}  {can}".TrimEnd(),
            $"Queue      on {fleet.Coordinator}{(fleet.Mural is null ? ", with no mural to paint" : "")}",
            .. fleet.Mural is null ? [] : Lines(fleet.Mural),
            .. fleet.Robots.SelectMany(robot => Attention(robot.Advice, $"{robot.Name}: ")),
        ];
    }

    private static IEnumerable<string> Painted(Job job) =>
        job.HasPaintedLengthM ? [$"Painted    {job.PaintedLengthM:0.0} m of line"] : [];

    private static string Line(Device device)
    {
        var restarts = device.Restarts > 0 ? $" (restarts: {device.Restarts})" : "";
        return $"{device.Name,-10} {ApiJson.NameOf(device.Health),-10} {device.Detail}{restarts}".TrimEnd();
    }

    private static string Of(Advice? advice) => advice is null ? "" : $"{advice.What} {advice.Remedy}";

    private static string[] Attention(Advice? advice, string who = "") =>
        advice is null ? [] : [$"Attention  {who}{Of(advice)}"];

    private static IEnumerable<string> Warnings(IEnumerable<string> warnings, IEnumerable<Spill> spills) =>
        warnings.Concat(spills.Select(JobJournalText.Describe)).Select(warning => $"Warning    {warning}");
}
