using GtgActors.Files;
using GtgActors.Planning;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>
/// Places artwork on a fleet's wall. Artwork with no size is fitted to what the fleet can wholly paint. Artwork with a
/// size may reach past that, since the unreachable parts are reported and left out.
/// </summary>
internal static class WallPlacer
{
    // A multiple of the fleet's extent. Larger artwork has its size in the wrong unit, and would be slow to lay out.
    private const double MaxOversize = 10;

    private static readonly Box Anywhere = default(Box).Grown(float.MaxValue);

    /// <param name="limits">Limits whose canvas is the rectangle that the fleet can wholly paint.</param>
    /// <param name="extent">The bounds of all of the canvases.</param>
    public static Drawing Place(RequestedArt requested, MotionLimits limits, Box extent)
    {
        var placement = requested.Placement.Clone();
        var centre = (placement.Centre ??= limits.Canvas.Centre.ToVec2()).ToPoint();
        var isSized = placement.HasWidth || placement.HasHeight;
        if (!isSized && !limits.Canvas.Grown(-limits.RunUpLength).Contains(centre))
            throw Outside($"There is no room for artwork at {centre} m", "Move it with --at, or give it a --size.");
        return OnTheWall(requested.Art.DrawFor(OnTheWall));

        Drawing OnTheWall(Drawing drawing)
        {
            var placed = Placing.Place(drawing, placement, isSized ? Anywhere : limits.Canvas, limits.RunUpLength);
            var box = placed.Bounds!.Value;
            var longest = Math.Max(extent.Width, extent.Height);
            return extent.Grown(MaxOversize * longest / 2).Contains(box) ? placed : throw Outside(
                $"Artwork of {box.Width:0.###} x {box.Height:0.###} m at {centre} m reaches far beyond the robots",
                "Shrink it with --size, or move it with --at.");
        }

        InputException Outside(string problem, string remedy) =>
            new($"{problem}: they paint {UnreachableParts.Describe(limits.Canvas)}. {remedy}");
    }
}
