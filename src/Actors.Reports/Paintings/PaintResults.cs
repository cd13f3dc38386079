using System.Text.Json.Nodes;
using GtgActors.Motion.Clients;
using GtgActors.Planning.Plans;
using GtgActors.Reports.Plans;
using GtgActors.Simulation.Painting;

namespace GtgActors.Reports.Paintings;

/// <summary>The files that painting adds to a plan's.</summary>
/// <param name="wall">Null for a real robot, whose wall we cannot see.</param>
internal sealed class PaintResults(string folder, string name, Plan plan, Settings settings, Wall? wall) : IDisposable
{
    private readonly TelemetryCsv csv = new(folder, hasTruth: wall is not null);
    private readonly Accuracy accuracy = new();
    private readonly Traces traces = new();
    private double seconds;
    private TimeSpan elapsed;

    public void Add(TelemetryRow sample)
    {
        csv.Write(sample);
        accuracy.Add(sample);
        traces.Add(sample);
        seconds = sample.Time;
    }

    /// <summary>Writes the pictures and the reports, and returns report.json's document.</summary>
    public JsonObject Finish(Job job, JobMonitor watch, TimeSpan took)
    {
        elapsed = took;
        csv.Dispose();
        var report = PlanReport.Of(plan, settings);
        report["outcome"] = ApiJson.NameOf(job.State);
        report["progress"] = job.Progress;
        report["simulated"] = wall is not null;
        report["tracking_rms_mm"] = Rounded(accuracy.TrackingMm);
        report["estimation_rms_mm"] = Rounded(accuracy.EstimationMm);
        report["true_rms_mm"] = Rounded(accuracy.TrueMm);
        report["rotation_rms_deg"] = Rounded(accuracy.RotationDeg);
        report["min_tension_n"] = Rounded(accuracy.MinTensionN);
        report["faults"] = job.Interruptions;
        report["restarts"] = watch.Restarts;
        report["advice"] = job.Advice is null ? null : ApiJson.Of(job.Advice);
        report["spills"] = new JsonArray([.. job.Spills.Select(ApiJson.Of)]);
        report["events"] = new JsonArray([.. watch.Events.Select(e => JsonValue.Create($"{e.Device}: {e.Text}"))]);
        PlanResults.WriteReport(report, folder);

        // A picture left by an earlier, simulated job must not pass for this one's.
        WallFiles.Delete(folder);
        if (wall is not null)
            WallFiles.Write(wall, folder);
        File.WriteAllText(PathOf("report.html"), ReportPage.Render(name, report, traces));
        return report;
    }

    public void Summarise(Job job, TextWriter output)
    {
        output.WriteLine($"Plan       {PlanSummary.Headline(PlanFacts.Of(plan))}");
        var where = wall is null ? "" : $", simulated in {elapsed.TotalSeconds:0.0} s";
        output.WriteLine($"Robot      {ApiJson.NameOf(job.State)} after {PlanSummary.Duration(seconds)}{where}; "
            + $"faults: {job.Interruptions}");
        if (accuracy.TrackingMm is { } tracking)
        {
            var truth = accuracy.TrueMm is { } mm ? $"{mm:0.0} mm by the simulator's truth, " : "";
            output.WriteLine($"RMS error  {truth}{tracking:0.0} mm by the robot's estimate");
        }

        if (wall is not null)
            output.WriteLine($"Picture    {PathOf(WallFiles.Photo)}");
        output.WriteLine($"Report     {PathOf("report.html")}");
    }

    public void Dispose() => csv.Dispose();

    private static double? Rounded(double? figure) =>
        figure is { } value && double.IsFinite(value) ? Math.Round(value, 3) : null;

    private string PathOf(string file) => Path.Combine(folder, file);
}
