using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Plans;
using GtgActors.Testing;

namespace GtgActors.Reports.Paintings;

/// <summary>Writes the pictures and the reports of a simulated mural.</summary>
public sealed class MuralResults(string folder, MuralPlan plan, Mural mural, Harness harness, HarnessLog log)
{
    private readonly SimulatedWorld world = harness.World;
    private readonly double seconds = (harness.LastKnotMs - harness.FirstKnotMs ?? 0) / 1000.0;

    /// <param name="took">The real time that the simulation took.</param>
    public Report Write(TimeSpan took)
    {
        var json = Json();
        json.Save(folder);
        WallFiles.Write(world.Wall, folder);
        var page = Path.Combine(folder, HtmlPage.ReportName);
        var timeline = new Timeline(harness, log);
        File.WriteAllText(page, HtmlPage.Of(
            mural.Name, $"{Headline}, on simulated robots.", "chaos",
            Picture(WallFiles.Photo, "The paint that truly landed"),
            HtmlPage.Tiles(Figures),
            Picture(PreviewSvg.Name, "The frames, and each robot's tasks"),
            timeline.Chart(),
            timeline.Table()));
        return new Report(json, [
            $"Mural      {Headline}, simulated in {took.TotalSeconds:0.0} s",
            .. Figures.Select(figure => $"{figure.Label,-10} {figure.Value}"),
            $"Picture    {Path.Combine(folder, WallFiles.Photo)}",
            $"Report     {page}"]);
    }

    private string Headline => $"{ApiJson.NameOf(mural.State)} after {Wording.Duration(seconds)}";

    private IEnumerable<(string Label, string Value)> Figures =>
    [
        ("Robots", $"{world.Robots.Length}, with {mural.Tasks.Count(task => task.State == TaskState.Done)} tasks done"),
        ("Collisions", $"{world.Collisions.Collisions.Count}"),
        ("Closest", world.Collisions.Closest is { } closest
            ? $"{closest * 1000:0} mm, of {plan.Wall.Clearance * 1000:0} mm allowed"
            : "never near"),
    ];

    private static XElement Picture(string file, string caption) =>
        HtmlPage.Figure(caption, HtmlPage.Image(file, caption));

    private JsonObject Json()
    {
        var strokes = world.Wall.Strokes;
        var painted = Box.Around(strokes.SelectMany(stroke => stroke.Points).Select(at => new Point(at.X, at.Y)));
        var steps = strokes.SelectMany(stroke => stroke.Points.Zip(stroke.Points.Skip(1), Vector2.Distance));
        var report = CollisionReport.Of(world);
        report.Insert(0, "duration_s", seconds);
        report.Insert(0, "outcome", ApiJson.NameOf(mural.State));
        report["progress"] = mural.Progress;
        report["simulated"] = true;
        report["tasks"] = mural.Tasks.Count(task => task.State != TaskState.Split);
        report["strokes"] = strokes.Count;
        report["can_changes"] = RobotShare.Of(plan, world.Fleet!).Sum(share => share.CanChanges);
        report["painted_length_m"] = Math.Round(steps.Sum(step => (double)step), 3);
        report["bounds_m"] = painted?.ToJson();
        report["unreachable_m"] = plan.Unreachable.Select(box => box.ToBox().ToJson()).ToJson();
        report["robots"] = plan.Wall.Frames.Select(JsonOf).ToJson();
        report["advice"] = mural.Advice is null ? null : ApiJson.Of(mural.Advice);
        report["waiting"] = mural.Waiting.ToJson();
        report["spills"] = mural.Spills.ToJson();
        report["events"] = log.Entries.Where(e => e.Source == LogSource.Runtime).Select(e => e.Text).ToJson();
        report["warnings"] = plan.Warnings.ToJson();
        return report;
    }

    private JsonObject JsonOf(Frame frame, int robot) => new()
    {
        ["name"] = frame.Name,
        ["tasks"] = mural.Tasks.Count(task => task.Robot == robot && task.State == TaskState.Done),
        ["painting_s"] = log.Periods[robot].Sum(each => each.Rgb is null ? 0 : each.ToMs - each.FromMs) / 1000.0,
    };
}
