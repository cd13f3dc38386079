using GtgActors.Planning.Artwork;
using GtgActors.Planning.Plans;

namespace GtgActors.Planning.Cans;

/// <summary>An amount of spraying in one colour.</summary>
/// <param name="Name">The can's name in the user's list of cans, or null.</param>
/// <param name="Cans">The paint used, as a number of full cans.</param>
public sealed record PaintUse(Colour Colour, string? Name, double SprayingS, double Cans);

/// <summary>The time and paint that a plan needs, from the settings for changing a can and for a can's life.</summary>
/// <param name="JobS">Seconds for the motion and the changes of can together.</param>
/// <param name="Coats">One entry for each time that a can is mounted, in order.</param>
/// <param name="Colours">The total for each colour, over all its caps.</param>
public sealed record Supplies(double JobS, List<(Cap Cap, PaintUse Paint)> Coats, List<PaintUse> Colours)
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
