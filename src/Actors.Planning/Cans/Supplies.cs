using GtgActors.Planning.Artwork;
using GtgActors.Planning.Plans;

namespace GtgActors.Planning.Cans;

/// <summary>Some spraying in one colour.</summary>
/// <param name="Name">From the user's list of cans, if it has one.</param>
/// <param name="Cans">The paint, in full cans.</param>
internal sealed record PaintUse(Colour Colour, string? Name, double SprayingS, double Cans);

/// <summary>What a plan will take, by the assumed settings for a change of can and for how long one lasts.</summary>
/// <param name="JobS">The motion and the changes of can.</param>
/// <param name="Coats">In the order of mounting.</param>
/// <param name="Colours">The total for each colour, whatever its caps.</param>
internal sealed record Supplies(double JobS, List<(Cap Cap, PaintUse Paint)> Coats, List<PaintUse> Colours)
{
    public static Supplies Of(Plan plan, PlanFacts facts, RobotSettings settings)
    {
        var legs = facts.Legs.Where(leg => leg.Can is not null).ToList();
        return new Supplies(
            Math.Round(facts.DurationS + (facts.CanChanges * settings.Planning.Timing.CanChange), 2),
            legs.ConvertAll(leg => (leg.Can!.Cap, Use(leg.Can.Rgb, leg.SprayingS))),
            [.. legs.GroupBy(leg => leg.Can!.Rgb).Select(same => Use(same.Key, same.Sum(leg => leg.SprayingS)))]);

        PaintUse Use(uint rgb, double seconds) => new(
            new Colour(rgb),
            plan.CanNames.GetValueOrDefault(rgb),
            Math.Round(seconds, 2),
            Math.Round(seconds / settings.Robot.Spray.CanLasts, 4));
    }
}
