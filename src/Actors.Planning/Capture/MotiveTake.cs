using System.Numerics;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Capture;

/// <summary>A rigid body or a marker, in the frames where it was seen. A marker's rotation is the identity.</summary>
/// <param name="Markers">The markers of a rigid body, if they were exported.</param>
public sealed record Track(string Name, ImmutableSortedDictionary<int, Pose> Poses, ImmutableArray<Track> Markers)
{
    public IEnumerable<Vector3> Positions => Poses.Values.Select(pose => pose.Position);

    /// <summary>The diagonal of the box that holds all its positions.</summary>
    public float Range =>
        Poses.IsEmpty ? 0 : (Positions.Aggregate(Vector3.Max) - Positions.Aggregate(Vector3.Min)).Length();

    /// <summary>Its median position in the frame of <paramref name="carrier"/>; null if never seen with it.</summary>
    public Vector3? PlaceOn(Track carrier)
    {
        var places = Poses.Where(seen => carrier.Poses.ContainsKey(seen.Key))
            .Select(seen => carrier.Poses[seen.Key].Inverse * seen.Value.Position)
            .ToList();
        return places.Count == 0 ? null : Median(places);
    }

    public static Vector3 Median(IEnumerable<Vector3> points) => new(
        points.Select(p => p.X).Median(), points.Select(p => p.Y).Median(), points.Select(p => p.Z).Median());
}

/// <summary>One recording (a take) exported from OptiTrack Motive, in seconds and metres.</summary>
/// <param name="Times">When each frame was taken.</param>
/// <param name="Markers">The markers as the cameras saw them, whether or not they belong to a rigid body.</param>
public sealed record MotiveTake(
    InputFile File,
    MotiveHeader Header,
    double Rate,
    ImmutableArray<double> Times,
    ImmutableArray<Track> Bodies,
    ImmutableArray<Track> Markers)
{
    private const int MaxNamesShown = 12;

    public ImmutableArray<string> Warnings =>
        Header.Units is null ? [$"{File.Name} states no unit of length. It is read in metres."] : [];

    public Track? FindBody(string name) => FindNamed(Bodies, name);

    /// <summary>The marker as the cameras saw it, or else as Motive computed it from its rigid body.</summary>
    public Track Marker(string name) => FindNamed(Markers.Concat(Bodies.SelectMany(body => body.Markers)), name)
        ?? throw File.Error($"no rigid body or marker is called '{name}'. Its rigid bodies: {Listed(Bodies)}. "
            + $"Its markers: {Listed(Markers)}.");

    /// <summary>The rigid body that moves furthest.</summary>
    /// <param name="remedy">Another thing that the user can do if there is none, to end the error message.</param>
    public Track MovingBody(string remedy) => Bodies.Where(body => !body.Poses.IsEmpty).MaxBy(body => body.Range)
        ?? throw File.Error($"no rigid body{(Bodies.IsEmpty ? "" : " is ever tracked")}. "
            + $"Define one in Motive and export the take again{remedy}.");

    /// <summary>The longest time for which the track is lost, in seconds.</summary>
    public double LongestGap(Track track)
    {
        var period = 1 / Rate;
        double[] seen = [Times[0] - period, .. track.Poses.Keys.Select(frame => Times[frame]), Times[^1] + period];
        return Math.Max(0, seen.Zip(seen.Skip(1), (before, after) => after - before).Max() - period);
    }

    private static Track? FindNamed(IEnumerable<Track> tracks, string name) =>
        tracks.FirstOrDefault(track => track.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string Listed(ImmutableArray<Track> tracks) => tracks.IsEmpty
        ? "none"
        : string.Join(", ", tracks.Take(MaxNamesShown).Select(track => track.Name))
            + (tracks.Length > MaxNamesShown ? " and more" : "");
}
