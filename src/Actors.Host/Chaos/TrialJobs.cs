using Google.Protobuf;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Host.Chaos;

/// <summary>A job of a trial, with the plan that the planner makes of it.</summary>
internal sealed record PlannedJob(PlanRequest Request, Plan Plan)
{
    public ImmutableArray<uint> Colours =>
        [.. Plan.Legs.Where(leg => leg.Can is not null).Select(leg => leg.Can.Rgb).Distinct()];
}

/// <summary>What a trial paints: a gem, filled and then outlined, and as a second job a tag beside it.</summary>
internal sealed record TrialJobs(PlannedJob Gem, PlannedJob Tag)
{
    private const double Width = 0.4;

    private const string GemSvg = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 140">
          <path d="M70 10H330L390 70 330 130H70L10 70Z" fill="#ff5d9e" stroke="#4cc9f0" stroke-width="4"/>
        </svg>
        """;

    private const string TagSvg = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 280" fill="none" stroke="#ffd23f" stroke-width="4">
          <path d="M10 190L80 10 150 190C230 190 200 10 290 10S400 190 310 190"/>
          <path d="M10 270H390"/>
        </svg>
        """;

    // From -1 to 1 across the room that the workspace leaves.
    private static readonly Point[] Places = [(0, 0), (-0.8, 0.8), (0.8, 0.8), (0.8, -0.8), (-0.8, -0.4)];
    private static readonly Recipe[] Recipes = [Recipe.Tuned, Recipe.Paper];

    /// <summary>How many different pieces there are.</summary>
    public static int Count => Places.Length * Recipes.Length;

    public static TrialJobs Plan(int number, Settings settings)
    {
        // The paper's controller is steady only where the carriage can stay upright.
        var (recipe, workspace) = (Recipes[number % Recipes.Length], Workspace.Of(settings.Robot));
        var (whole, room) =
            (workspace.Rectangle, recipe == Recipe.Paper ? workspace.UprightRectangle : workspace.Rectangle);
        var width = Math.Min(Width, Math.Min(room.Width, room.Height) / 2);
        var (x, y) = Places[number % Places.Length];
        var gem = room.Centre + new Point(x * (room.Width - width) / 2, y * (room.Height - width) / 2);

        // Cans are changed on the spot, so that a trial spends its time painting and not travelling.
        var nearby = settings.Clone();
        nearby.Planning.Timing.Parking =
            new Vec2 { X = (gem.X - whole.XMin) / whole.Width, Y = (gem.Y - whole.YMin) / whole.Height };
        var planner = new Planner(nearby, new LibraryStore(dataFolder: ""));
        PlannedJob Place(string name, string svg, Point centre)
        {
            var request = new PlanRequest
            {
                Name = name,
                Recipe = recipe,
                File = new NamedFile { Name = $"{name}.svg", Content = ByteString.CopyFromUtf8(svg) },
                Placement = new Placement { Width = width, Centre = new Vec2 { X = centre.X, Y = centre.Y } },
            };
            return new PlannedJob(request, planner.Plan(request));
        }

        return new TrialJobs(
            Place("gem", GemSvg, gem), Place("tag", TagSvg, gem + new Point(0, (y > 0 ? -0.6 : 0.6) * width)));
    }
}
