namespace GtgActors.Planning.Paths;

/// <summary>
/// Chooses the cap for faces. The choice is made once for a whole colour, so it can only merge the cans that the layers
/// call for, and never adds a change of can.
/// </summary>
internal static class CapChoice
{
    public static List<VisiblePart> ForEachColour(List<VisiblePart> parts, MotionLimits limits)
    {
        var outlineCans = parts.GroupBy(part => part.Can.Rgb).Where(colour => SuitsOutlineCap([.. colour], limits))
            .ToDictionary(colour => colour.Key, colour => new Can { Rgb = colour.Key, Cap = Cap.Outline });
        return parts.ConvertAll(part => part with { Can = outlineCans.GetValueOrDefault(part.Can.Rgb, part.Can) });
    }

    /// <summary>A coat has its own can anyway, so a mostly thin one gets the outline cap at no extra change.</summary>
    public static VisiblePart ForCoat(VisiblePart coat, MotionLimits limits) =>
        IsThin(coat.Face.Area(), coat.Face.Perimeter, limits)
            ? coat with { Can = new Can { Rgb = coat.Can.Rgb, Cap = Cap.Outline } }
            : coat;

    // A strip's width is twice its area over its perimeter.
    private static bool IsThin(double area, double perimeter, MotionLimits limits) =>
        2 * area < perimeter * limits.Settings.Robot.Spray.FillWidth;

    // Narrow rows tolerate less tracking error, so broad faces keep the fill cap unless the other saves a can change.
    private static bool SuitsOutlineCap(List<VisiblePart> parts, MotionLimits limits)
    {
        var area = parts.Sum(part => part.Face.Area());
        var perimeter = parts.Sum(part => part.Face.Perimeter);
        var seconds = (area / limits.AreaInASecond(Cap.Outline)) + (perimeter / limits.Timing.OutlineSpeed);
        return IsThin(area, perimeter, limits)
            || (parts.Exists(part => !part.Outlines.IsEmpty) && seconds < limits.Timing.CanChange);
    }
}
