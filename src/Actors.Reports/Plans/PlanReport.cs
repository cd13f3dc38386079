using System.Text.Json.Nodes;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Plans;

namespace GtgActors.Reports.Plans;

/// <summary>The figures of report.json that are known before painting.</summary>
internal static class PlanReport
{
    // Decimals of a metre.
    private const int Micrometres = 6;

    public static JsonObject Of(Plan plan, Settings settings)
    {
        var facts = PlanFacts.Of(plan);
        var supplies = Supplies.Of(plan, facts, settings);
        return new JsonObject
        {
            ["recipe"] = ApiJson.NameOf(plan.Recipe),
            ["knots"] = facts.Knots,
            ["duration_s"] = facts.DurationS,
            ["cost"] = plan.Cost,
            ["strokes"] = facts.Strokes,
            ["can_changes"] = facts.CanChanges,
            ["painted_length_m"] = Math.Round(facts.PaintedLengthM, Micrometres),
            ["bounds_m"] = facts.Bounds is { } bounds ? Of(bounds) : null,
            ["job_time_s"] = supplies.JobS,
            ["cans"] = new JsonArray([.. supplies.Coats.Select(coat => Of(coat.Paint, coat.Cap))]),
            ["paint"] = new JsonArray([.. supplies.Colours.Select(paint => Of(paint))]),
            ["assumed"] = new JsonObject
            {
                ["can_change_s"] = settings.Planning.Timing.CanChange,
                ["can_lasts_s"] = settings.Robot.Spray.CanLasts,
            },
            ["warnings"] = new JsonArray([.. plan.Warnings.Select(warning => (JsonNode)warning)]),
        };
    }

    /// <summary>[xmin, ymin, xmax, ymax].</summary>
    public static JsonArray Of(Box box) =>
        [.. new[] { box.XMin, box.YMin, box.XMax, box.YMax }.Select(side => (JsonNode)Math.Round(side, Micrometres))];

    private static JsonObject Of(PaintUse paint, Cap? cap = null)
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
