using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Tests.Timing;

namespace GtgActors.Planning.Tests;

public sealed class PlannerTests : IDisposable
{
    private const string Alphabet = "ABCDEF\nGHIJKLM\nNOPQRST\nUVWXYZ";

    private readonly ScratchFolder data = new();

    private Planner Planner => new(SettingsFile.Defaults, new LibraryStore(data.Root));

    public void Dispose() => data.Dispose();

    [Fact]
    public void The_built_in_alphabet_is_planned_to_the_ends_of_its_strokes() =>
        AssertSound(new TextInput { Words = Alphabet });

    [ReferenceFact]
    public void The_captured_alphabet_is_planned_to_the_ends_of_its_strokes() =>
        AssertSound(new TextInput { Words = Alphabet, LibraryFile = Reference("letters/all_letters_max.npz") });

    [ReferenceFact]
    public void The_authors_trajectory_keeps_every_knot() => Assert.Equal(
        2918,
        Planner.Plan(new PlanRequest { Recipe = Recipe.Paper, File = Reference("trajectories/atl.csv") })
            .Legs.Single().Knots.Count);

    [Theory]
    [InlineData(null, false)]
    [InlineData(1.0, false)]
    [InlineData(1.6, true)]
    public void The_paper_recipe_keeps_the_carriage_where_it_can_be_upright_or_warns(double? size, bool isBeyond)
    {
        var request = new PlanRequest { Recipe = Recipe.Paper, NoFace = true, Text = new TextInput { Words = "I" } };
        request.Placement = size is { } height ? new Placement { Height = height } : null;
        var plan = Planner.Plan(request);
        var upright = Workspace.Of(SettingsFile.Defaults.Robot).UprightRectangle.Grown(1e-6);
        var places = plan.Legs.SelectMany(leg => Enumerable.Range(0, leg.Knots.Count).Select(leg.Knots.DesiredAt));
        Assert.Equal(isBeyond, places.Any(place => !upright.Contains(place)));
        Assert.Equal(isBeyond, plan.Warnings.Any(warning => warning.Contains("steady", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_library_name_in_a_request_is_never_opened_as_a_path()
    {
        var path = data.Write("I.csv", "t,x,y,paint\n0,0,0,1\n1,0,1,1\n2,0.1,1,1");
        var request = new PlanRequest { Text = new TextInput { Words = "I", LibraryName = path } };
        Assert.Contains("no such library", Assert.Throws<InputException>(() => Planner.Plan(request)).Message);
    }

    [Fact]
    public void A_request_that_no_command_line_could_make_is_bad_input()
    {
        var text = new TextInput { Words = "I" };
        PlanRequest[] requests =
        [
            new(),
            new() { Text = text, Recipe = (Recipe)99 },
            new() { Text = text, OutlineRgb = 0xFF000000 },
            new() { Text = new TextInput { Words = "I", Overlap = double.NaN } },
            new() { File = new NamedFile() },
        ];
        Assert.All(requests, request => Assert.Throws<InputException>(() => Planner.Plan(request)));
    }

    [Fact]
    public void Planning_can_be_cancelled() => Assert.ThrowsAny<OperationCanceledException>(() => Planner.Plan(
        new PlanRequest { Text = new TextInput { Words = "I" } }, cancellation: new CancellationToken(canceled: true)));

    private static NamedFile Reference(string name) =>
        new() { Name = name, Content = ByteString.CopyFrom(File.ReadAllBytes(ReferenceData.PathOf(name))) };

    private void AssertSound(TextInput text)
    {
        var paper = Planner.Plan(new PlanRequest { Text = text, Recipe = Recipe.Paper });
        var tuned = Planner.Plan(new PlanRequest { Text = text, Recipe = Recipe.Tuned });
        Assert.Equal((52, 4), (paper.Legs.Count, tuned.Legs.Count));
        foreach (var knots in paper.Legs.Concat(tuned.Legs).Select(leg => leg.Knots))
        {
            var ends = TrajectoryChecks.Strokes(knots.Paint).SelectMany(stroke => new[] { stroke.First, stroke.Last });
            Assert.All(
                ends, k => Assert.InRange(((Point)knots.PositionAt(k)).DistanceTo(knots.DesiredAt(k)), 0, 0.004));
        }
    }
}
