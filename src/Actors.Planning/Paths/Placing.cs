using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>Flips, turns, scales and moves a drawing to its place on the wall.</summary>
public static class Placing
{
    private const double Rounding = 1e-9;

    /// <param name="canvas">The workspace's rectangle.</param>
    /// <param name="margin">The room for run-ups that is left around a drawing which is fitted to the canvas.</param>
    public static Drawing Place(Drawing drawing, Placement placement, Box canvas, double margin)
    {
        Check(placement);
        if (drawing.Bounds is not { } upright)
            throw NothingToPaint();
        if (upright.LongerSide == 0)
            throw new InputException("The artwork is a single point, so it has no size. Give a drawing.");

        var turned = drawing.Map(p => new Point(p.X, placement.Flip ? -p.Y : p.Y).Rotated(placement.Rotation));
        var box = turned.Bounds!.Value;
        var centre = placement.Centre is { } given ? new Point(given.X, given.Y) : canvas.Centre;
        var room = RoomAround(centre, canvas.Grown(-Math.Min(margin, Math.Min(canvas.Width, canvas.Height) / 4)));
        var scale = placement.HasWidth || placement.HasHeight
            ? Fit(upright, (placement.HasWidth ? placement.Width : double.PositiveInfinity,
                placement.HasHeight ? placement.Height : double.PositiveInfinity))
            : Fit(box, room);
        if (!double.IsFinite(scale))
            throw new InputException("The artwork has no extent along the side that is sized. Size the other.");
        if (scale <= 0)
            throw Outside($"There is no room for artwork at {centre} m", canvas, "Move it with --at.");

        var size = new Point(box.Width, box.Height) * scale;
        var fits = canvas.Grown(Rounding);
        if (!fits.Contains(centre - (size / 2)) || !fits.Contains(centre + (size / 2)))
        {
            throw Outside(
                $"Artwork of {size.X:0.###} x {size.Y:0.###} m at {centre} m reaches outside the workspace",
                canvas,
                "Shrink it with --size, or move it with --at.");
        }

        return turned.Map(point => centre + ((point - box.Centre) * scale));
    }

    public static InputException NothingToPaint() =>
        new("There is nothing to paint. Give artwork with at least one line or area.");

    private static void Check(Placement placement)
    {
        if ((placement.HasWidth && !IsSize(placement.Width)) || (placement.HasHeight && !IsSize(placement.Height)))
            throw new InputException("The artwork's size must be above zero. Give one such as --size 1.5m.");
        if (!double.IsFinite(placement.Rotation) || (placement.Centre is { } at && !double.IsFinite(at.X + at.Y)))
            throw new InputException("The artwork's position or rotation is not a number. Give one, or leave it out.");

        static bool IsSize(double side) => side > 0 && double.IsFinite(side);
    }

    private static Point RoomAround(Point centre, Box box) => 2 * new Point(
        Math.Min(centre.X - box.XMin, box.XMax - centre.X), Math.Min(centre.Y - box.YMin, box.YMax - centre.Y));

    private static double Fit(Box box, Point room) =>
        room is { X: > 0, Y: > 0 } ? Math.Min(room.X / box.Width, room.Y / box.Height) : 0;

    private static InputException Outside(string problem, Box canvas, string remedy) => new(
        $"{problem}: this robot paints x from {canvas.XMin:0.###} to {canvas.XMax:0.###} m and y from "
        + $"{canvas.YMin:0.###} to {canvas.YMax:0.###} m. {remedy}");
}
