using GtgActors.Planning.Artwork;

namespace GtgActors.Murals.Dividing;

/// <summary>Names the parts of an artwork that no robot can paint.</summary>
internal static class UnreachableParts
{
    private const int MaxNamed = 5;

    /// <summary>Adds a rectangle around each such part to the plan, and warnings that say where and why.</summary>
    public static void AddTo(MuralPlan plan, IEnumerable<StrokeSection> sections, CanvasIndex canvases, RobotSpec spec)
    {
        var sides = WallGrid.Along([canvases.Bounds]);
        foreach (var sameCause in sections.GroupBy(MissingCan))
        {
            List<Box> boxes = [.. sameCause.GroupBy(SideOf, PaintOf).SelectMany(Merged).OrderBy(box => box.XMin)];
            plan.Unreachable.Add(boxes.Select(GeometryConversions.ToRectangle));
            var more = boxes.Count > MaxNamed ? $"; and {boxes.Count - MaxNamed} more" : "";
            var places = string.Join("; ", boxes.Take(MaxNamed).Select(Describe)) + more;
            plan.Warnings.Add(sameCause.Key is { } rgb
                ? $"Left out, since no robot there has {NameOf(rgb)}: {places}. Give that can to a robot there."
                : $"Left out, since no robot can reach it: {places}. Move or shrink the artwork, or move a frame.");
        }

        uint? MissingCan(StrokeSection section) => !canvases.RobotsAt(section.Bounds.Centre).IsEmpty
            && canvases.RobotsAt(section.Bounds.Centre, section.Stroke.Can).IsEmpty ? section.Stroke.Can.Rgb : null;

        // Parts are grouped by their side of the fleet, since one rectangle around a part that wraps round the fleet's
        // corner would also cover what is painted there.
        (int, int) SideOf(StrokeSection section) =>
            sides.CellOf(section.Bounds.Centre) is var (column, row) && column == 1 ? (column, row) : (column, 0);

        Box PaintOf(StrokeSection section) => section.Bounds.Grown(spec.LineWidth(section.Stroke.Can.Cap) / 2);

        string NameOf(uint rgb) => $"{plan.CanNames.GetValueOrDefault(rgb)} {new Colour(rgb)}".Trim();
    }

    public static string Describe(Box box) =>
        $"x from {box.XMin:0.##} to {box.XMax:0.##} m and y from {box.YMin:0.##} to {box.YMax:0.##} m";

    // Merges the boxes that touch, in a sweep from left to right.
    private static List<Box> Merged(IEnumerable<Box> boxes)
    {
        List<Box> passed = [], open = [];
        foreach (var next in boxes.OrderBy(box => box.XMin))
        {
            passed.AddRange(open.Where(box => box.XMax < next.XMin));
            open.RemoveAll(box => box.XMax < next.XMin);
            var grown = next;
            for (int met; (met = open.FindIndex(grown.Meets)) >= 0; open.RemoveAt(met))
                grown = Box.Union(grown, open[met])!.Value;
            open.Add(grown);
        }

        return [.. passed, .. open];
    }
}
