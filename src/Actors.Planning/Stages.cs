using GtgActors.Planning.Artwork;
using GtgActors.Planning.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Planning;

/// <summary>A recipe's choices on the way from a placed drawing to a desired trajectory.</summary>
/// <param name="Strokes">What is painted, and in which order.</param>
internal sealed record Stages(Recipe Recipe, Func<Drawing, Settings, IEnumerable<Stroke>> Strokes, TimeScale TimeScale)
{
    private static readonly Stages Paper = new(
        Recipe.Paper,
        StrictLayering.Strokes,
        (rhythm, speed, acceleration) => rhythm.UniformScale(speed, acceleration));

    private static readonly Stages Tuned = Paper with { Recipe = Recipe.Tuned };

    public static Stages Of(Recipe recipe) => recipe switch
    {
        Recipe.Paper => Paper,
        Recipe.Unspecified or Recipe.Tuned => Tuned,
        _ => throw new InputException($"Recipe {recipe} is not one that this gtg knows. Update gtg, or leave it out."),
    };

    /// <param name="drawing">In its place on the wall.</param>
    public DesiredTrajectory Trajectory(Drawing drawing, Limits limits, CancellationToken cancellation = default)
    {
        // A face is filled all at once, so one that is too large by itself is refused before that.
        var areaInASecond = Brush.Of(limits.Settings).Spacing * limits.Timing.FillSpeed;
        foreach (var shape in drawing.Shapes)
            limits.CheckDuration(shape.Face.Area() / areaInASecond);

        var legs = Schedule.Legs(Strokes(drawing, limits.Settings), limits, TimeScale, cancellation);
        return legs.IsEmpty ? throw Placing.NothingToPaint() : new DesiredTrajectory(legs, drawing.Warnings);
    }
}
