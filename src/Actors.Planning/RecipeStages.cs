using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning;

/// <summary>A recipe's choices on the way from a placed drawing to a desired trajectory.</summary>
/// <param name="Layout">Decides which strokes are painted, and in which order.</param>
public sealed record RecipeStages(
    Recipe Recipe, Func<Drawing, MotionLimits, CancellationToken, StrokeLayout> Layout, Pace Pace)
{
    private static readonly RecipeStages Paper = new(
        Recipe.Paper, (drawing, limits, _) => StrictLayering.Of(drawing, limits), Pace.Paper);

    private static readonly RecipeStages Tuned = new(Recipe.Tuned, GroupedLayering.Of, Pace.Tuned);

    public static RecipeStages Of(Recipe recipe) => recipe switch
    {
        Recipe.Paper => Paper,
        Recipe.Unspecified or Recipe.Tuned => Tuned,
        _ => throw new InputException($"Recipe {recipe} is not one that this gtg knows. Update gtg, or leave it out."),
    };

    /// <param name="drawing">Already placed on the wall.</param>
    public DesiredTrajectory Trajectory(Drawing drawing, MotionLimits limits, CancellationToken cancellation = default)
    {
        var (strokes, warnings) = Layout(drawing, limits, cancellation);
        var legs = LegBuilder.Legs(strokes, limits, Pace, cancellation);
        return legs.IsEmpty
            ? throw Placing.NothingToPaint()
            : new(legs, drawing.Warnings.AddRange(warnings)) { UnreportedSlowdown = 0.005 };
    }
}
