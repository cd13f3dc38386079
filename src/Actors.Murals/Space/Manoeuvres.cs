namespace GtgActors.Murals.Space;

/// <summary>The space that one robot takes up, and whether a manoeuvre is free to move it.</summary>
/// <param name="Claims">Its present and planned claims. A free robot has only one: where it stands.</param>
internal sealed record RobotSpace(ImmutableArray<Claim> Claims, bool IsFree)
{
    public Point Place => Claims[0].Area.Corners[0];

    public static RobotSpace Free(Claim place) => new([place], IsFree: true);
}

/// <summary>One robot's straight move or, when <paramref name="To"/> is null, its work within the claim.</summary>
internal sealed record ManoeuvreStep(int Robot, Point From, Point? To, Claim Claim);

/// <summary>
/// Finds the steps that bring a robot somewhere, with free neighbours moving aside first. A manoeuvre is clear of every
/// robot that takes no part in it. So once begun it waits for no other robot, and manoeuvres cannot deadlock.
/// </summary>
/// <param name="spaceOf">Gives the space that a robot takes up now.</param>
/// <param name="longestChain">How many robots in a line may have to stand aside, each for the one before.</param>
internal sealed class Manoeuvres(
    WallGeometry geometry, Func<int, RobotSpace> spaceOf, int longestChain = Manoeuvres.LongestChain)
{
    // A neighbour may move aside, and its own neighbour may make way for that. Longer chains cost more than waiting.
    public const int LongestChain = 2;

    // A shorter move than this, in metres, is left out. The firmware counts a tenth of it as having arrived.
    private const double Negligible = 1e-3;

    private const double ShortApproach = 0.1;

    private static readonly Draft Empty = new([], []);

    /// <summary>The steps that let a robot paint within a box; null when there is no way.</summary>
    /// <param name="via">A place that the robot must visit first, for a step of work such as a change of can.</param>
    public ImmutableList<ManoeuvreStep>? ToPaint(int robot, Box box, Point? via = null)
    {
        var inside = geometry.ClaimOf(robot, box.Corners);
        if (IsBlocked(robot, inside))
            return null;
        var start = via ?? spaceOf(robot).Place;

        // Each step ends at rest, which costs time, so a short approach is made part of the work. A long approach is a
        // step of its own, or its space would stay leased for the whole of the work.
        var entry = box.Clamp(start);
        var ways = Routes(robot, start, entry).Where(route => route.Count > 0)
            .Select(route => route.Append(new ManoeuvreStep(robot, entry, null, inside)).ToList());
        if (entry.DistanceTo(start) <= ShortApproach)
            ways = ways.Prepend([Work(robot, start, box.Corners)]);
        return Best(via is null
            ? ways
            : from visit in Visits(robot, start) from way in ways select visit.Concat(way).ToList());
    }

    /// <summary>The steps that bring a robot to a place for a step of work there; null when there is no way.</summary>
    public ImmutableList<ManoeuvreStep>? ToVisit(int robot, Point place) => Best(Visits(robot, place));

    /// <summary>
    /// One step towards home for which no robot has to move aside: straight there, or else sideways. In a row of frames
    /// a sideways move takes a robot and its cables away from one neighbour, and some robot always has room for that.
    /// </summary>
    public ManoeuvreStep? Homewards(int robot)
    {
        var here = spaceOf(robot).Place;
        var home = geometry.Wall.Frames[robot].Home.ToPoint();
        return new[] { home, here with { X = home.X } }.Where(to => to.DistanceTo(here) > Negligible)
            .Select(to => Move(robot, here, to))
            .FirstOrDefault(step => TryAdd([step], Empty, [], [], chain: 0) is not null);
    }

    // The first of the ways that needs the shortest chain of robots to move aside.
    private ImmutableList<ManoeuvreStep>? Best(IEnumerable<List<ManoeuvreStep>> ways)
    {
        var all = ways.ToList();
        return (from chain in Enumerable.Range(0, longestChain + 1)
                from way in all
                select TryAdd(way, Empty, [], [], chain)).FirstOrDefault(draft => draft is not null)?.Steps;
    }

    private bool IsBlocked(int robot, Claim claim) =>
        geometry.NeighboursOf(robot).Select(spaceOf).Any(space => !space.IsFree && IsInTheWay(space, claim));

    private bool IsInTheWay(RobotSpace space, Claim claim) => space.Claims.Any(held => geometry.Clash(held, claim));

    private IEnumerable<List<ManoeuvreStep>> Visits(int robot, Point place) =>
        Routes(robot, spaceOf(robot).Place, place).Select(route => route.Append(Work(robot, place, [])).ToList());

    private ManoeuvreStep Work(int robot, Point from, ImmutableArray<Point> area) =>
        new(robot, from, null, geometry.ClaimOf(robot, [from, .. area]));

    private ManoeuvreStep Move(int robot, Point from, Point to) =>
        new(robot, from, to, geometry.ClaimOf(robot, from, to));

    // The routes to try: straight, round either corner, or up or down in line with home, where there is most room.
    private IEnumerable<List<ManoeuvreStep>> Routes(int robot, Point from, Point to)
    {
        var homeX = geometry.Wall.Frames[robot].Home.X;
        Point[][] waypoints = [[], [(from.X, to.Y)], [(to.X, from.Y)], [(homeX, from.Y), (homeX, to.Y)]];
        foreach (var between in from.DistanceTo(to) > Negligible ? waypoints : waypoints[..1])
        {
            Point[] path = [from, .. between, to];
            yield return
            [
                .. path.Zip(path.Skip(1)).Where(ends => ends.First.DistanceTo(ends.Second) > Negligible)
                    .Select(ends => Move(robot, ends.First, ends.Second)),
            ];
        }
    }

    /// <summary>Adds a robot's steps to a draft, each after the moves that make way for it; null if blocked.</summary>
    /// <param name="coming">The steps that will follow. No robot may park in their way.</param>
    /// <param name="waiting">The robots that others are making way for, and that must not be moved aside.</param>
    private Draft? TryAdd(
        List<ManoeuvreStep> own, Draft draft, ImmutableList<ManoeuvreStep> coming, ImmutableList<int> waiting,
        int chain)
    {
        foreach (var (index, step) in own.Index())
        {
            foreach (var other in geometry.NeighboursOf(step.Robot))
            {
                var space = draft.Moved.GetValueOrDefault(other) ?? spaceOf(other);
                if (!IsInTheWay(space, step.Claim))
                    continue;
                if (chain == 0 || !space.IsFree || waiting.Contains(other))
                    return null;
                var ahead = coming.AddRange(own.Skip(index));
                if (Park(other, space.Place, draft, ahead, waiting.Add(step.Robot), chain - 1) is not { } cleared)
                    return null;
                draft = cleared;
            }

            var moved = step.To is { } to
                ? draft.Moved.SetItem(step.Robot, RobotSpace.Free(geometry.ClaimOf(step.Robot, to)))
                : draft.Moved;
            draft = new Draft(draft.Steps.Add(step), moved);
        }

        return draft;
    }

    private Draft? Park(
        int robot, Point start, Draft draft, ImmutableList<ManoeuvreStep> coming, ImmutableList<int> waiting,
        int chain) =>
        (from park in geometry.ParksOf(robot).OrderBy(park => park.Area.DistanceTo(start))
         where coming.TrueForAll(step => !geometry.Clash(park, step.Claim))
         from route in Routes(robot, start, park.Area.Corners[0])
         where route.Count > 0
         select TryAdd(route, draft, coming, waiting, chain)).FirstOrDefault(cleared => cleared is not null);

    private sealed record Draft(ImmutableList<ManoeuvreStep> Steps, ImmutableDictionary<int, RobotSpace> Moved);
}
