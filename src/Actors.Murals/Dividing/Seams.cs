namespace GtgActors.Murals.Dividing;

/// <summary>An amount of painting around one place, and the robots that could do it.</summary>
internal sealed record Workload(Point Place, double Seconds, ImmutableArray<int> Candidates);

/// <summary>The seams of a wall. A seam divides the overlap of two canvases between their robots.</summary>
internal sealed class Seams(RobotReach reach)
{
    // An overlap is divided into this many equal steps, and its seam lies on the boundary of one.
    private const int Steps = 12;

    // A round of balancing passes work on by one robot only. Overlaps are narrow, so more rounds would gain little.
    private const int MaxRounds = 50;

    private readonly OrderedDictionary<(int, int), Seam> seams = new(
        from robot in reach.Geometry.Robots
        from other in reach.Geometry.NeighboursOf(robot)
        where other > robot && reach.Paintable(robot).Grown(1e-6).Meets(reach.Paintable(other))
        select KeyValuePair.Create((robot, other), Between(reach, robot, other)));

    /// <summary>Every line that balancing might move a seam to.</summary>
    public WallGrid PossibleLines => GridOf(seam => seam.Positions);

    public WallGrid Lines => GridOf(seam => [seam.At]);

    /// <summary>The candidate on whose side of the seams a place lies.</summary>
    public int Owner(ImmutableArray<int> candidates, Point place) => candidates.Aggregate((one, other) =>
        seams[Pair(one, other)] is var seam && seam.Across(place) < seam.At ? seam.Lower : seam.Upper);

    /// <summary>The range of x that a robot paints: its canvas, up to the seams on its left and right.</summary>
    public (double Left, double Right) SpanOf(int robot)
    {
        var (left, right) = (reach.Paintable(robot).XMin, reach.Paintable(robot).XMax);
        foreach (var other in reach.Geometry.NeighboursOf(robot))
        {
            if (seams.GetValueOrDefault(Pair(robot, other)) is { IsVertical: true, At: var at } seam)
                (left, right) = seam.Upper == robot ? (Math.Max(left, at), right) : (left, Math.Min(right, at));
        }

        return (left, right);
    }

    /// <summary>Moves each seam in turn to where its two robots' times are most alike, until none moves.</summary>
    /// <param name="loads">Each robot's seconds of other work. The contested work is added to them.</param>
    public void Balance(IReadOnlyList<Workload> contested, double[] loads)
    {
        var owners = contested.Select(work => Owner(work.Candidates, work.Place)).ToArray();
        foreach (var (index, work) in contested.Index())
            loads[owners[index]] += work.Seconds;
        var atSeam = (from work in contested.Index()
                      from one in work.Item.Candidates
                      from other in work.Item.Candidates
                      where one < other
                      select (Seam: seams[(one, other)], work.Index)).ToLookup(pair => pair.Seam, pair => pair.Index);
        var hasMoved = true;
        for (var round = 0; hasMoved && round < MaxRounds; round++)
        {
            hasMoved = false;
            foreach (var disputed in atSeam)
                hasMoved |= Move(disputed.Key, disputed);
        }

        bool Move(Seam seam, IEnumerable<int> disputed)
        {
            var theirs = disputed.Where(i => owners[i] == seam.Lower || owners[i] == seam.Upper).ToList();
            foreach (var i in theirs)
                loads[owners[i]] -= contested[i].Seconds;
            var before = seam.At;
            seam.At = seam.BestPosition(theirs.ConvertAll(i => contested[i]), loads[seam.Lower] - loads[seam.Upper]);
            foreach (var i in theirs)
            {
                owners[i] = Owner(contested[i].Candidates, contested[i].Place);
                loads[owners[i]] += contested[i].Seconds;
            }

            return seam.At != before;
        }
    }

    private static (int, int) Pair(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private WallGrid GridOf(Func<Seam, IEnumerable<double>> lines) => new(
        seams.Values.Where(seam => seam.IsVertical).SelectMany(lines),
        seams.Values.Where(seam => !seam.IsVertical).SelectMany(lines));

    private static Seam Between(RobotReach reach, int one, int other)
    {
        var (a, b) = (reach.Paintable(one), reach.Paintable(other));
        var overlap = a.Clamp(b);
        var offset = b.Centre - a.Centre;
        var isVertical = Math.Abs(offset.X) / (a.Width + b.Width) >= Math.Abs(offset.Y) / (a.Height + b.Height);
        var (lower, upper) = (isVertical ? offset.X : offset.Y) >= 0 ? (one, other) : (other, one);
        var (min, max) = isVertical ? (overlap.XMin, overlap.XMax) : (overlap.YMin, overlap.YMax);
        var fromTheMiddle = Enumerable.Range(0, Steps + 1).OrderBy(step => Math.Abs((2 * step) - Steps));
        return new(isVertical, lower, upper, [.. fromTheMiddle.Select(i => double.Lerp(min, max, 1.0 * i / Steps))]);
    }

    /// <param name="lower">The robot to the left of the seam, or below it.</param>
    /// <param name="positions">The positions that the seam may take, from the middle of the overlap outwards.</param>
    private sealed class Seam(bool isVertical, int lower, int upper, double[] positions)
    {
        public bool IsVertical => isVertical;

        public int Lower => lower;

        public int Upper => upper;

        public double[] Positions => positions;

        public double At { get; set; } = positions[0];

        public double Across(Point place) => isVertical ? place.X : place.Y;

        /// <summary>The position that makes the two robots' times most alike, to the millisecond.</summary>
        /// <param name="lead">The lower robot's seconds less the upper robot's, without this work.</param>
        public double BestPosition(List<Workload> work, double lead) => positions.MinBy(at =>
            Math.Round(Math.Abs(lead + work.Sum(part => Across(part.Place) < at ? part.Seconds : -part.Seconds)), 3));
    }
}
