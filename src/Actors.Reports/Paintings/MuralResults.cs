using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Planning.Geometry;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Plans;
using GtgActors.Testing;

namespace GtgActors.Reports.Paintings;

/// <summary>The files and the summary of a simulated mural.</summary>
internal sealed class MuralResults(string folder, MuralPlan plan, Mural mural, Harness harness, HarnessLog log)
{
    private const string Page = "report.html";

    private readonly SimulatedWorld world = harness.World;
    private readonly double seconds = (harness.LastKnotMs - harness.FirstKnotMs ?? 0) / 1000.0;

    /// <summary>Returns report.json's document.</summary>
    public JsonObject Write()
    {
        var report = Json();
        PlanResults.WriteReport(report, folder);
        WallFiles.Write(world.Wall, folder);
        File.WriteAllText(Path.Combine(folder, Page), Html());
        return report;
    }

    public void Summarise(TextWriter output, TimeSpan took)
    {
        output.WriteLine($"Mural      {Headline}, simulated in {took.TotalSeconds:0.0} s");
        foreach (var (label, figure) in Figures)
            output.WriteLine($"{label,-10} {figure}");
        output.WriteLine($"Picture    {Path.Combine(folder, WallFiles.Photo)}");
        output.WriteLine($"Report     {Path.Combine(folder, Page)}");
    }

    private string Headline => $"{ApiJson.NameOf(mural.State)} after {PlanSummary.Duration(seconds)}";

    private IEnumerable<(string Label, string Figure)> Figures =>
    [
        ("Robots", $"{world.Robots.Length}, with {mural.Tasks.Count(task => task.State == TaskState.Done)} tasks done"),
        ("Collisions", $"{world.Collisions.Collisions.Count}"),
        ("Closest", world.Collisions.Closest is { } closest
            ? $"{closest * 1000:0} mm, of {plan.Wall.Clearance * 1000:0} mm allowed"
            : "never near"),
    ];

    private static XElement Picture(string file, string caption) =>
        Markup.Figure(caption, new XElement("img").With(("src", file), ("alt", caption)));

    private string Html()
    {
        var story = new HarnessTimeline(harness, log);
        return Markup.Page(
            mural.Name,
            $"{char.ToUpperInvariant(Headline[0])}{Headline[1..]}, on simulated robots.",
            Picture(WallFiles.Photo, "The paint that truly landed"),
            Markup.Tiles(Figures),
            Picture(PlanResults.Preview, "The frames, and each robot's tasks"),
            story.Chart(),
            story.Table());
    }

    private JsonObject Json()
    {
        var strokes = world.Wall.Strokes;
        var painted = Box.Around(strokes.SelectMany(stroke => stroke.Points).Select(dab => new Point(dab.X, dab.Y)));
        var report = CollisionReport.Of(world);
        report.Insert(0, "duration_s", seconds);
        report.Insert(0, "outcome", ApiJson.NameOf(mural.State));
        report["progress"] = mural.Progress;
        report["simulated"] = true;
        report["tasks"] = mural.Tasks.Count(task => task.State != TaskState.Split);
        report["strokes"] = strokes.Count;
        report["can_changes"] = RobotShare.Of(plan, world.Fleet!).Sum(share => share.CanChanges);
        report["painted_length_m"] = Math.Round(
            strokes.SelectMany(line => line.Points.Zip(line.Points.Skip(1), Vector2.Distance)).Sum(step => 1.0 * step),
            3);
        report["bounds_m"] = painted is { } bounds ? PlanReport.Of(bounds) : null;
        report["unreachable_m"] = new JsonArray([.. plan.Unreachable.Select(box => PlanReport.Of(box.ToBox()))]);
        report["robots"] = new JsonArray([.. plan.Wall.Frames.Select(JsonOf)]);
        report["advice"] = mural.Advice is null ? null : ApiJson.Of(mural.Advice);
        report["waiting"] = new JsonArray([.. mural.Waiting.Select(ApiJson.Of)]);
        report["spills"] = new JsonArray([.. mural.Spills.Select(ApiJson.Of)]);
        report["events"] = new JsonArray(
            [.. log.Entries.Where(entry => entry.Source == LogSource.Runtime).Select(entry => (JsonNode)entry.Text)]);
        report["warnings"] = new JsonArray([.. plan.Warnings]);
        return report;
    }

    private JsonObject JsonOf(Frame frame, int robot) => new()
    {
        ["name"] = frame.Name,
        ["tasks"] = mural.Tasks.Count(task => task.Robot == robot && task.State == TaskState.Done),
        ["painting_s"] = log.Periods[robot].Where(period => period.Rgb is not null).Sum(period => period.ToMs - period.FromMs)
            / 1000.0,
    };
}
