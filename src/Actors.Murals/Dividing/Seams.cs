using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>Some seconds of painting around one place, and the robots that could do it.</summary>
internal sealed record Workload(Point Place, double Seconds, ImmutableArray<int> Takers);

/// <summary>Where two canvases overlap, the line that parts one robot's share from the other's.</summary>
internal sealed class Seams
{
    // A seam lies at one of this many steps across its overlap.
    private const int Steps = 12;

    // Work moves by one robot in a round, and an overlap is too narrow to pass much on.
    private const int MostRounds = 50;

    private readonly RobotReach reach;
    private readonly OrderedDictionary<(int, int), Seam> seams = [];

    public Seams(RobotReach reach)
    {
        this.reach = reach;
        foreach (var robot in reach.Geometry.Robots)
        {
            foreach (var other in reach.Geometry.NeighboursOf(robot).Where(other => other > robot))
            {
                if (reach.Paintable(robot).Grown(1e-6).Meets(reach.Paintable(other)))
                    seams[(robot, other)] = Between(robot, other);
            }
        }
    }

    /// <summary>Every line that a seam may come to lie on.</summary>
    public WallGrid Choices => GridOf(seam => seam.Choices);

    public WallGrid Lines => GridOf(seam => [seam.At]);

    /// <summary>The one of the robots on whose side of the seams a place lies.</summary>
    public int Owner(ImmutableArray<int> takers, Point place) => takers.Aggregate((one, other) =>
        seams[Pair(one, other)] is var seam && seam.Across(place) < seam.At ? seam.Lower : seam.Upper);

    /// <summary>What a robot can paint, up to the seams that lie on its left and its right.</summary>
    public (double Left, double Right) SpanOf(int robot)
    {
        var (left, right) = (reach.Paintable(robot).XMin, reach.Paintable(robot).XMax);
        foreach (var other in reach.Geometry.NeighboursOf(robot))
        {
            if (seams.GetValueOrDefault(Pair(robot, other)) is { IsUpright: true, At: var at } seam)
                (left, right) = seam.Upper == robot ? (Math.Max(left, at), right) : (left, Math.Min(right, at));
        }

        return (left, right);
    }

    /// <summary>Moves each seam in turn to where its two robots' times are most alike, until none moves.</summary>
    /// <param name="loads">Each robot's seconds apart from this work. The work is added to them.</param>
    public void Balance(IReadOnlyList<Workload> contested, double[] loads)
    {
        var owners = contested.Select(work => Owner(work.Takers, work.Place)).ToArray();
        foreach (var (index, work) in contested.Index())
            loads[owners[index]] += work.Seconds;
        var atSeam = (from work in contested.Index()
                      from one in work.Item.Takers
                      from other in work.Item.Takers
                      where one < other
                      select (Seam: seams[(one, other)], work.Index)).ToLookup(pair => pair.Seam, pair => pair.Index);
        for (var (round, hasMoved) = (0, true); hasMoved && round < MostRounds; round++)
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
            seam.At = seam.Evenest(theirs.ConvertAll(i => contested[i]), loads[seam.Lower] - loads[seam.Upper]);
            foreach (var i in theirs)
            {
                owners[i] = Owner(contested[i].Takers, contested[i].Place);
                loads[owners[i]] += contested[i].Seconds;
            }

            return seam.At != before;
        }
    }

    private static (int, int) Pair(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private WallGrid GridOf(Func<Seam, IEnumerable<double>> lines) => new(
        seams.Values.Where(seam => seam.IsUpright).SelectMany(lines),
        seams.Values.Where(seam => !seam.IsUpright).SelectMany(lines));

    private Seam Between(int one, int other)
    {
        var (a, b) = (reach.Paintable(one), reach.Paintable(other));
        var (shared, apart) = (a.Clamp(b), b.Centre - a.Centre);
        var isUpright = Math.Abs(apart.X) / (a.Width + b.Width) >= Math.Abs(apart.Y) / (a.Height + b.Height);
        var (lower, upper) = (isUpright ? apart.X : apart.Y) >= 0 ? (one, other) : (other, one);
        var (min, max) = isUpright ? (shared.XMin, shared.XMax) : (shared.YMin, shared.YMax);
        var fromTheMiddle = Enumerable.Range(0, Steps + 1).OrderBy(step => Math.Abs((2 * step) - Steps));
        return new(isUpright, lower, upper, [.. fromTheMiddle.Select(i => double.Lerp(min, max, 1.0 * i / Steps))]);
    }

    /// <param name="lower">The robot on its left, or below it.</param>
    /// <param name="choices">Where it may lie, from the middle of the overlap outwards.</param>
    private sealed class Seam(bool isUpright, int lower, int upper, double[] choices)
    {
        public bool IsUpright => isUpright;

        public int Lower => lower;

        public int Upper => upper;

        public double[] Choices => choices;

        public double At { get; set; } = choices[0];

        public double Across(Point place) => isUpright ? place.X : place.Y;

        /// <param name="lead">How many more seconds the lower robot has than the upper one, without the work.</param>
        public double Evenest(List<Workload> work, double lead) => choices.MinBy(at =>
            Math.Round(Math.Abs(lead + work.Sum(part => Across(part.Place) < at ? part.Seconds : -part.Seconds)), 3));
    }
}
