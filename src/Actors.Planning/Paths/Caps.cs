using GtgActors.Planning.Geometry;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Planning.Paths;

/// <summary>
/// Chooses the cap for the faces of each colour. One choice for a whole colour can only merge the cans that the layers
/// call for, so it never adds a change.
/// </summary>
internal static class Caps
{
    public static List<Mark> Chosen(List<Mark> marks, Limits limits)
    {
        var fine = marks.GroupBy(mark => mark.Can.Rgb).Where(colour => SuitsOutlineCap([.. colour], limits))
            .ToDictionary(colour => colour.Key, colour => new Can { Rgb = colour.Key, Cap = Cap.Outline });
        return marks.ConvertAll(mark => mark with { Can = fine.GetValueOrDefault(mark.Can.Rgb, mark.Can) });
    }

    // Narrow rows forgive less tracking error, so broad faces keep the fill cap even where it is no quicker.
    private static bool SuitsOutlineCap(List<Mark> marks, Limits limits)
    {
        var area = marks.Sum(mark => mark.Face.Area());
        var perimeter = marks.SelectMany(mark => mark.Face.Borders).Sum(ring => Polyline.Length(ring));
        var isThin = 2 * area < perimeter * limits.Settings.Robot.Spray.FillWidth;
        var seconds = (area / limits.AreaInASecond(Cap.Outline)) + (perimeter / limits.Timing.OutlineSpeed);
        return isThin || (marks.Exists(mark => !mark.Outlines.IsEmpty) && seconds < limits.Timing.CanChange);
    }
}
