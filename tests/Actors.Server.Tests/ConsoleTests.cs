using GtgActors.Configuration;
using GtgActors.Motion.Storage;
using GtgActors.Server.Api;
using GtgActors.Server.Queues;
using GtgActors.Server.Robots;
using GtgActors.Server.Sketches;
using GtgActors.Server.Storage;
using GtgActors.Server.Web;

namespace GtgActors.Server.Tests;

public sealed class ConsoleTests : IDisposable
{
    private static readonly RobotSpec Robot = SettingsFile.Defaults.Robot;

    private readonly ScratchFolder folder = new();
    private readonly MemoryJobFiles files = new();

    [Fact]
    public async Task A_page_gets_the_scene_while_the_actors_are_still_starting()
    {
        var settings = SettingsFile.Defaults.Service;
        using var data = new DataFolder(folder.Root);
        var unstarted = new Gateway(settings, CancellationToken.None);
        var api = new ConsoleApi(settings, data, unstarted, () => Scenes.Of("robot", Robot));

        var scene = await api.GetScene(new SceneRequest(), context: null!);

        Assert.Equal("robot", Assert.Single(scene.Robots).Name);
    }

    [Fact]
    public void A_sketch_has_each_stroke_with_the_knots_of_the_whole_plan()
    {
        var travel = LegOf(null, "....");
        var fill = LegOf(new Can { Cap = Cap.Fill }, ".###..#.");
        var sketch = SketchBuilder.Of(new Plan { Legs = { travel, fill } }, Robot);

        Assert.Equal(12u, sketch.Marks);
        var coat = Assert.Single(sketch.Coats);
        Assert.Equal(Robot.Spray.FillWidth, coat.Width);
        Assert.Equal<int[]>([[10, 0, 5, 40, 0, 8], [60, 0, 10, 70, 0, 11]], coat.Lines.Select(l => l.Points.ToArray()));
    }

    [Fact]
    public void A_sketch_outlasts_its_plan_and_only_so_many_are_kept()
    {
        var store = new SketchStore(files, folder.Root, Robot);
        for (var job = 0; job < SketchStore.MostSketches + 3; job++)
        {
            store.Write($"{job}", Dash);
            store.Delete($"{job}");
        }

        Assert.Equal(SketchStore.MostSketches, Directory.GetFiles(folder.PathOf("sketches")).Length);
        Assert.Equal(SketchBuilder.Of(Dash, Robot), store.Read($"{SketchStore.MostSketches + 2}"));
    }

    [Fact]
    public void A_sketch_that_is_missing_or_damaged_is_made_again_from_the_plan()
    {
        var store = new SketchStore(files, folder.Root, Robot);
        files.Write("old", Dash);
        Assert.Equal(SketchBuilder.Of(Dash, Robot), store.Read("old"));
        File.WriteAllText(folder.PathOf("sketches/old.pb"), "damaged");
        Assert.Equal(SketchBuilder.Of(Dash, Robot), store.Read("old"));
        Assert.Null(store.Read("unknown"));
    }

    [Fact]
    public void A_job_is_stored_even_when_its_sketch_cannot_be()
    {
        folder.Write("sketches", "a file where the folder should be");
        new SketchStore(files, folder.Root, Robot).Write("job", Dash);
        Assert.Equal(Dash, files.ReadPlan("job"));
    }

    [Fact]
    public void The_chart_keeps_a_peak_that_falls_between_its_points()
    {
        var log = new VitalsLog();
        for (var ms = 0; ms <= 200; ms += 10)
            log.Add(ms, ms == 50 ? 0.03 : 0.001, [1, 2, 3, 4]);
        Assert.Equal([0.001, 0.03, 0.001], log.History.Since(0).Items.Select(vitals => vitals.TrackingError));
    }

    [Theory]
    [InlineData(long.MinValue, new[] { 2, 3, 4 })]
    [InlineData(4, new[] { 4 })]
    [InlineData(99, new int[0])]
    public void A_page_that_polls_gets_what_it_has_not_seen_as_far_as_that_is_kept(long from, int[] expected)
    {
        var feed = new Feed<int>(backlog: 1, history: 3);
        for (var item = 0; item < 5; item++)
            feed.Publish(item);
        Assert.Equal(expected, feed.Since(from).Items);
    }

    public void Dispose() => folder.Dispose();

    private static Plan Dash => new() { Legs = { LegOf(new Can { Cap = Cap.Outline }, ".##.") } };

    /// <summary>A centimetre to the right for each character, painting at each #.</summary>
    private static Leg LegOf(Can? can, string paint) => new()
    {
        Can = can,
        Knots = new Knots
        {
            Paint = { paint.Select(mark => mark == '#') },
            State = { paint.SelectMany((_, k) => new[] { 0, k / 100f, 0, 0, 0, 0 }) },
        },
    };
}
