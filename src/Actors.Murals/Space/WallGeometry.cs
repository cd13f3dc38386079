namespace GtgActors.Murals.Space;

/// <summary>The geometry of a wall's frames: which robots can obstruct which, and where each can park.</summary>
public sealed class WallGeometry
{
    private const int ParksEachWay = 5;

    private readonly ImmutableArray<int>[] neighbours;
    private readonly Lazy<ImmutableArray<Claim>>[] parks;
    private readonly Claim[] homes;
    private readonly Claim[] wholeFrames;

    public WallGeometry(WallLayout wall)
    {
        Wall = wall;
        var spans = wall.Frames.Select(GeometryConversions.Span).ToList();
        neighbours =
        [
            .. Robots.Select(robot =>
                Robots.Where(other => other != robot && spans[robot].Grown(Gap).Meets(spans[other]))
                    .ToImmutableArray()),
        ];
        parks = [.. Robots.Select(robot => new Lazy<ImmutableArray<Claim>>(() => [.. FindParks(robot)]))];
        homes = [.. Robots.Select(robot => ClaimOf(robot, wall.Frames[robot].Home.ToPoint()))];
        wholeFrames = [.. Robots.Select(robot => ClaimOf(robot, spans[robot].Corners))];
    }

    public WallLayout Wall { get; }

    /// <summary>The least distance between the claims of two robots, in metres.</summary>
    public double Gap => Wall.Clearance + Wall.Allowance;

    public IEnumerable<int> Robots => Enumerable.Range(0, Wall.Frames.Count);

    public ImmutableArray<int> NeighboursOf(int robot) => neighbours[robot];

    public Claim ClaimOf(int robot, params IEnumerable<Point> places) =>
        new(Wall.Frames[robot], ConvexPolygon.Around(places));

    public Claim AtHome(int robot) => homes[robot];

    /// <summary>The claim of a robot whose place is not known.</summary>
    public Claim Anywhere(int robot) => wholeFrames[robot];

    /// <summary>The places where a robot may be sent to stand aside.</summary>
    public ImmutableArray<Claim> ParksOf(int robot) => parks[robot].Value;

    public bool Clash(Claim one, Claim other) => one.IsWithin(Gap, other);

    /// <summary>
    /// Whether, starting with every robot at home, the neighbours can make way for this robot to work in a box. Only
    /// such boxes become tasks, so a fleet that can get home can always continue.
    /// </summary>
    public bool CanReach(int robot, Box box) =>
        Wall.Frames[robot].Canvas.ToBox().Grown(1e-9).Contains(box)
        && new Manoeuvres(this, other => RobotSpace.Free(AtHome(other))).ToPaint(robot, box) is not null;

    private IEnumerable<Claim> FindParks(int robot)
    {
        var canvas = Wall.Frames[robot].Canvas.ToBox();
        var home = Wall.Frames[robot].Home;
        return from x in Spread(canvas.XMin, home.X, canvas.XMax)
               from y in Spread(canvas.YMin, home.Y, canvas.YMax)
               select ClaimOf(robot, new Point(x, y));

        static IEnumerable<double> Spread(double min, double middle, double max) =>
            Enumerable.Range(0, ParksEachWay).Select(i => (2.0 * i / (ParksEachWay - 1)) - 1)
                .Select(fraction => double.Lerp(middle, fraction < 0 ? min : max, Math.Abs(fraction)));
    }
}
