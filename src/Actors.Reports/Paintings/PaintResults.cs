using System.Text.Json.Nodes;
using GtgActors.Motion.Clients;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Plans;
using GtgActors.Simulation.Painting;

namespace GtgActors.Reports.Paintings;

/// <summary>Records a job's telemetry, and then writes its pictures and reports beside the plan's files.</summary>
/// <param name="wall">The simulated wall; null for a real robot.</param>
public sealed class PaintResults(string folder, string name, PlanReport plan, Wall? wall) : IDisposable
{
    // The figures of report.json that report.html shows.
    private static readonly (string Key, string Label, string Format)[] Tiles =
    [
        ("duration_s", "Plan", "0.0 s"),
        ("painted_length_m", "Painted", "0.0 m"),
        ("strokes", "Strokes", "0"),
        ("can_changes", "Can changes", "0"),
        ("true_rms_mm", "True error, RMS", "0.0 mm"),
        ("tracking_rms_mm", "Tracking, RMS", "0.0 mm"),
        ("estimation_rms_mm", "Estimation, RMS", "0.0 mm"),
        ("min_tension_n", "Lowest tension", "0.0 N"),
        ("faults", "Faults", "0"),
        ("restarts", "Restarts", "0"),
    ];

    private readonly TelemetryCsv csv = new(folder, hasTruth: wall is not null);
    private readonly Accuracy accuracy = new();
    private readonly TelemetryCharts charts = new();
    private double seconds;

    public void Add(TelemetryRow row)
    {
        csv.Write(row);
        accuracy.Add(row);
        charts.Add(row);
        seconds = row.Time;
    }

    /// <param name="took">The real time that painting took.</param>
    public Report Write(Job job, JobMonitor monitor, TimeSpan took)
    {
        csv.Dispose();
        var json = plan.Json();
        json["outcome"] = ApiJson.NameOf(job.State);
        json["progress"] = job.Progress;
        json["planned_length_m"] = Math.Round(plan.Facts.PaintedLengthM, JsonValues.Micrometres);
        json["painted_length_m"] = job.PaintedLengthM;
        json["simulated"] = wall is not null;
        json["tracking_rms_mm"] = accuracy.TrackingMm.Rounded(3);
        json["estimation_rms_mm"] = accuracy.EstimationMm.Rounded(3);
        json["true_rms_mm"] = accuracy.TrueMm.Rounded(3);
        json["aligned_rms_mm"] = accuracy.AlignedMm.Rounded(3);
        json["rotation_rms_deg"] = accuracy.RotationDeg.Rounded(3);
        json["min_tension_n"] = accuracy.MinTensionN.Rounded(3);
        json["faults"] = job.Interruptions;
        json["restarts"] = monitor.Restarts;
        json["advice"] = job.Advice is null ? null : ApiJson.Of(job.Advice);
        json["spills"] = job.Spills.ToJson();
        json["events"] = monitor.Events.Select(happened => $"{happened.Device}: {happened.Text}").ToJson();
        json.Save(folder);

        // A picture left by an earlier, simulated job must not pass for this one's.
        WallFiles.Delete(folder);
        if (wall is not null)
            WallFiles.Write(wall, folder);
        File.WriteAllText(Path.Combine(folder, HtmlPage.ReportName), Page(json));
        return new Report(json, Lines(job, took));
    }

    public void Dispose() => csv.Dispose();

    private IEnumerable<string> Lines(Job job, TimeSpan took)
    {
        yield return $"Plan       {plan.Headline}";
        var where = wall is null ? "" : $", simulated in {took.TotalSeconds:0.0} s";
        yield return $"Robot      {ApiJson.NameOf(job.State)} after {Wording.Duration(seconds)}{where}; "
            + $"faults: {job.Interruptions}";
        yield return $"Painted    {job.PaintedLengthM:0.0} m of the plan's {plan.Facts.PaintedLengthM:0.0} m of line";
        var truth = accuracy.TrueMm is { } mm ? $"{mm:0.0} mm by the simulator's truth, " : "";
        if (accuracy.TrackingMm is { } tracking)
            yield return $"RMS error  {truth}{tracking:0.0} mm by the robot's estimate";
        if (wall is not null)
            yield return $"Picture    {Path.Combine(folder, WallFiles.Photo)}";
        yield return $"Report     {Path.Combine(folder, HtmlPage.ReportName)}";
    }

    private string Page(JsonObject json) => HtmlPage.Of(
        name,
        $"{json["outcome"]}{(wall is null ? "" : " on the simulated robot. Every figure is simulated")}.",
        "painting",
        wall is null
            ? HtmlPage.Image(PreviewSvg.Name, "The plan")
            : HtmlPage.Image(WallFiles.Photo, "The painted wall"),
        HtmlPage.Tiles(
            from tile in Tiles
            where json[tile.Key] is not null
            select (tile.Label, double.Parse(json[tile.Key]!.ToJsonString(), null).ToString(tile.Format, null))),
        HtmlPage.Notes(json["warnings"]!.AsArray().Concat(json["events"]!.AsArray()).Select(note => (string)note!)),
        Markup.Element("section", [.. charts.Draw()]));
}
