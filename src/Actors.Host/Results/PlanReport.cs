using System.Text.Json.Nodes;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Plans;
using GtgActors.Protos;

namespace GtgActors.Host.Results;

/// <summary>The figures of report.json that are known before painting.</summary>
internal static class PlanReport
{
    // Decimals of a metre.
    private const int Micrometres = 6;

    public static JsonObject Of(Plan plan)
    {
        var facts = PlanFacts.Of(plan);
        return new JsonObject
        {
            ["recipe"] = NameOf(plan.Recipe),
            ["knots"] = facts.Knots,
            ["duration_s"] = facts.DurationS,
            ["cost"] = plan.Cost,
            ["strokes"] = facts.Strokes,
            ["can_changes"] = facts.CanChanges,
            ["painted_length_m"] = Math.Round(facts.PaintedLengthM, Micrometres),
            ["bounds_m"] = facts.Bounds is { } bounds ? Of(bounds) : null,
            ["cans"] = new JsonArray([.. facts.Legs.Where(leg => leg.Can is not null).Select(leg => new JsonObject
            {
                ["colour"] = new Colour(leg.Can!.Rgb).ToString(),
                ["cap"] = NameOf(leg.Can.Cap),
                ["spraying_s"] = leg.SprayingS,
            })]),
            ["warnings"] = new JsonArray([.. plan.Warnings.Select(warning => (JsonNode)warning)]),
        };
    }

    /// <summary>[xmin, ymin, xmax, ymax].</summary>
    public static JsonArray Of(Box box) =>
        [.. new[] { box.XMin, box.YMin, box.XMax, box.YMax }.Select(side => (JsonNode)Math.Round(side, Micrometres))];

    public static string NameOf(Enum value) => value.ToString().ToLowerInvariant();
}
