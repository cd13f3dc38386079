using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Space;

/// <summary>A wall's frames as geometry: who can get in whose way, and where each can stand aside.</summary>
internal sealed class WallGeometry
{
    private const int ParksEachWay = 5;

    private readonly ImmutableArray<int>[] neighbours;
    private readonly Lazy<ImmutableArray<Claim>>[] parks;
    private readonly Claim[] homes;
    private readonly Claim[] wholeFrames;

    public WallGeometry(WallLayout wall)
    {
        (Wall, Gap) = (wall, wall.Clearance + wall.Allowance);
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

    /// <summary>What the claims of two robots must keep between them.</summary>
    public double Gap { get; }

    public IEnumerable<int> Robots => Enumerable.Range(0, Wall.Frames.Count);

    public ImmutableArray<int> NeighboursOf(int robot) => neighbours[robot];

    public Claim ClaimOf(int robot, params IEnumerable<Point> places) => new(Wall.Frames[robot], ConvexPolygon.Around(places));

    public Claim AtHome(int robot) => homes[robot];

    /// <summary>The claim of a robot whose place is not known.</summary>
    public Claim Anywhere(int robot) => wholeFrames[robot];

    /// <summary>The places where a robot may be sent to stand aside.</summary>
    public ImmutableArray<Claim> ParksOf(int robot) => parks[robot].Value;

    public bool Clash(Claim one, Claim other) => one.IsWithin(Gap, other);

    /// <summary>Whether the box lies in the robot's canvas.</summary>
    public bool Spans(int robot, Box box) => box.Corners.All(Wall.Frames[robot].Canvas.ToBox().Grown(1e-9).Contains);

    /// <summary>
    /// Whether, with every robot at home, the neighbours can make way for this one to work in a box. Only such boxes
    /// become tasks, so a fleet that can get home can always go on.
    /// </summary>
    public bool CanReach(int robot, Box box) =>
        Spans(robot, box) && new Manoeuvres(this, other => RobotSpace.Free(AtHome(other))).ToPaint(robot, box) is not null;

    private IEnumerable<Claim> FindParks(int robot)
    {
        var (canvas, home) = (Wall.Frames[robot].Canvas.ToBox(), Wall.Frames[robot].Home);
        return from x in Spread(canvas.XMin, home.X, canvas.XMax)
               from y in Spread(canvas.YMin, home.Y, canvas.YMax)
               select ClaimOf(robot, new Point(x, y));

        static IEnumerable<double> Spread(double min, double middle, double max) =>
            Enumerable.Range(0, ParksEachWay).Select(i => (2.0 * i / (ParksEachWay - 1)) - 1)
                .Select(share => double.Lerp(middle, share < 0 ? min : max, Math.Abs(share)));
    }
}
