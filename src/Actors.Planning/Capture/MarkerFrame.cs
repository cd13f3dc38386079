using System.Numerics;

namespace GtgActors.Planning.Capture;

/// <summary>
/// Tracks the coordinate frame that three markers define: one at the origin, one along x and one towards y. A fourth
/// marker stands in for whichever of them is hidden or mislabelled.
/// </summary>
internal static class MarkerFrame
{
    // In metres: how much the measured distances between the markers of one rigid object may vary.
    private const float MaxSideError = 0.01f;

    // In metres: three markers closer than this to one line say little about rotation.
    private const float MinHeight = 0.005f;

    private static readonly int[][] Triples = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]];

    public static Track Of(MotiveTake take, IReadOnlyList<Track> markers)
    {
        var name = string.Join(", ", markers.Select(marker => marker.Name));
        Track TrackOf(Func<int, Pose?> poseAt) => new(
            name,
            Enumerable.Range(0, take.Times.Length).Select(frame => (frame, pose: poseAt(frame)))
                .Where(seen => seen.pose is not null)
                .ToImmutableSortedDictionary(seen => seen.frame, seen => seen.pose!.Value),
            []);
        Vector3? At(int marker, int frame) =>
            markers[marker].Poses.TryGetValue(frame, out var pose) ? pose.Position : null;

        var direct = TrackOf(frame => Triangle.Of(At(0, frame), At(1, frame), At(2, frame))?.Frame);
        if (direct.Poses.IsEmpty)
        {
            throw take.File.Error(
                $"the first three of {name} are never seen together, or lie on one line. Name other markers.");
        }

        // Each marker's place in that frame. With only three markers, the added null takes the place of the fourth.
        Vector3?[] places = [.. markers.Select(marker => marker.PlaceOn(direct)), null];
        var models = Triples.Select(t => (Markers: t, Shape: Triangle.Of(places[t[0]], places[t[1]], places[t[2]])))
            .ToList();
        return TrackOf(frame =>
        {
            foreach (var (t, shape) in models)
            {
                if (shape is { } model && Triangle.Of(At(t[0], frame), At(t[1], frame), At(t[2], frame)) is { } seen
                    && (seen.Sides - model.Sides).Length() < MaxSideError)
                {
                    return seen.Frame * model.Frame.Inverse;
                }
            }

            return null;
        });
    }

    private readonly record struct Triangle(Pose Frame, Vector3 Sides)
    {
        public static Triangle? Of(Vector3? first, Vector3? second, Vector3? third)
        {
            if ((first, second, third) is not ({ } a, { } b, { } c))
                return null;
            var sides = new Vector3((b - a).Length(), (c - b).Length(), (a - c).Length());
            var height = Vector3.Cross(b - a, c - a).Length() / Math.Max(sides.X, Math.Max(sides.Y, sides.Z));
            return height > MinHeight ? new Triangle(Pose.Spanning(a, b - a, c - a), sides) : null;
        }
    }
}
