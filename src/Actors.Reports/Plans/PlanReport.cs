using System.Text.Json.Nodes;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Plans;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Wording;

namespace GtgActors.Reports.Plans;

/// <summary>What is known of a job before it is painted: how long, how large, and which cans in which order.</summary>
public sealed class PlanReport(Plan plan, Settings settings)
{
    private const int MostListed = 40;

    public PlanFacts Facts { get; } = PlanFacts.Of(plan);

    public string Headline => $"{Duration(Facts.DurationS)} of motion, " + (Facts.Strokes == 0
        ? "a dry run without paint"
        : $"{Count(Facts.Strokes, "stroke")}, {Count(Facts.CanChanges, "can change")}");

    /// <summary>Writes plan.pb, plan.csv and preview.svg.</summary>
    public void WriteFiles(string folder)
    {
        PlanFile.Write(plan, Path.Combine(folder, "plan.pb"));
        using (var csv = File.CreateText(Path.Combine(folder, "plan.csv")))
            PlanCsv.Write(plan, csv);
        File.WriteAllText(Path.Combine(folder, PreviewSvg.Name), PreviewSvg.Of(plan, settings.Robot, Headline));
    }

    public JsonObject Json()
    {
        var supplies = Supplies.Of(plan, Facts, settings);
        return new JsonObject
        {
            ["recipe"] = ApiJson.NameOf(plan.Recipe),
            ["knots"] = Facts.Knots,
            ["duration_s"] = Facts.DurationS,
            ["cost"] = plan.Cost,
            ["strokes"] = Facts.Strokes,
            ["can_changes"] = Facts.CanChanges,
            ["painted_length_m"] = Math.Round(Facts.PaintedLengthM, JsonValues.Micrometres),
            ["bounds_m"] = Facts.Bounds?.ToJson(),
            ["job_time_s"] = supplies.JobS,
            ["cans"] = supplies.Coats.Select(coat => JsonOf(coat.Paint, coat.Cap)).ToJson(),
            ["paint"] = supplies.Colours.Select(paint => JsonOf(paint)).ToJson(),
            ["assumed"] = new JsonObject
            {
                ["can_change_s"] = settings.Planning.Timing.CanChange,
                ["can_lasts_s"] = settings.Robot.Spray.CanLasts,
            },
            ["warnings"] = plan.Warnings.ToJson(),
        };
    }

    public IEnumerable<string> Lines()
    {
        if (Facts.Bounds is not { } box)
            return [$"Plan       {Headline}"];
        var supplies = Supplies.Of(plan, Facts, settings);
        var coats = supplies.Coats.Select((coat, index) =>
            $"Can {index + 1,-6} {NameOf(coat.Paint)} with the {ApiJson.NameOf(coat.Cap)} cap, "
            + $"spraying for {Duration(coat.Paint.SprayingS)}: {Amount(coat.Paint)}");
        var totals = supplies.Colours.Select(paint => $"In all     {NameOf(paint)}: {Amount(paint)}");
        return
        [
            $"Plan       {Headline}",
            $"Time       {Duration(supplies.JobS)}, "
                + $"with an assumed {settings.Planning.Timing.CanChange:0.#} s for each can change",
            $"Paint      {Facts.PaintedLengthM:0.0} m of line, over {box.Width:0.00} x {box.Height:0.00} m; "
                + $"a can is assumed to spray for {settings.Robot.Spray.CanLasts:0.#} s",
            .. Abridged([.. coats]),
            .. supplies.Colours.Count < supplies.Coats.Count ? Abridged([.. totals]) : [],
        ];
    }

    private static List<string> Abridged(List<string> lines) => lines.Count <= MostListed
        ? lines
        : [.. lines[..MostListed], $"           and {lines.Count - MostListed} more, listed in report.json"];

    private static string NameOf(PaintUse paint) => $"{paint.Name} {paint.Colour}".TrimStart();

    // Rounded up, since too little paint costs more than too much.
    private static string Amount(PaintUse paint) => paint.Cans <= 1
        ? $"{Math.Ceiling(paint.Cans * 100):0}% of a can"
        : $"{Math.Ceiling(paint.Cans * 10) / 10:0.0} cans";

    private static JsonObject JsonOf(PaintUse paint, Cap? cap = null)
    {
        var entry = new JsonObject
        {
            ["colour"] = paint.Colour.ToString(),
            ["name"] = paint.Name,
            ["spraying_s"] = paint.SprayingS,
            ["cans_needed"] = paint.Cans,
        };
        if (cap is { } mounted)
            entry.Insert(2, "cap", ApiJson.NameOf(mounted));
        return entry;
    }
}
