using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Turns a batch into a task: puts its pieces in order, and finishes the ends that were cut.</summary>
internal static class Stitching
{
    // Seconds by which the can opens or closes early or late.
    private const double Jitter = 0.01;

    /// <param name="start">Where the nozzle comes from.</param>
    public static MuralTask TaskOf(Batch batch, Point start, Reach reach, Settings settings)
    {
        var box = reach.BoxFor(batch.Robot, batch.Bounds);
        var limits = new Limits(settings, box.Grown(-Reach.Stray));
        var pieces = Piece.Mended(batch.Pieces).ToLookup(piece => piece.IsFill);
        var can = batch.Pieces[0].Stroke.Can;
        var corner = batch.Bounds.Corners.MinBy(start.DistanceTo);
        var strokes = Fills([.. pieces[true]], can, corner, Brush.Of(settings, can.Cap));
        strokes.AddRange(Curves(pieces[false], can, strokes is [.., var last] ? last.Trace.Points[^1] : start, limits));
        return new MuralTask
        {
            Robot = (uint)batch.Robot,
            Can = can.Clone(),
            Box = box.ToRectangle(),
            Seconds = Forecast.Of(strokes, limits),
            Strokes = { strokes.Select(Strokes.ToMessage) },
        };
    }

    // The cut rows become a zigzag again, so the can stays open at the seam and its timing does not matter. A link
    // between two neighbouring rows lies within their paint.
    private static List<Stroke> Fills(List<Piece> pieces, Can can, Point start, Brush brush)
    {
        HashSet<Point> cuts =
        [
            .. pieces.Where(piece => piece.StartsAtCut).Select(piece => piece.Trace.Points[0]),
            .. pieces.Where(piece => piece.EndsAtCut).Select(piece => piece.Trace.Points[^1]),
        ];
        return Tour.Through(pieces.Select(piece => Tour.Ways(piece.Trace)), start, CanJoin)
            .ConvertAll(line => new Stroke(can, line, StrokeKind.Zigzag));

        bool CanJoin(Point from, Point to) =>
            cuts.Contains(from) && cuts.Contains(to) && from.DistanceTo(to) < brush.Spacing + brush.Tolerance;
    }

    // Each side of a cut goes on by as much as a late opening or an early closing takes from it.
    private static IEnumerable<Stroke> Curves(IEnumerable<Piece> pieces, Can can, Point start, Limits limits)
    {
        var lap = Math.Min(Jitter * limits.Timing.EdgeSpeed, Reach.Stray / 2);
        var lines = pieces.Select(piece => Tour.Ways(piece.Between(piece.From - lap, piece.To + lap).Trace));
        return Tour.Through(lines, start, (from, to) => from == to)
            .Select(line => new Stroke(can, line, StrokeKind.Curve));
    }
}
