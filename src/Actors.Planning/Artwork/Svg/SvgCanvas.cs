using ShimSkiaSharp;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Executes Svg.Skia's draw commands with polygons instead of pixels, in metres with y up.</summary>
/// <param name="lineWidth">The width of the outline cap's line, in metres.</param>
internal sealed class SvgCanvas(double lineWidth, float metresPerPixel, GeometryBudget budget, ImportWarnings warnings)
{
    // A tile that is narrower than this many sprayed lines is too fine to be seen as a pattern.
    private const double MinTileInLines = 4;

    private readonly SkiaPaths paths = new(lineWidth, budget, warnings);

    /// <param name="page">What lies outside it is cut off.</param>
    public ImmutableArray<Shape> Paint(SKPicture picture, SKRect? page)
    {
        var state = new State(SKMatrix.CreateScale(metresPerPixel, -metresPerPixel), null, new SvgLayer(budget));
        Play(picture, state);
        var marks = state.Layer.Marks;
        if (page is { } box)
            marks = OnPage(marks, new SvgMark(paths.Area(box, state.Matrix)));
        return [.. marks.Select(mark => mark.Shape)];
    }

    private List<SvgMark> OnPage(IReadOnlyList<SvgMark> marks, SvgMark page)
    {
        var kept = marks.Select(mark => mark.Inside(page, budget)).Where(mark => mark.Bounds is not null).ToList();
        var near = page.Bounds?.Grown(lineWidth) ?? default;
        if (marks.Any(mark => !near.Contains(mark.Bounds!.Value)))
            warnings.Add("What lies outside the page is cut off, as in a viewer. Enlarge the page to paint it.");
        return kept;
    }

    private void Play(SKPicture? picture, State state)
    {
        var saved = new Stack<(State State, SKPaint? Blend)>();
        foreach (var command in picture?.Commands ?? [])
        {
            budget.AddSteps(1);
            switch (command)
            {
                case SaveCanvasCommand:
                    saved.Push((state, null));
                    break;
                case SaveLayerCanvasCommand { Paint: var blend }:
                    saved.Push((state, blend ?? new SKPaint()));
                    state = state with { Layer = new SvgLayer(budget), AreasOnly = state.AreasOnly || IsMask(blend) };
                    break;
                case RestoreCanvasCommand when saved.TryPop(out var outer):
                    if (outer.Blend is not null)
                        Merge(state.Layer, outer.Blend, outer.State.Layer);
                    state = outer.State;
                    break;
                case SetMatrixCanvasCommand { DeltaMatrix: var matrix }:
                    state = state with { Matrix = state.Matrix.PreConcat(matrix) };
                    break;
                case ClipRectCanvasCommand { Rect: var box }:
                    state = Clipped(state, paths.Area(box, state.Matrix));
                    break;
                case ClipPathCanvasCommand { ClipPath: var clip } when paths.Area(clip, state.Matrix) is { } area:
                    state = Clipped(state, area);
                    break;
                case DrawPictureCanvasCommand { Picture: var inner }:
                    Play(inner, state);
                    break;
                case DrawPathCanvasCommand { Path: { } path, Paint: { } paint }:
                    Draw(path, paint, state, command.SourceElementId);
                    break;
            }
        }
    }

    private static float OpacityOf(SKPaint paint) => (paint.Color?.Alpha ?? 255) / 255f;

    private static bool IsMask(SKPaint? blend) => blend?.BlendMode == SKBlendMode.DstIn;

    private State Clipped(State state, Region area) =>
        state with { Clip = state.Clip is { } outer ? new SvgMark(area).Inside(outer, budget) : new SvgMark(area) };

    private void Merge(SvgLayer layer, SKPaint blend, SvgLayer below)
    {
        if (IsMask(blend))
        {
            below.Mask(layer, colour => blend.ColorFilter is null ? colour.Opacity : colour.Luminance);
            return;
        }

        if (blend.BlendMode != SKBlendMode.SrcOver)
            warnings.Add("Blend modes are painted as normal paint.", blend.BlendMode.ToString());
        Add(below, layer.Marks.Select(mark => mark.WithColour(mark.Colour * OpacityOf(blend))));
    }

