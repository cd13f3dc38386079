using CsCheck;
using GtgActors.Configuration;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Tests.Space;

public class GeometryTests
{
    private const string Seed = "0000000mural";

    private static readonly WallGeometry Three = new(FleetRow.Of(3, SettingsFile.Defaults).Wall);
    private static readonly Gen<Point> Places = Gen.Select(Gen.Int[-100, 100], Gen.Int[-100, 100])
        .Select(pair => new Point(pair.Item1 / 100.0, pair.Item2 / 100.0));

    [Theory]
    [InlineData(1.3, 0.5, 0.3)]
    [InlineData(1.3, 1.4, 0.5)]
    [InlineData(-0.2, 0.9, 0.2)]
    public void A_gap_is_measured_to_the_nearest_edge_or_corner(double x, double y, double distance)
    {
        var square = ConvexPolygon.Around(new Box(0, 0, 1, 1).Corners);
        var point = ConvexPolygon.Around(new Point(x, y));

        Assert.True(square.IsWithin(distance + 1e-6, point));
        Assert.False(point.IsWithin(distance - 1e-6, square));
    }

    [Fact]
    public void A_segment_through_a_polygon_touches_it_though_no_corner_is_near()
    {
        var square = ConvexPolygon.Around(new Box(0, 0, 1, 1).Corners);
        var segment = ConvexPolygon.Around((-5, 0.5), (5, 0.5));

        Assert.True(square.IsWithin(1e-3, segment));
    }

    [Fact]
    public void A_hull_holds_all_its_points() => Places.Array[1, 12].Sample(
        points => points.All(point => ConvexPolygon.Around(points).DistanceTo(point) < 1e-12),
        seed: Seed, iter: 300, threads: 1);

    [Fact]
    public void Cables_may_cross_but_a_carriage_may_not_meet_a_cable()
    {
        var corner = Three.ClaimOf(0, OnWall(0, (1.2, 0.9)));

        Assert.False(Three.Clash(Three.AtHome(0), Three.AtHome(1)));
        Assert.True(Three.Clash(corner, Three.AtHome(1)));
        Assert.False(Three.Clash(corner, Three.ClaimOf(1, OnWall(1, (0.6, 0.95)))));
    }

    [Fact]
    public void Robots_are_clear_anywhere_inside_two_claims_that_are_clear()
    {
        var clear = 0;
        Gen.Select(Places.Array[2], Places.Array[2], Gen.Double.Unit, Gen.Double.Unit).Sample(
            (ours, theirs, share, otherShare) =>
            {
                var left = Three.ClaimOf(0, ours.Select(place => OnWall(0, place)));
                if (Three.Clash(left, Three.ClaimOf(1, theirs.Select(place => OnWall(1, place)))))
                    return true;
                clear++;
                return !Three.Clash(
                    Three.ClaimOf(0, OnWall(0, Point.Lerp(ours[0], ours[1], share))),
                    Three.ClaimOf(1, OnWall(1, Point.Lerp(theirs[0], theirs[1], otherShare))));
            },
            seed: Seed, iter: 500, threads: 1);
        Assert.InRange(clear, 50, 450);
    }

    [Fact]
    public void A_neighbour_parks_so_that_its_cables_clear_a_corner()
    {
        var corner = new Box(0, 0, 0.3, 0.1).Moved(OnWall(0, (0.9, 0.8)));

        var steps = new Manoeuvres(Three, robot => RobotSpace.Free(Three.AtHome(robot))).ToPaint(0, corner)!;

        Assert.True(Three.Clash(steps[^1].Claim, Three.AtHome(1)));
        Assert.False(Three.Clash(steps[^1].Claim, Three.ClaimOf(1, steps.Last(step => step.Robot == 1).To!.Value)));
    }

    [Fact]
    public void A_stopped_neighbour_is_an_obstacle()
    {
        var corner = new Box(0, 0, 0.3, 0.1).Moved(OnWall(0, (0.9, 0.8)));

        Assert.Null(new Manoeuvres(Three, robot => new([Three.AtHome(robot)], IsFree: robot == 0)).ToPaint(0, corner));
    }

    [Fact]
    public void A_row_can_get_home_from_wherever_its_robots_can_get_to()
    {
        var random = new Random(1);
        var geometry = new WallGeometry(FleetRow.Of(5, SettingsFile.Defaults).Wall);
        double Spread() => (2 * random.NextDouble()) - 1;
        for (var trial = 0; trial < 100; trial++)
        {
            var places = geometry.Robots.Select(geometry.AtHome).ToList();
            for (var tries = 0; tries < 100; tries++)
            {
                var robot = random.Next(places.Count);
                var canvas = geometry.Wall.Frames[robot].Canvas.ToBox();
                var to = canvas.Clamp(places[robot].Area.Corners[0] + new Point(Spread(), Spread()));
                var way = geometry.ClaimOf(robot, places[robot].Area.Corners[0], to);
                if (!geometry.NeighboursOf(robot).Any(other => geometry.Clash(places[other], way)))
                    places[robot] = geometry.ClaimOf(robot, to);
            }

            var search = new Manoeuvres(geometry, robot => RobotSpace.Free(places[robot]));
            while (geometry.Robots.Select(search.Homewards).FirstOrDefault(step => step is not null) is { } step)
                places[step.Robot] = geometry.ClaimOf(step.Robot, step.To!.Value);
            Assert.All(geometry.Robots, robot =>
                Assert.InRange(places[robot].Area.DistanceTo(geometry.Wall.Frames[robot].Home.ToPoint()), 0, 1e-3));
        }
    }

    private static Point OnWall(int robot, Point place) => Three.Wall.Frames[robot].Origin.ToPoint() + place;
}
