using Google.Protobuf;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;

namespace GtgActors.Host.Chaos.Fleets;

/// <summary>What a fleet's trial paints: across each seam a gem, filled and outlined, and a tag on top of it.</summary>
internal static class TrialMural
{
    // From -1 to 1 up the room that the wall leaves. At the top and the bottom, neighbours must make way.
    private static readonly double[] Heights = [0, 1, -0.5, -1, 0.6];

    // The gem's half width and half height, and the tag's half height, in millimetres.
    private const int Wide = 300, High = 50, Tall = 110;

    public static int Count => Heights.Length;

    /// <summary>From the bottom up.</summary>
    public static ImmutableArray<uint> Layers { get; } = [0xff5d9e, 0x4cc9f0, 0xffd23f];

    public static MuralPlan Plan(int number, Fleet fleet)
    {
        var (room, frames) = (PaintableArea.Of(fleet).Grown(-0.15), fleet.Wall.Frames);
        var centres = frames.Skip(1).Select((right, seam) => new Point(
            (frames[seam].Origin.X + right.Origin.X) / 2,
            room.Centre.Y + (Heights[(number + (2 * seam)) % Count] * room.Height / 2))).ToList();
        var box = Box.Around(centres)!.Value;
        var gems = centres.Select(centre => $"""
            <g transform="translate({centre.X * 1000} {-centre.Y * 1000})" stroke-width="4">
              <path d="M{-Wide} 0l{High} {-High}H{Wide - High}L{Wide} 0l{-High} {High}H{High - Wide}Z"
                    fill="#{Layers[0]:x6}" stroke="#{Layers[1]:x6}"/>
              <path d="M-250 {Tall}L-125 {-Tall} 0 {Tall} 125 {-Tall} 250 {Tall}" fill="none" stroke="#{Layers[2]:x6}"/>
            </g>
            """);
        var page = box.Grown(0.5);
        var view = $"{page.XMin * 1000} {-page.YMax * 1000} {page.Width * 1000} {page.Height * 1000}";
        var svg = $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{string.Concat(gems)}</svg>""";
        return new Divider(fleet, new LibraryStore(dataFolder: "")).Divide(new PlanRequest
        {
            File = new NamedFile { Name = "gems.svg", Content = ByteString.CopyFromUtf8(svg) },
            Placement = new Placement { Width = box.Width + (2 * Wide / 1000.0), Centre = box.Centre.ToVec2() },
        });
    }
}
