using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>
/// Divides artwork among a fleet. It is laid out once for the whole wall, so that its lines match across the seams.
/// </summary>
internal sealed class Divider(Fleet fleet, LibraryStore libraries)
{
    public const uint FormatVersion = 1;

    /// <summary>A plan goes into the journal, and from node to node, as one message.</summary>
    public const int MaxPlanBytes = 24 * InputFile.Megabyte;

    // Artwork that is given a size may reach past the fleet. What does is named, and not refused.
    private static readonly Box Anywhere = default(Box).Grown(1e6);

    /// <exception cref="InputException">The request cannot be painted by this fleet.</exception>
    public MuralPlan Divide(PlanRequest request, CancellationToken cancellation = default)
    {
        if (Stages.Of(request.Recipe).Recipe == Recipe.Paper)
            throw new InputException("A mural is painted with the tuned recipe only. Leave out --recipe.");
        var settings = WholeFleet(Planner.Styled(fleet.Robots[0], request, Recipe.Tuned));
        var site = new Site(fleet.Wall);
        var reach = new Reach(site, new Limits(settings, Anywhere));
        var limits = new Limits(settings, PaintableArea.Of(fleet));
        var palette = new Palette(request.Cans, settings);
        var drawing = palette.Repaint(Placed(request, limits));
        var (strokes, warnings) = GroupedLayering.Of(drawing, limits, cancellation);
        var (tasks, lost) = new Sharing(reach, fleet.Robots, cancellation).Of(strokes);
        var plan = new MuralPlan
        {
            FormatVersion = FormatVersion,
            Wall = fleet.Wall.Clone(),
            Tasks = { tasks },
            Warnings = { drawing.Warnings, warnings },
            Style = settings.Planning.Optimization.Style,
        };
        NameCans(plan, palette, tasks.Select(task => task.Can).Concat(lost.Select(piece => piece.Stroke.Can)));
        Omissions.Note(plan, lost, reach, settings.Robot);
        Check(plan);
        LayerOrder.Impose(tasks, site, settings.Robot, cancellation);
        return plan.CalculateSize() <= MaxPlanBytes ? plan : throw TooLarge();
    }

    private static InputException TooLarge() => new("The mural's plan would be larger than the limit of "
        + $"{MaxPlanBytes / InputFile.Megabyte} MB. Simplify the artwork, or paint it in parts.");

    // As one robot with the whole fleet's cans and time.
    private Settings WholeFleet(Settings first)
    {
        var settings = first.Clone();
        settings.Planning.Timing.LongestJob = fleet.Robots.Sum(robot => robot.Planning.Timing.LongestJob);
        settings.Planning.Cans.Clear();
        if (fleet.Robots.All(robot => robot.Planning.Cans.Count > 0))
            settings.Planning.Cans.Add(fleet.Robots.SelectMany(robot => robot.Planning.Cans).Distinct());
        return settings;
    }

    private Drawing Placed(PlanRequest request, Limits limits)
    {
        if (request.File is { } file && InputKinds.Of(InputFile.Of(file)) is InputKind.Plan or InputKind.Trajectory)
        {
            throw InputFile.Of(file).Error("a trajectory or a plan is one robot's motion, and cannot be divided. Give "
                + "the artwork itself: an SVG, a GML tag, a composition, or --text.");
        }

        var (art, given) = Commission.Of(request, new ArtReader(libraries, limits.Settings.Robot.Spray.OutlineWidth));
        var placement = new Placement(given) { Centre = given.Centre ?? limits.Canvas.Centre.ToVec2() };
        var room = placement.HasWidth || placement.HasHeight ? Anywhere : limits.Canvas;
        return OnTheWall(art.DrawFor(OnTheWall));

        Drawing OnTheWall(Drawing drawing) => Placing.Place(drawing, placement, room, limits.RunUpLength);
    }

    private void NameCans(MuralPlan plan, Palette palette, IEnumerable<Can> cans)
    {
        var own = fleet.Robots.SelectMany(robot => robot.Planning.Cans).Where(can => can.Name.Length > 0)
            .ToLookup(can => Colour.Parse(can.Colour).Rgb, can => can.Name.Trim());
        foreach (var rgb in cans.Select(can => can.Rgb).Distinct())
        {
            if ((palette.NameOf(rgb) ?? own[rgb].FirstOrDefault()) is { } name)
                plan.CanNames[rgb] = name;
        }
    }

    private void Check(MuralPlan plan)
    {
        if (plan.Tasks.Count == 0)
        {
            throw plan.Unreachable.Count == 0
                ? Placing.NothingToPaint()
                : new InputException($"No robot can paint any of the artwork. {plan.Warnings[^1]}");
        }

        if (plan.CalculateSize() > MaxPlanBytes)
            throw TooLarge();
        foreach (var share in Share.Of(plan, fleet))
        {
            var limit = fleet.Robots[share.Robot].Planning.Timing.LongestJob;
            if (share.Seconds > limit)
            {
                throw new InputException($"The share of {fleet.Wall.Frames[share.Robot].Name} would take longer than "
                    + $"the limit of {limit / 3600:0.###} h. Paint the mural in parts, make it smaller, or raise "
                    + "planning.timing.longest-job.");
            }
        }
    }
}
