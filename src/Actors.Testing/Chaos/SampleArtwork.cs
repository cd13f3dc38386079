using Google.Protobuf;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Testing.Operators;

namespace GtgActors.Testing.Chaos;

/// <summary>What <c>gtg chaos</c> paints: a gem that is filled and outlined, and a tag in a third colour.</summary>
public static class SampleArtwork
{
    private const double JobWidth = 0.4;

    // A job's patience allows for the way back from each homing, if that is longer than this many metres.
    private const double NearHome = 1.5;
    private const int MostHomings = 8;

    // In a mural, in millimetres: half the gem's width, half the gem's height, and half the tag's height.
    private const int Wide = 300, High = 50, Tall = 110;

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

    // Places run from -1 to 1 across the paintable area. At a seam's top and bottom, neighbours must make way.
    private static readonly Point[] JobPlaces = [(0, 0), (-0.8, 0.8), (0.8, 0.8), (0.8, -0.8), (-0.8, -0.4)];
    private static readonly double[] MuralHeights = [0, 1, -0.5, -1, 0.6];

    private static readonly Recipe[] Recipes = [Recipe.Tuned, Recipe.Paper];
    private static readonly ImmutableArray<uint> Layers = [0xff5d9e, 0x4cc9f0, 0xffd23f];

    /// <summary>Every piece for this many robots, each planned when it is called for.</summary>
    public static IEnumerable<Func<TrialWork>> For(int robots, RobotSettings settings) => Enumerable
        .Range(0, robots == 1 ? JobPlaces.Length * Recipes.Length : MuralHeights.Length)
        .Select(number => (Func<TrialWork>)(() =>
            robots == 1 ? Jobs(number, settings) : Mural(number, FleetRow.Of(robots, settings))));

    /// <summary>
    /// What to paint if a robot cannot paint a piece: the tuned recipe in place of the paper's, whose controller rocks
    /// the carriage on many frames. Null for a piece that is tuned already.
    /// </summary>
    public static TrialJobs? SubstituteFor(int number, RobotSettings settings) =>
        RecipeOf(number) == Recipe.Tuned ? null : Jobs(number, settings, Recipe.Tuned) with { IsSubstitute = true };

    /// <summary>The gem as one job, and the tag beside it as another.</summary>
    public static TrialJobs Jobs(int number, RobotSettings settings) => Jobs(number, settings, RecipeOf(number));

    private static Recipe RecipeOf(int number) => Recipes[number % Recipes.Length];

    private static TrialJobs Jobs(int number, RobotSettings settings, Recipe recipe)
    {
        var workspace = Workspace.Of(settings.Robot);
        var whole = workspace.Rectangle;

        // The paper's controller is stable only where the carriage can stay upright.
        var room = recipe == Recipe.Paper ? workspace.UprightRectangle : whole;
        var width = Math.Min(JobWidth, Math.Min(room.Width, room.Height) / 2);
        var (x, y) = JobPlaces[number % JobPlaces.Length];
        var gem = room.Centre + new Point(x * (room.Width - width) / 2, y * (room.Height - width) / 2);
        var tag = gem + new Point(0, (y > 0 ? -0.6 : 0.6) * width);

        // Cans are changed on the spot, so that a trial spends its time painting and not travelling.
        var nearby = settings.Clone();
        nearby.Planning.Timing.Parking =
            new Vec2 { X = (gem.X - whole.XMin) / whole.Width, Y = (gem.Y - whole.YMin) / whole.Height };
        var planner = new Planner(nearby, new LibraryStore(dataFolder: ""));
        var wayFromHome = gem.DistanceTo(settings.Robot.Home.ToPoint());
        var walking = MostHomings * Math.Max(0, wayFromHome - NearHome) / settings.Robot.Safety.MoveSpeed;
        return new TrialJobs([Planned("gem", GemSvg, gem), Planned("tag", TagSvg, tag)])
        {
            Patience = 150 + (int)walking,
        };

        PlannedJob Planned(string name, string svg, Point centre)
        {
            var request = RequestFor(name, svg, width, centre);
            request.Recipe = recipe;
            return new PlannedJob(request, planner.Plan(request));
        }
    }

    /// <summary>A gem across each seam, with the tag on top of it.</summary>
    public static TrialMural Mural(int number, Fleet fleet)
    {
        var room = PaintableArea.Of(fleet).Grown(-0.15);
        var frames = fleet.Wall.Frames;
        var centres = frames.Skip(1).Select((right, seam) => new Point(
            (frames[seam].Origin.X + right.Origin.X) / 2,
            room.Centre.Y + (MuralHeights[(number + (2 * seam)) % MuralHeights.Length] * room.Height / 2))).ToList();
        var gems = centres.Select(centre => $"""
            <g transform="translate({centre.X * 1000} {-centre.Y * 1000})" stroke-width="4">
              <path d="M{-Wide} 0l{High} {-High}H{Wide - High}L{Wide} 0l{-High} {High}H{High - Wide}Z"
                    fill="#{Layers[0]:x6}" stroke="#{Layers[1]:x6}"/>
              <path d="M-250 {Tall}L-125 {-Tall} 0 {Tall} 125 {-Tall} 250 {Tall}" fill="none" stroke="#{Layers[2]:x6}"/>
            </g>
            """);

        var box = Box.Around(centres)!.Value;
        var page = box.Grown(0.5);
        var view = $"{page.XMin * 1000} {-page.YMax * 1000} {page.Width * 1000} {page.Height * 1000}";
        var svg = $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{string.Concat(gems)}</svg>""";
        var request = RequestFor("gems", svg, box.Width + (2 * Wide / 1000.0), box.Centre);
        var plan = new Divider(fleet, new LibraryStore(dataFolder: "")).Divide(request);
        return new TrialMural(request.Name, plan, Layers) { Patience = 300 };
    }

    private static PlanRequest RequestFor(string name, string svg, double width, Point centre) => new()
    {
        Name = name,
        File = new NamedFile { Name = $"{name}.svg", Content = ByteString.CopyFromUtf8(svg) },
        Placement = new Placement { Width = width, Centre = centre.ToVec2() },
    };
}
