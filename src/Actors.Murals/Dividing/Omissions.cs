using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Names the parts of an artwork that no robot can paint.</summary>
internal static class Omissions
{
    private const int MostNamed = 5;

    /// <summary>Adds a rectangle around each such part to the plan, and warnings that say where and why.</summary>
    public static void Note(MuralPlan plan, IEnumerable<Piece> lost, Reach reach, RobotSpec spec)
    {
        // A part that lies on a canvas is either out of that robot's colours, or behind a neighbour's cables.
        foreach (var alike in lost.GroupBy(piece => LacksCan(piece, reach) ? piece.Stroke.Can.Rgb : (uint?)null))
        {
            var boxes = Gathered(alike.Select(piece => piece.Bounds.Grown(spec.LineWidth(piece.Stroke.Can.Cap) / 2)));
            plan.Unreachable.Add(boxes.Select(Messages.ToRectangle));
            var places = string.Join("; ", boxes.Take(MostNamed).Select(box =>
                $"x from {box.XMin:0.##} to {box.XMax:0.##} m and y from {box.YMin:0.##} to {box.YMax:0.##} m"));
            var more = boxes.Count > MostNamed ? $"; and {boxes.Count - MostNamed} more" : "";
            plan.Warnings.Add(alike.Key is { } rgb
                ? $"Left out, since no robot there has {$"{plan.CanNames.GetValueOrDefault(rgb)} {new Colour(rgb)}".Trim()}"
                    + $": {places}{more}. Give that can to a robot there."
                : $"Left out, since no robot can reach it: {places}{more}. Move or shrink the artwork, or move a frame.");
        }
    }

    private static bool LacksCan(Piece piece, Reach reach)
    {
        var frames = reach.Site.Robots.Where(robot => reach.Paintable(robot).Contains(piece.Bounds.Centre))
            .Select(robot => reach.Site.Wall.Frames[robot]).ToList();
        return frames.Count > 0 && !frames.Exists(frame => frame.Has(piece.Stroke.Can));
    }

    // Boxes that touch become one, from left to right.
    private static List<Box> Gathered(IEnumerable<Box> boxes)
    {
        List<Box> gathered = [];
        foreach (var next in boxes.OrderBy(box => box.XMin))
        {
            var box = next;
            for (int met; (met = gathered.FindLastIndex(box.Meets)) >= 0; gathered.RemoveAt(met))
                box = Box.Union(box, gathered[met])!.Value;
            gathered.Add(box);
        }

        return [.. gathered.OrderBy(box => box.XMin)];
    }
}