    private void Add(SvgLayer layer, IEnumerable<SvgMark> group)
    {
        var marks = group.ToList();
        if (marks.Exists(mark => mark is { Bounds: not null, Colour: { IsOpaque: false, IsClear: false } }))
            warnings.Add("Partly transparent parts are painted in the flat colour that they show on a white page.");
        layer.Add(marks);
    }

    private void Draw(SKPath path, SKPaint paint, State state, string? id)
    {
        var mark = paint.Style == SKPaintStyle.Fill
            ? new SvgMark(paths.Area(path, state.Matrix))
            : paths.Stroke(path, paint, state.Matrix, metresPerPixel, state.AreasOnly);
        if (state.Clip is { } clip)
            mark = mark.Inside(clip, budget);
        if (mark.Bounds is null)
            return;
        var opacity = OpacityOf(paint);
        if (paint.Shader is PictureShader pattern)
            Add(state.Layer, Tiled(mark, pattern, state, id).Select(part => part.WithColour(part.Colour * opacity)));
        else if (paint.Shader is { } shader)
            Add(state.Layer, [mark.WithColour(Flat(shader, id) * opacity)]);
        else
            Add(state.Layer, [mark.WithColour(BlendColour.Of(paint.Color ?? default))]);
    }

    private BlendColour Flat(SKShader shader, string? id)
    {
        if (shader is ColorShader plain)
            return BlendColour.Of(plain.Color);
        warnings.Add("Gradients are painted flat, in their mean colour.", id);
        return shader switch
        {
            LinearGradientShader { Colors: [_, ..] stops } linear => BlendColour.Mean(stops, linear.ColorPos),
            RadialGradientShader { Colors: [_, ..] stops } radial => BlendColour.Mean(stops, radial.ColorPos),
            TwoPointConicalGradientShader { Colors: [_, ..] stops } cone => BlendColour.Mean(stops, cone.ColorPos),
            _ => default,
        };
    }

    private List<SvgMark> Tiled(SvgMark mark, PictureShader pattern, State state, string? id)
    {
        var matrix = state.Matrix.PreConcat(pattern.LocalMatrix);
        var box = pattern.Tile;
        var origin = SkiaPaths.Map(matrix, box.Left, box.Top);
        var across = SkiaPaths.Map(matrix, box.Right, box.Top) - origin;
        var down = SkiaPaths.Map(matrix, box.Left, box.Bottom) - origin;
        if (mark.Area.IsEmpty || !(Math.Min(across.Length, down.Length) >= MinTileInLines * lineWidth)
            || across.Cross(down) == 0)
        {
            warnings.Add("Patterns that are too fine for the spray are painted flat, in their mean colour.", id);
            var unit = Tile(pattern, SKMatrix.CreateScale(1 / box.Width, 1 / box.Height), areasOnly: true);
            return [mark.WithColour(
                unit.Visible().Aggregate(default(BlendColour), (sum, m) => sum + (m.Colour * (float)m.Area.Area())))];
        }

        // The mark's bounds, in columns and rows of tiles.
        var span = Box.Around(mark.Area.Rings.SelectMany(ring => ring).Select(
            point =>
                new Point((point - origin).Cross(down), across.Cross(point - origin)) / across.Cross(down)))!.Value;
        var tile = Tile(pattern, matrix, state.AreasOnly).Marks;
        budget.AddPoints((span.Width + 1) * (span.Height + 1) * Math.Max(1, tile.Sum(part => part.PointCount)));
        List<Point> shifts = [];
        for (var column = Math.Floor(span.XMin); column < span.XMax; column++)
        {
            for (var row = Math.Floor(span.YMin); row < span.YMax; row++)
                shifts.Add((column * across) + (row * down));
        }

        return [.. tile.Select(part => part.Repeated(shifts).Inside(mark, budget))];
    }

    private SvgLayer Tile(PictureShader pattern, SKMatrix matrix, bool areasOnly)
    {
        var state = new State(matrix, new SvgMark(paths.Area(pattern.Tile, matrix)), new SvgLayer(budget), areasOnly);
        Play(pattern.Src, state);
        return state.Layer;
    }

    /// <param name="AreasOnly">Whether even a thin stroke becomes an area of its true width, as in a mask.</param>
    private sealed record State(SKMatrix Matrix, SvgMark? Clip, SvgLayer Layer, bool AreasOnly = false);
}
