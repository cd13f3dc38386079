using System.IO.Compression;
using System.Xml.Linq;
using GtgActors.Planning.Formats;
using ShimSkiaSharp;
using Svg;
using Svg.Model;
using Svg.Model.Services;
using Svg.Skia;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Reads SVG. Svg.Skia turns styles, references and units into draw commands, which become shapes.</summary>
internal static class SvgReader
{
    public const int MaxBytes = 32 * InputFile.Megabyte;
    public const int MaxElements = 100_000;

    // Svg.Skia rounds a page to whole pixels, which would distort a small page. So a smaller one is enlarged.
    private const float MinPagePixels = 1000;

    // The rough drawing assumes a page of 1 m, and a line of this width in metres.
    private const double RoughLineWidth = 0.02;

    /// <param name="lineWidth">The width of the outline cap's line, in metres. A wider stroke becomes an area.</param>
    public static Art Read(InputFile file, double lineWidth)
    {
        var sanitizerWarnings = new ImportWarnings(file);
        var root = XmlFile.Parse(file, XmlFile.Text(Unpacked(file)), MaxElements);
        new SvgSanitizer(file, sanitizerWarnings).Apply(root);
        var (picture, page) = Compile(file, root);
        var side = Math.Max(picture.CullRect.Width, picture.CullRect.Height);
        return new Art(Draw(1, RoughLineWidth), scale => Draw(scale, lineWidth));

        Drawing Draw(double pageSide, double line)
        {
            var warnings = new ImportWarnings(file);
            var canvas = new SvgCanvas(line, (float)(pageSide / side), new GeometryBudget(file), warnings);
            var shapes = canvas.Paint(picture, page);
            return shapes.IsEmpty
                ? throw NothingToPaint(file, [.. sanitizerWarnings.Sentences, .. warnings.Sentences])
                : new Drawing(shapes, [.. sanitizerWarnings.Messages, .. warnings.Messages]);
        }
    }

    private static InputFile Unpacked(InputFile file)
    {
        if (!InputKinds.IsCompressed(file.AtMost(MaxBytes)))
            return file;
        try
        {
            using var stream = new GZipStream(new MemoryStream(file.Bytes.ToArray()), CompressionMode.Decompress);
            return InputFile.Read(file.Name, stream, MaxBytes);
        }
        catch (InvalidDataException error)
        {
            throw file.Error("this compressed file is damaged. Save it again, as plain SVG.", error);
        }
    }

    private static (SKPicture Picture, SKRect? Page) Compile(InputFile file, XElement root)
    {
        var options = new SvgDocumentLoadOptions
        {
            ProcessingMode = SvgProcessingMode.SecureStatic,
            ExternalResources = SvgExternalResourcePolicy.SameDocumentAndDataOnly,
        };
        try
        {
            var document = SvgService.FromSvg(
                root.ToString(SaveOptions.DisableFormatting), new SvgParameters(null, null, null, options))!;
            new SvgExpansion(file, document).Check();
            var page = SetPage(document);
            var loader = new SkiaSvgAssetLoader(new SkiaModel(new SKSvgSettings()));
            var picture = SvgSceneRuntime.CreateModel(document, loader, DrawAttributes.Filter);
            return picture is { CullRect.IsEmpty: false } ? (picture, page) : throw NothingToPaint(file, []);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // Svg.Skia has no exception of its own for a value that it cannot use.
            throw file.Error($"this SVG cannot be read: {error.Message} Save it again, as plain SVG.", error);
        }
    }

    /// <summary>Sets and returns the page, in pixels; null if the file has no page, so nothing is cut off.</summary>
    private static SKRect? SetPage(SvgDocument document)
    {
        document.Overflow = SvgOverflow.Visible;
        var (width, height) = (Pixels(document.Width), Pixels(document.Height));
        if (document.ViewBox is { Width: > 0, Height: > 0 } view)
        {
            if (!(width > 0 && height > 0))
                (width, height) = (view.Width, view.Height);
            var growth = document.HasNonScalingStroke() ? 1 : Math.Max(1, MinPagePixels / Math.Min(width, height));
            (width, height) = (MathF.Ceiling(width * growth), MathF.Ceiling(height * growth));
            (document.Width, document.Height) = (width, height);
        }

        return width > 0 && height > 0 ? SKRect.Create(0, 0, width, height) : null;

        static float Pixels(SvgUnit length) => length.Value * length.Type switch
        {
            SvgUnitType.Percentage => 0,
            SvgUnitType.Inch => 96,
            SvgUnitType.Centimeter => 96 / 2.54f,
            SvgUnitType.Millimeter => 96 / 25.4f,
            SvgUnitType.Point => 96 / 72f,
            SvgUnitType.Pica or SvgUnitType.Em => 16,
            SvgUnitType.Ex => 8,
            _ => 1,
        };
    }

    // A non-scaling stroke is measured in the page's pixels, so such a page must keep its size.
    private static bool HasNonScalingStroke(this SvgDocument document) =>
        document.Descendants().OfType<SvgVisualElement>().Any(e => e.VectorEffect == SvgVectorEffect.NonScalingStroke);

    private static InputException NothingToPaint(InputFile file, string[] reasons) => file.Error(
        "there is nothing to paint. "
        + (reasons.Length > 0 ? string.Join(' ', reasons) : "Give an SVG with a visible line or area."));
}
