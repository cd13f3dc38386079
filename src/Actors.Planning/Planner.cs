using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Lettering;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Files;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Planning;

/// <summary>The whole pipeline: a request becomes a drawing, strokes, a desired trajectory and then a plan.</summary>
internal sealed class Planner(Settings settings, LibraryStore libraries)
{
    /// <summary>The largest file of any kind that can be a job's input.</summary>
    public const int MaxInputBytes = PlanFile.MaxBytes;

    /// <param name="progress">Told a share that rises to 1, by one thread at a time.</param>
    /// <exception cref="InputException">The request cannot be painted by this robot.</exception>
    public Plan Plan(PlanRequest request, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var stages = Stages.Of(request.Recipe);
        var limits = new Limits(settings, Workspace.Of(settings.Robot).Rectangle);
        return request.InputCase switch
        {
            PlanRequest.InputOneofCase.Text => FromDrawing(Lettering(request)),
            PlanRequest.InputOneofCase.File => FromFile(FileOf(request.File)),
            _ => throw new InputException("The request has neither a text nor a file. Give one of them."),
        };

        Plan FromFile(InputFile file) => InputKinds.Of(file) switch
        {
            InputKind.Plan => Stored(file, request),
            InputKind.Trajectory => FromTrajectory(file),
            _ => throw file.Error("this kind of file cannot be painted. Give a trajectory CSV (t,x,y and optionally "
                + "paint) or a plan.pb, or use --text."),
        };

        Plan FromDrawing(Drawing drawing)
        {
            var (placed, within) = SteadyArea.Place(drawing, request.Placement ?? new(), stages.Recipe, limits);
            return Solve(stages.Trajectory(placed, within, cancellation));
        }

        Plan FromTrajectory(InputFile file)
        {
            RefusePlacement(file, request);
            if (file.Bytes.Length > TimedPointsCsv.MaxBytes)
                throw file.Error($"past the limit of {TimedPointsCsv.MaxBytes / InputFile.Megabyte} MB. Split it.");
            var (points, colour) = (TimedPointsCsv.Read(file), StyleOf(request).OutlineColour);
            try
            {
                return Solve(ImportedTrajectory.From(points, colour, limits));
            }
            catch (InputException error)
            {
                throw file.Error(error.Message, error);
            }
        }

        Plan Solve(DesiredTrajectory desired) =>
            Optimizer.Solve(desired, settings, stages.Recipe, progress, cancellation);
    }

    private static InputFile FileOf(NamedFile file) => new(file.Name, file.Content.Memory);

    private static void RefusePlacement(InputFile file, PlanRequest request)
    {
        if (request.Placement is { } placement && !placement.Equals(new Placement()))
            throw file.Error("this kind of file is painted in place. Leave out --size, --at, --rotate and --flip.");
    }

    private static TextStyle StyleOf(PlanRequest request)
    {
        var (usual, text) = (new TextStyle(), request.Text ?? new TextInput());
        var faces = request.FaceRgb.Count > 0 ? [.. request.FaceRgb.Select(ColourOf)] : usual.FaceColours;
        return new TextStyle
        {
            FaceColours = request.NoFace ? [] : faces,
            OutlineColour = request.HasOutlineRgb ? ColourOf(request.OutlineRgb) : usual.OutlineColour,
            Overlap = text.HasOverlap ? text.Overlap : usual.Overlap,
            LineSpacing = text.HasLineSpacing ? text.LineSpacing : usual.LineSpacing,
            Alignment = text.Alignment switch
            {
                TextAlignment.Left => Alignment.Left,
                TextAlignment.Right => Alignment.Right,
                _ => Alignment.Centre,
            },
        };

        static Colour ColourOf(uint rgb) => rgb <= 0xFFFFFF
            ? new Colour(rgb)
            : throw new InputException($"0x{rgb:X} is not a colour. Give 0xRRGGBB, without alpha.");
    }

    private Drawing Lettering(PlanRequest request)
    {
        var text = request.Text;
        var library = text.LibraryFile is { } file
            ? CapturedLibrary.Of(file.Name, LibraryFile.Read(FileOf(file)).Shapes)
            : libraries.OpenNamed(text.HasLibraryName ? text.LibraryName : null);
        return TextLayout.Compose(text.Words, library, StyleOf(request));
    }

    private Plan Stored(InputFile file, PlanRequest request)
    {
        RefusePlacement(file, request);
        if (request.HasOutlineRgb)
            throw file.Error("a plan has its colours already. Leave out --outline, or plan the artwork again.");
        var plan = PlanFile.Read(file);
        if (request.Recipe != Recipe.Unspecified && request.Recipe != plan.Recipe)
            throw file.Error("this plan was made with another recipe. Leave out --recipe, or plan the artwork again.");
        return PlanFile.Fits(plan, settings.Robot)
            ? plan
            : throw file.Error("this plan was made for another robot, or for other settings of this one. Give the "
                + "--robot file that it was made with, or plan the artwork again.");
    }
}
