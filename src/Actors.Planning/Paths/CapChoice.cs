using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>
/// Chooses the cap for the faces of each colour. One choice for a whole colour can only merge the cans that the layers
/// call for, so it never adds a change.
/// </summary>
internal static class CapChoice
{
    public static List<VisiblePart> Chosen(List<VisiblePart> marks, MotionLimits limits)
    {
        var fine = marks.GroupBy(mark => mark.Can.Rgb).Where(colour => SuitsOutlineCap([.. colour], limits))
            .ToDictionary(colour => colour.Key, colour => new Can { Rgb = colour.Key, Cap = Cap.Outline });
        return marks.ConvertAll(mark => mark with { Can = fine.GetValueOrDefault(mark.Can.Rgb, mark.Can) });
    }

    /// <summary>A coat is mounted anyway, so one that is mostly thin takes the finer cap for nothing.</summary>
    public static VisiblePart Refined(VisiblePart coat, MotionLimits limits) => IsThin(coat.Face.Area(), coat.Face.Perimeter, limits)
        ? coat with { Can = new Can { Rgb = coat.Can.Rgb, Cap = Cap.Outline } }
        : coat;

    // A strip's width is twice its area over its perimeter.
    private static bool IsThin(double area, double perimeter, MotionLimits limits) =>
        2 * area < perimeter * limits.Settings.Robot.Spray.FillWidth;

    // Narrow rows forgive less tracking error, so broad faces keep the fill cap even where it is no quicker.
    private static bool SuitsOutlineCap(List<VisiblePart> marks, MotionLimits limits)
    {
        var area = marks.Sum(mark => mark.Face.Area());
        var perimeter = marks.Sum(mark => mark.Face.Perimeter);
        var seconds = (area / limits.AreaInASecond(Cap.Outline)) + (perimeter / limits.Timing.OutlineSpeed);
        return IsThin(area, perimeter, limits)
            || (marks.Exists(mark => !mark.Outlines.IsEmpty) && seconds < limits.Timing.CanChange);
    }
}
