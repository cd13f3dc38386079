namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>Times a line as a hand would draw it: fast on the sweeps, slow in the bends and at both ends.</summary>
internal static class HandTiming
{
    // Assumed, not measured, and in SI units. The limit on acceleration applies both along the line and across it.
    private const double TopSpeed = 1.2;
    private const double EndSpeed = 0.3;
    private const double Acceleration = 12;
    private const double SampleRate = 120;

    // The two-thirds power law of hand motion: speed = Gain × radius^(1/3). It binds at radii of 27 mm to 250 mm.
    private const double Gain = 1.9;

    // Smoothing this often, with points this many metres apart, rounds a corner over about 2 mm.
    private const double Spacing = 0.001;
    private const int SmoothingPasses = 8;

    public static Trace Draw(IEnumerable<Point> line)
    {
        var points = Respaced([.. line], Spacing);
        for (var pass = 0; pass < SmoothingPasses; pass++)
            points = Smoothed(points);
        var along = Trace.Untimed(points).Distances();
        var speeds = Speeds(points, along);
        var times = new double[points.Length];
        for (var i = 1; i < times.Length; i++)
            times[i] = times[i - 1] + (2 * (along[i] - along[i - 1]) / (speeds[i] + speeds[i - 1]));
        var samples = EvenSteps(times[^1], 1 / SampleRate);
        return new Trace([.. samples.Select(time => Interpolate(times, points, time))], [.. samples]);
    }

    /// <summary>The same line with its points evenly spaced, at most <paramref name="spacing"/> apart.</summary>
    public static Point[] Respaced(Point[] line, double spacing)
    {
        var along = Trace.Untimed(line).Distances();
        return [.. EvenSteps(along[^1], spacing).Select(distance => Interpolate(along, line, distance))];
    }

    private static Point[] Smoothed(Point[] line) =>
        [line[0], .. line[1..^1].Select((at, i) => (line[i] + (2 * at) + line[i + 2]) / 4), line[^1]];

    private static double[] Speeds(Point[] points, double[] along)
    {
        var speeds = new double[points.Length];
        speeds[0] = speeds[^1] = EndSpeed;
        double Reachable(int from, int to) =>
            Math.Sqrt((speeds[from] * speeds[from]) + (2 * Acceleration * Math.Abs(along[to] - along[from])));

        for (var i = 1; i < points.Length - 1; i++)
        {
            var turn = Math.Abs((points[i] - points[i - 1]).AngleTo(points[i + 1] - points[i]));
            var radius = (along[i + 1] - along[i - 1]) / 2 / turn;
            var inBend = Math.Min(Gain * Math.Cbrt(radius), Math.Sqrt(Acceleration * radius));
            speeds[i] = Math.Min(Math.Min(TopSpeed, inBend), Reachable(i - 1, i));
        }

        for (var i = points.Length - 2; i >= 0; i--)
            speeds[i] = Math.Min(speeds[i], Reachable(i + 1, i));
        return speeds;
    }

    private static double[] EvenSteps(double total, double maxStep)
    {
        var steps = (int)Math.Ceiling(total / maxStep);
        return [.. Enumerable.Range(0, steps + 1).Select(step => total * step / steps)];
    }

    private static Point Interpolate(double[] keys, Point[] points, double key)
    {
        var after = Array.BinarySearch(keys, key);
        if (after >= 0)
            return points[after];
        after = Math.Min(~after, keys.Length - 1);
        return Point.Lerp(points[after - 1], points[after], (key - keys[after - 1]) / (keys[after] - keys[after - 1]));
    }
}
