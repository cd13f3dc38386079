using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Space;

/// <summary>One robot as the search for a manoeuvre finds it.</summary>
/// <param name="Claims">What it takes up, and has been promised. A free robot has one: where it stands.</param>
internal sealed record RobotSpace(ImmutableArray<Claim> Claims, bool IsFree)
{
    public Point Place => Claims[0].Area.Corners[0];

    public static RobotSpace Free(Claim place) => new([place], IsFree: true);
}

/// <summary>One robot's straight move, or with no <paramref name="To"/> its work within the claim.</summary>
internal sealed record ManoeuvreStep(int Robot, Point From, Point? To, Claim Claim);

/// <summary>
/// Finds the steps that bring a robot somewhere, with free neighbours standing aside first. A manoeuvre is clear of
/// every robot that takes no part in it, so once begun it waits for nobody else, and no two can wait for each other.
/// </summary>
/// <param name="stands">Each robot now.</param>
/// <param name="longestChain">How many robots in a line may have to stand aside, each for the one before.</param>
internal sealed class Manoeuvres(WallGeometry geometry, Func<int, RobotSpace> stands, int longestChain = Manoeuvres.LongestChain)
{
    // A neighbour may stand aside, and its neighbour for it. Longer chains cost more than waiting does.
    public const int LongestChain = 2;

    // The firmware's own notion of having arrived is a tenth of this.
    private const double Negligible = 1e-3;

    private const double ShortWay = 0.1;

    private static readonly Draft Empty = new([], []);

    /// <summary>Null when there is no way.</summary>
    /// <param name="via">Where the robot must call first, and stay for a step of work.</param>
    public ImmutableList<ManoeuvreStep>? ToPaint(int robot, Box box, Point? via = null)
    {
        var inside = geometry.ClaimOf(robot, box.Corners);
        if (IsBarred(robot, inside))
            return null;
        var start = via ?? stands(robot).Place;

        // A step costs a moment at rest, so a short way in is part of the work. A long one would stay leased too long.
        var entry = box.Clamp(start);
        var ways = Routes(robot, start, entry).Where(route => route.Count > 0)
            .Select(route => Join(route, [new ManoeuvreStep(robot, entry, null, inside)]));
        if (entry.DistanceTo(start) <= ShortWay)
            ways = ways.Prepend([Work(robot, start, box.Corners)]);
        return Best(via is null ? ways : from call in Calls(robot, start) from way in ways select Join(call, way));
    }

    /// <summary>To a place, for a step of work there.</summary>
    public ImmutableList<ManoeuvreStep>? ToCallAt(int robot, Point place) => Best(Calls(robot, place));

    /// <summary>
    /// One step on the way home that needs nobody to stand aside: sideways first, because in a row of frames that
    /// takes a robot and its cables away from the one neighbour, and some robot always has room to on the other side.
    /// </summary>
    public ManoeuvreStep? Homewards(int robot)
    {
        var (here, home) = (stands(robot).Place, geometry.Wall.Frames[robot].Home.ToPoint());
        return new[] { home, here with { X = home.X } }.Where(to => to.DistanceTo(here) > Negligible)
            .Select(to => Move(robot, here, to))
            .FirstOrDefault(step => Try([step], Empty, [], [], chain: 0) is not null);
    }

    private static List<ManoeuvreStep> Join(List<ManoeuvreStep> first, List<ManoeuvreStep> second) => [.. first, .. second];

    // The fewer robots have to stand aside, the better.
    private ImmutableList<ManoeuvreStep>? Best(IEnumerable<List<ManoeuvreStep>> ways)
    {
        var all = ways.ToList();
        return (from chain in Enumerable.Range(0, longestChain + 1)
                from way in all
                select Try(way, Empty, [], [], chain)).FirstOrDefault(draft => draft is not null)?.Steps;
    }

    private bool IsBarred(int robot, Claim claim) =>
        geometry.NeighboursOf(robot).Select(stands).Any(stand => !stand.IsFree && IsInTheWay(stand, claim));

    private bool IsInTheWay(RobotSpace stand, Claim claim) => stand.Claims.Any(held => geometry.Clash(held, claim));

    private IEnumerable<List<ManoeuvreStep>> Calls(int robot, Point place) =>
        Routes(robot, stands(robot).Place, place).Select(route => Join(route, [Work(robot, place, [])]));

    private ManoeuvreStep Work(int robot, Point from, ImmutableArray<Point> area) =>
        new(robot, from, null, geometry.ClaimOf(robot, [from, .. area]));

    private ManoeuvreStep Move(int robot, Point from, Point to) => new(robot, from, to, geometry.ClaimOf(robot, from, to));

    // Straight, or round either corner, or up or down in line with home, where there is most room.
    private IEnumerable<List<ManoeuvreStep>> Routes(int robot, Point from, Point to)
    {
        var homeX = geometry.Wall.Frames[robot].Home.X;
        Point[][] waypoints = [[], [(from.X, to.Y)], [(to.X, from.Y)], [(homeX, from.Y), (homeX, to.Y)]];
        foreach (var between in from.DistanceTo(to) > Negligible ? waypoints : waypoints[..1])
        {
            Point[] path = [from, .. between, to];
            yield return
            [
                .. path.Zip(path.Skip(1)).Where(leg => leg.First.DistanceTo(leg.Second) > Negligible)
                    .Select(leg => Move(robot, leg.First, leg.Second)),
            ];
        }
    }

    /// <summary>Adds one robot's steps to a draft, each after the steps of those who must stand aside for it.</summary>
    /// <param name="coming">The steps that will follow, which no robot may park in the way of.</param>
    /// <param name="waiting">The robots that others are making way for.</param>
    private Draft? Try(List<ManoeuvreStep> own, Draft draft, ImmutableList<ManoeuvreStep> coming, ImmutableList<int> waiting, int chain)
    {
        foreach (var (index, step) in own.Index())
        {
            foreach (var other in geometry.NeighboursOf(step.Robot))
            {
                var stand = draft.Moved.GetValueOrDefault(other) ?? stands(other);
                if (!IsInTheWay(stand, step.Claim))
                    continue;
                if (chain == 0 || !stand.IsFree || waiting.Contains(other))
                    return null;
                var ahead = coming.AddRange(own.Skip(index));
                if (Park(other, stand.Place, draft, ahead, waiting.Add(step.Robot), chain - 1) is not { } cleared)
                    return null;
                draft = cleared;
            }

            draft = step.To is { } to
                ? new(draft.Steps.Add(step), draft.Moved.SetItem(step.Robot, RobotSpace.Free(geometry.ClaimOf(step.Robot, to))))
                : draft with { Steps = draft.Steps.Add(step) };
        }

        return draft;
    }

    private Draft? Park(
        int robot, Point start, Draft draft, ImmutableList<ManoeuvreStep> coming, ImmutableList<int> waiting, int chain) =>
        (from park in geometry.ParksOf(robot).OrderBy(park => park.Area.DistanceTo(start))
         where coming.TrueForAll(step => !geometry.Clash(park, step.Claim))
         from route in Routes(robot, start, park.Area.Corners[0])
         where route.Count > 0
         select Try(route, draft, coming, waiting, chain)).FirstOrDefault(cleared => cleared is not null);

    private sealed record Draft(ImmutableList<ManoeuvreStep> Steps, ImmutableDictionary<int, RobotSpace> Moved);
}
