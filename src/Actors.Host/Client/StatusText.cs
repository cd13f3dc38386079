using GtgActors.Motion.Jobs;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Client;

/// <summary>Jobs, robots and events as people read them.</summary>
internal static class StatusText
{
    public static string Of(Advice advice) => $"{advice.What} {advice.Remedy}";

    public static string Line(Job job) =>
        $"{job.Id}  {ApiJson.NameOf(job.State),-15}  {Math.Floor(job.Progress * 100),3}%  {job.Name}";

    /// <summary>All that holds a job up, on one line.</summary>
    public static string Troubles(Job job) =>
        string.Join(" ", job.Waiting.Prepend(job.Advice).OfType<Advice>().Select(Of).Distinct());

    public static string Line(Event happened) =>
        $"{DateTimeOffset.FromUnixTimeMilliseconds(happened.UnixMs).ToLocalTime():HH:mm:ss}  "
        + $"{ApiJson.NameOf(happened.Severity),-7}  {happened.Device,-9}  {happened.Job,-8}  {happened.Text}";

    public static void Write(Job job, TextWriter output)
    {
        output.WriteLine(
            $"Job        {Line(job)}{(job.DryRun ? " (dry run)" : "")}{(job.Stopping ? " (not yet at rest)" : "")}");
        output.WriteLine(
            $"Time       {PlanSummary.Duration(job.RemainingS)} left of {PlanSummary.Duration(job.DurationS)}");
        foreach (var (index, use) in job.Cans.Index())
            output.WriteLine(
                $"Can {index + 1,-6} {JobView.Describe(use.Can)}, spraying for {PlanSummary.Duration(use.SprayingS)}");
        foreach (var warning in job.Warnings.Concat(job.Spills.Select(JobJournalText.Describe)))
            output.WriteLine($"Warning    {warning}");
        foreach (var cause in job.Waiting.Where(cause => !cause.Equals(job.Advice)))
            output.WriteLine($"Waiting    {Of(cause)}");
        if (job.Advice is { } advice)
            output.WriteLine($"Attention  {Of(advice)}");
    }

    public static void Write(RobotStatus status, TextWriter output)
    {
        var place = status.Position is { } at ? $" at ({at.X:0.000}, {at.Y:0.000}) m" : "";
        output.WriteLine($"Robot      {status.Mode}{place}{(status.Simulated ? ", simulated" : "")}");
        if (status.Firmware is { } firmware)
        {
            var worst = status.Simulated ? "not timed in simulation" : $"worst {firmware.WorstTickUs} of 1000 µs";
            output.WriteLine($"Ticks      {worst}, {firmware.Overruns} overruns");
        }

        if (status.Can is { } can)
        {
            var left = status.HasPaintLeft ? $", about {status.PaintLeft:0%} left" : "";
            output.WriteLine($"Can        {JobView.Describe(can)}, {(status.SprayOpen ? "open" : "closed")}{left}");
        }

        if (status.Job is { } job)
            output.WriteLine($"Job        {Line(job)}");
        foreach (var device in status.Devices)
        {
            var restarts = device.Restarts > 0 ? $" (restarts: {device.Restarts})" : "";
            output.WriteLine(
                $"{device.Name,-10} {ApiJson.NameOf(device.Health),-10} {device.Detail}{restarts}".TrimEnd());
        }

        if (status.Advice is { } advice)
            output.WriteLine($"Attention  {Of(advice)}");
    }
}
