using System.Numerics;
using GtgActors.Files;
using GtgActors.Planning.Capture;

namespace GtgActors.Planning.Tests.Capture;

public sealed class NozzlePathTests
{
    private static readonly CaptureSetup ByMarkers = new("c0,c1,c2,c3", "s0,s1,s2,s3", Studio.Nozzle);

    [Fact]
    public void The_fourth_marker_stands_in_for_whichever_is_hidden()
    {
        // Each marker is hidden for a second, far longer than a gap that is bridged.
        var path = PathOf(Markers((marker, time, pose) => (int)time == marker + 1 ? null : pose), ByMarkers);

        var segment = Assert.Single(path.Segments);
        Assert.InRange(WorstError(segment, Vector3.Zero), 0, 0.0015);
        Assert.All(segment.Times.Zip(segment.Poses), sample => Assert.InRange(
            Math.Abs(Quaternion.Dot(
                sample.Second.Rotation, Quaternion.CreateFromRotationMatrix(Studio.NozzleOnBoard(sample.First)))),
            Math.Cos(double.DegreesToRadians(1) / 2),
            1.001));
        Assert.Empty(path.Warnings);
    }

    [Fact]
    public void A_marker_that_jumps_to_a_reflection_is_left_out()
    {
        var take = Markers((marker, time, pose) =>
            marker == 1 && time is > 1 and < 2 ? Matrix4x4.CreateTranslation(0.2f, 0.1f, 0) * pose : pose);

        Assert.InRange(WorstError(Assert.Single(PathOf(take, ByMarkers).Segments), Vector3.Zero), 0, 0.0015);
    }

    [Fact]
    public void Rigid_bodies_need_no_naming_and_the_board_may_lean_and_sway()
    {
        var path = PathOf(Studio.Bodies(), new CaptureSetup(Nozzle: Studio.Nozzle));

        Assert.Equal(("Can", "Board"), (path.Can, path.Surface));
        Assert.InRange(
            WorstError(Assert.Single(path.Segments), Studio.BoardMarkers.Aggregate(Vector3.Add) / 4), 0, 0.001);
    }

    [Fact]
    public void A_short_gap_is_bridged_and_a_long_one_is_not()
    {
        var take = Studio.Bodies(time => time is (> 1.7 and < 1.78) or (> 6 and < 6.3));

        var path = PathOf(take, new CaptureSetup(Nozzle: Studio.Nozzle));

        Assert.Equal(2, path.Segments.Length);
        Assert.Equal((6 * SyntheticTake.Rate) + 1, path.Segments[0].Times.Length);
        Assert.InRange(WorstError(path.Segments[0], Studio.BoardMarkers.Aggregate(Vector3.Add) / 4), 0, 0.003);
        Assert.Contains("first at 6.00 s", Assert.Single(path.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void Without_a_surface_the_plane_of_the_motion_is_seen_from_the_artists_side(bool mirror, int side)
    {
        var take = new SyntheticTake(Studio.Duration).Body("Can", time => Studio.NozzleOnBoard(time) * Studio.Board(0));

        var segment = Assert.Single(PathOf(take, new CaptureSetup { Mirror = mirror }).Segments);

        var moved = segment.Poses[190].Position - segment.Poses[120].Position;
        var truth = Studio.NozzleOnBoard(segment.Times[190]).Translation
            - Studio.NozzleOnBoard(segment.Times[120]).Translation;
        Assert.InRange(Vector3.Distance(moved, truth with { X = side * truth.X }), 0, 0.003);
    }

    [Theory]
    [InlineData("c0,c1", "makes no frame")]
    [InlineData("c0,c1,c1", "lie on one line")]
    [InlineData("Tin", "no rigid body or marker is called 'Tin'")]
    public void Markers_that_make_no_frame_are_refused(string can, string message)
    {
        var error = Assert.Throws<InputException>(() =>
            PathOf(Markers((_, _, pose) => pose), ByMarkers with { Can = can }));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    private static NozzlePath PathOf(SyntheticTake take, CaptureSetup setup) =>
        NozzlePath.Of(MotiveCsv.Read(InputFile.FromText("take.csv", take.ToCsv())), setup);

    private static SyntheticTake Markers(Func<int, double, Matrix4x4, Matrix4x4?> seen) =>
        Enumerable.Range(0, 4).Aggregate(new SyntheticTake(Studio.Duration), (take, i) => take
            .Marker($"s{i}", Studio.BoardMarkers[i], time => seen(i, time, Studio.Board(time)))
            .Marker($"c{i}", Studio.CanMarkers[i], time => seen(i, time, Studio.Can(time))));

    private static float WorstError(MotionSegment segment, Vector3 origin) => segment.Times
        .Zip(segment.Poses, (time, pose) =>
            Vector3.Distance(origin + pose.Position, Studio.NozzleOnBoard(time).Translation))
        .Max();
}
