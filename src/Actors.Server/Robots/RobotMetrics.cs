using System.Diagnostics.Metrics;

namespace GtgActors.Server.Robots;

/// <summary>One robot's figures at /metrics. One that is not known is left out, and not reported as zero.</summary>
internal static class RobotMetrics
{
    public const string Name = "gtg";

    /// <param name="robot">In a fleet, the robot's name, which labels every figure.</param>
    public static void AddTo(Meter meter, RobotMonitor monitor, string? robot)
    {
        KeyValuePair<string, object?>[] labels = robot is null ? [] : [new("robot", robot)];
        Gauge("robot.connected", null, "Whether the link is up.", () => monitor.Latest is null ? 0 : 1);
        Gauge("robot.emergency_stop", null, "Whether the e-stop is latched.",
            () => monitor.Latest is { } now ? (now.Mode == Mode.EmergencyStop ? 1 : 0) : null);
        Gauge("robot.tracking_error", "m", "From the set-point to the estimate.",
            () => monitor.Latest is { } now ? double.Hypot(now.XFf - now.X, now.YFf - now.Y) : null);
        Gauge("robot.plan_buffered", "s", "Plan that the firmware holds.",
            () => monitor.Latest is { } now ? BufferedSeconds(now) : null);
        Gauge("can.paint_left", null, "An estimate for the mounted can, from 0 to 1.", () => monitor.PaintLeft);
        Gauge("job.progress", null, "Of the job at the head of the queue, from 0 to 1.", () => monitor.Head?.Progress);
        Gauge("job.needs_operator", null, "Whether that job is paused or waits for a can.",
            () => monitor.Head?.State is JobState.Paused or JobState.WaitingForCan ? 1 : 0);
        meter.CreateObservableGauge(
            "gtg.device.healthy", () => ForDevices(d => d.Health == Health.Ok ? 1 : 0), null, "Whether it is well.");
        meter.CreateObservableCounter(
            "gtg.device.restarts", () => ForDevices(d => d.Restarts), null, "Failures of its actor.");
        var finished = meter.CreateCounter<long>("gtg.jobs.finished", null, "Jobs that are over, by their state.");
        monitor.JobFinished += job => finished.Add(1, Tag("state", ApiJson.NameOf(job.State)));

        static double BufferedSeconds(Telemetry now) =>
            now.Mode == Mode.Running ? (now.KnotsReceived - now.Knot) * Knots.Step : 0;

        IEnumerable<Measurement<long>> ForDevices(Func<Device, long> figure) =>
            monitor.Devices.Devices.Select(device => new Measurement<long>(figure(device), Tag("device", device.Name)));

        KeyValuePair<string, object?>[] Tag(string name, string value) => [.. labels, new(name, value)];

        void Gauge(string name, string? unit, string description, Func<double?> read) => meter.CreateObservableGauge(
            $"gtg.{name}", IEnumerable<Measurement<double>> () => read() is { } value ? [new(value, labels)] : [],
            unit, description);
    }
}
