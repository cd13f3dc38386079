using System.Diagnostics;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning;

/// <summary>The whole pipeline: a request becomes a drawing, strokes, a desired trajectory and then a plan.</summary>
public sealed class Planner(RobotSettings settings, LibraryStore libraries)
{
    /// <summary>The largest file of any kind that can be a job's input.</summary>
    public const int MaxInputBytes = PlanFile.MaxBytes;

    /// <summary>Receives the time that each plan's optimisation took.</summary>
    public Action<TimeSpan>? Solved { get; init; }

    /// <param name="progress">Receives the share that is done, which rises to 1, from one thread at a time.</param>
    /// <exception cref="InputException">The request cannot be painted by this robot.</exception>
    public Plan Plan(PlanRequest request, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var stages = RecipeStages.Of(request.Recipe);
        var styled = Styled(settings, request, stages.Recipe);
        var limits = new MotionLimits(settings, Workspace.Of(settings.Robot).Rectangle);
        var speedLimit = SpeedLimit.Of(request);
        var colours = Colouring.Of(request);
        var palette = new Palette(request.Cans, settings);
        var input = request.File is { } named ? InputFile.Of(named) : null;
        return (input is null ? (InputKind?)null : InputKinds.Of(input)) switch
        {
            InputKind.Plan => SlowedPlan.Of(StoredPlan(input!, request), speedLimit, limits, progress, cancellation),
            InputKind.Trajectory => FromTrajectory(input!),
            _ => FromArt(RequestedArt.Of(request, new ArtReader(libraries, settings.Robot.Spray.OutlineWidth))),
        };

        Plan FromArt(RequestedArt requested)
        {
            var (placed, placedLimits) = OnTheWall(requested.Art.DrawFor(drawing => OnTheWall(drawing).Drawing));
            return Solve(stages.Trajectory(palette.Repaint(placed), placedLimits, cancellation));

            (Drawing Drawing, MotionLimits Limits) OnTheWall(Drawing drawing) =>
                StableArea.Place(drawing, requested.Placement, stages.Recipe, limits);
        }

        Plan FromTrajectory(InputFile file)
        {
            RefusePlacement(file, request);
            if (file.Bytes.Length > TimedPointsCsv.MaxBytes)
                throw file.Error($"past the limit of {TimedPointsCsv.MaxBytes / InputFile.Megabyte} MB. Split it.");
            var points = TimedPointsCsv.Read(file);
            try
            {
                var (colour, warnings) = palette.Repaint(colours.Outline ?? Colour.Black);
                var desired = ImportedTrajectory.From(points, colour, limits, speedLimit.Share);
                return Solve(desired with { Warnings = desired.Warnings.AddRange(warnings) });
            }
            catch (InputException error)
            {
                throw file.Error(error.Message, error);
            }
        }

        Plan Solve(DesiredTrajectory desired)
        {
            var start = Stopwatch.GetTimestamp();
            var plan = Optimizer.Solve(speedLimit.Slow(desired, limits), styled, stages.Recipe, progress, cancellation);
            Solved?.Invoke(Stopwatch.GetElapsedTime(start));
            return palette.Named(speedLimit.Mark(plan));
        }
    }

    /// <summary>The settings with the style that the request asks for.</summary>
    public static RobotSettings Styled(RobotSettings settings, PlanRequest request, Recipe recipe)
    {
        if (!request.HasStyle)
            return settings;
        if (recipe == Recipe.Paper)
            throw new InputException("The paper recipe has no style. Leave out --style, or use --recipe tuned.");
        return request.Style is >= 0 and <= 1
            ? Smoothing.InStyle(settings, request.Style)
            : throw new InputException($"--style: {request.Style} is out of range. Give 0 (crisp) to 1 (flowing).");
    }

    private static void RefusePlacement(InputFile file, PlanRequest request)
    {
        if (request.Placement is { } placement && !placement.Equals(new Placement()))
            throw file.Error("this kind of file is painted in place. Leave out --size, --at, --rotate and --flip.");
        if (request.NoFace || request.FaceRgb.Count > 0)
            throw file.Error("a trajectory or a plan has no faces to fill. Leave out --face.");
    }

    private Plan StoredPlan(InputFile file, PlanRequest request)
    {
        RefusePlacement(file, request);
        if (request.HasOutlineRgb)
            throw file.Error("a plan has its colours already. Leave out --outline, or plan the artwork again.");
        if (request.HasStyle)
            throw file.Error("a plan has its style already. Leave out --style, or plan the artwork again.");
        if (request.Cans is not null)
            throw file.Error("a plan has its cans already. Leave out --cans, --max-colours and --background.");
        var plan = PlanFile.Read(file);
        if (request.Recipe != Recipe.Unspecified && request.Recipe != plan.Recipe)
            throw file.Error("this plan was made with another recipe. Leave out --recipe, or plan the artwork again.");
        return PlanFile.Fits(plan, settings.Robot)
            ? plan
            : throw file.Error("this plan was made for another robot, or for other settings of this one. Give the "
                + "--robot file that it was made with, or plan the artwork again.");
    }
}
