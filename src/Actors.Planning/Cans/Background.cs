using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Cans;

/// <summary>Leaves the wall bare wherever a drawing shows the wall's own colour.</summary>
internal static class Background
{
    // A CIEDE2000 distance below this counts as the wall's colour. Exported artwork often has #fefefe for white.
    private const double SameColour = 3;

    /// <param name="drawing">The drawing, already placed on the wall.</param>
    public static Drawing Without(Colour background, Drawing drawing, double outlineWidth)
    {
        var wall = new WeightedColour(background);
        var visibility = new Visibility(drawing.Bounds!.Value, outlineWidth);
        Stack<Shape> shapes = [];
        var hasWallColour = false;
        foreach (var drawn in drawing.Shapes.Reverse())
        {
            var shape = drawn;
            if (!shape.Outlines.IsEmpty && IsWall(shape.OutlineColour))
            {
                LeaveBare(Regions.Inflate(shape.Outlines.Select(line => line.Points.AsEnumerable()), outlineWidth / 2));
                shape = shape with { Outlines = [] };
            }

            shape = visibility.Of(shape);
            if (!drawn.Face.IsEmpty && IsWall(shape.FaceColour))
            {
                LeaveBare(drawn.Face);
                shape = shape with { Face = Region.Empty };
            }

            shapes.Push(shape);
        }

        if (!shapes.Any(shape => shape.Points.Any()))
            throw new InputException($"All that shows of the artwork is {background}. Leave out --background.");
        return hasWallColour
            ? drawing with { Shapes = [.. shapes] }
            : drawing.WithWarning($"The artwork has no {background}, so --background leaves nothing out.");

        bool IsWall(Colour colour) => new WeightedColour(colour).DistanceTo(wall) < SameColour;

        void LeaveBare(Region region)
        {
            visibility.Hide(region);
            hasWallColour = true;
        }
    }
}
