namespace GtgActors.Planning.Timing;

/// <summary>Prepares a drawn line for a <see cref="SpeedProfile"/>: adds stops, rounds corners, slows ends.</summary>
internal static class Waypoints
{
    /// <summary>How far a rounded corner may pass from the drawn one.</summary>
    public const double CornerCut = 0.001;

    // A rounded corner is made of pieces that are at most this long and turn by about this many radians.
    private const double LongestPiece = 0.004;
    private const double TurnOfAPiece = 0.15;

    private static readonly double SharpCornerCosine = Math.Cos(Math.PI / 4);

    /// <summary>From rest to rest, with a stop at each corner of more than 45 degrees.</summary>
    public static List<Waypoint> StoppingAtCorners(IEnumerable<Point> line, double speed)
    {
        var path = SpeedProfile.WithoutRepeats(line.Select(point => new Waypoint(point, speed)));
        return [.. path.Select((here, i) => Stops(i) ? here with { Limit = 0 } : here)];

        bool Stops(int i) => i == 0 || i == path.Count - 1 || Direction(i - 1).Dot(Direction(i)) < SharpCornerCosine;
        Point Direction(int i) => (path[i + 1].Point - path[i].Point).Unit;
    }

    /// <summary>Each corner replaced by a parabola that is tangent to both of its segments.</summary>
    public static List<Waypoint> Rounded(IEnumerable<Waypoint> waypoints)
    {
        var path = SpeedProfile.WithoutRepeats(waypoints);
        List<Waypoint> rounded = [path[0]];
        for (var i = 1; i < path.Count - 1; i++)
        {
            var (back, ahead) = (path[i - 1].Point - path[i].Point, path[i + 1].Point - path[i].Point);
            var bend = (back.Unit + ahead.Unit).Length;

            // The parabola passes the corner at reach * bend / 4.
            var reach = Math.Min(Math.Min(back.Length, ahead.Length) / 2, 4 * CornerCut / bend);
            var enter = Between(path[i], path[i - 1], reach / back.Length);
            var leave = Between(path[i], path[i + 1], reach / ahead.Length);
            var pieces = Math.Ceiling(Math.Max(2 * reach / LongestPiece, bend / TurnOfAPiece));
            for (var piece = 0; piece <= pieces; piece++)
            {
                var share = piece / pieces;
                rounded.Add(Between(Between(enter, path[i], share), Between(path[i], leave, share), share));
            }
        }

        return SpeedProfile.WithoutRepeats([.. rounded, path[^1]]);
    }

    /// <summary>The path limited to a speed over a distance at each of its ends, and unchanged between.</summary>
    public static List<Waypoint> Eased(List<Waypoint> path, double distance, double speed)
    {
        // Each of the two passes slows the start of the path and then reverses it.
        List<Waypoint> eased = [.. path];
        for (var end = 0; end < 2; end++)
        {
            var left = distance;
            for (var i = 0; i < eased.Count && left >= 0; i++)
            {
                var length = i + 1 < eased.Count ? eased[i].Point.DistanceTo(eased[i + 1].Point) : 0;
                if (length > left && left > 0)
                {
                    eased.Insert(i + 1, Between(eased[i], eased[i + 1], left / length));
                    length = left;
                }

                eased[i] = eased[i] with { Speed = Math.Min(eased[i].Speed, speed) };
                left -= length;
            }

            eased.Reverse();
        }

        return eased;
    }

    private static Waypoint Between(Waypoint from, Waypoint to, double share) =>
        new(Point.Lerp(from.Point, to.Point, share), double.Lerp(from.Speed, to.Speed, share));
}
