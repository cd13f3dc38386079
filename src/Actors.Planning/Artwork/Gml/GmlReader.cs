using System.Xml.Linq;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Gml;

/// <summary>Reads Graffiti Markup Language: a shape for each stroke, upright, with its longer side 1 m.</summary>
internal sealed class GmlReader(InputFile file)
{
    public const int MaxPoints = 200_000;
    private const double MaxCoordinate = 1e9;

    private readonly ImportWarnings warnings = new(file);

    /// <summary>A stroke without a colour is black.</summary>
    public static Drawing Read(InputFile file) => new GmlReader(file).Read();

    /// <summary>The strokes as the file has them, before anything is left out.</summary>
    public static IEnumerable<GmlStroke> Strokes(InputFile file) => new GmlReader(file).Strokes(GmlDocument.Read(file));

    private Drawing Read()
    {
        var root = GmlDocument.Read(file);
        if (root.Descendants().Named("pt").Skip(MaxPoints).FirstOrDefault() is { } extra)
            throw file.Error(extra, $"more points than the limit of {MaxPoints:N0}. Split the tag.");
        var tags = root.DescendantsAndSelf().Named("tag").Where(tag => !tag.Ancestors().Named("tag").Any()).ToList();

        // A single tag's environment may be its sibling and not its child, so a single tag is read from the root.
        var strokes = (tags.Count > 1 ? tags : [root]).SelectMany(UprightStrokes).OrderBy(s => s.Layer).ToList();
        if (Box.Around(strokes.SelectMany(stroke => stroke.Points).Select(point => point.At)) is not { } box)
            throw file.Error(
                "there is nothing to paint: it has no stroke with the pen down and a point. Give a GML tag.");
        var size = box.LongerSide;
        if (!double.IsNormal(size))
            throw file.Error("the drawing has zero size, since all its points are in one place. Give a real tag.");

        var traces = strokes.ConvertAll(stroke => GmlClock.Timed(DistinctPoints(stroke, box.Centre, size)));
        var seconds = GmlClock.SecondsPerUnit(traces);
        if (seconds != 1)
            warnings.Add("Its times are too long or too short to be seconds, so only their rhythm is kept.");
        var timed = traces.Select(trace => trace with { Times = [.. trace.Times.Select(time => time * seconds)] });
        var shapes =
            strokes.Zip(timed, (stroke, trace) => new Shape(Region.Empty, stroke.Colour, [trace], stroke.Colour));
        return new Drawing([.. shapes], warnings.Messages);
    }

    private static List<(Point At, double? Stamp)> DistinctPoints(GmlStroke stroke, Point centre, double size)
    {
        const double SmallestMove = 1e-9;
        List<(Point At, double? Stamp)> moves = [];
        foreach (var (at, stamp) in stroke.Points.Select(point => ((point.At - centre) / size, point.Stamp)))
        {
            if (moves.Count == 0 || at.DistanceTo(moves[^1].At) > SmallestMove)
                moves.Add((at, stamp));
        }

        return moves;
    }

    private IEnumerable<GmlStroke> UprightStrokes(XElement tag)
    {
        var strokes = Strokes(tag).FindAll(stroke => stroke is { IsDrawing: true, Points.Count: > 0 });
        var maxCoordinate = strokes.SelectMany(stroke => stroke.Points)
            .Select(point => Math.Max(Math.Abs(point.At.X), Math.Abs(point.At.Y))).DefaultIfEmpty().Max();
        var orientation = GmlOrientation.Of(file, tag, maxCoordinate, warnings);
        return strokes.Select(stroke =>
            stroke with { Points = [.. stroke.Points.Select(point => (orientation.Upright(point.At), point.Stamp))] });
    }

    // A brush's colour and layer apply to all later strokes, until another brush changes them.
    private List<GmlStroke> Strokes(XElement tag)
    {
        var fullChannel = tag.Descendants().Named("color")
            .Any(colour => Channels(colour).Any(value => value > 1)) ? 255 : 1;
        List<GmlStroke> strokes = [];
        var colour = Colour.Black;
        var layer = 0.0;
        foreach (var element in tag.Descendants())
        {
            if (element.Name.Is("stroke"))
            {
                foreach (var brush in element.Elements().Named("brush").Prepend(element))
                    Use(brush);
                var isDrawing = element.Field("isDrawing")?.ToUpperInvariant() is not ("FALSE" or "0" or "NO");
                strokes.Add(new GmlStroke(PointsOf(element), isDrawing, colour, layer));
            }
            else if (element.Name.Is("brush") && !element.Parent!.Name.Is("stroke"))
            {
                Use(element);
            }
        }

        return strokes;

        void Use(XElement brush)
        {
            colour = brush.Elements().Named("color").Select(given => ColourOf(given, fullChannel)).LastOrDefault()
                ?? colour;
            layer = file.Number(brush, "layerAbsolute") ?? layer + (file.Number(brush, "layerRelative") ?? 0);
        }
    }

    private double?[] Channels(XElement colour) => [.. "rgb".Select(channel => file.Number(colour, $"{channel}"))];

    private Colour? ColourOf(XElement colour, double full)
    {
        var channels = Channels(colour);
        if (channels.All(channel => channel is null))
        {
            var named = Colour.TryParse(colour.Value);
            if (named is null && colour.Value.Trim().Length > 0)
                warnings.Add("Some colours cannot be read, so their strokes keep the colour before.", colour.Value);
            return named;
        }

        if (file.Number(colour, "a") is < 255 and not 1)
            warnings.Add("Partly transparent strokes are painted solid.");
        return new Colour(channels.Aggregate(
            0u, (rgb, channel) => (rgb << 8) | (uint)Math.Round(255 * Math.Clamp((channel ?? 0) / full, 0, 1))));
    }

    private List<(Point At, double? Stamp)> PointsOf(XElement stroke)
    {
        List<(Point, double?)> points = [];
        foreach (var point in stroke.Elements().Named("pt"))
        {
            if ((file.Number(point, "x"), file.Number(point, "y")) is not ({ } x, { } y))
                warnings.Add("Points without an x and a y are left out.");
            else if (Math.Max(Math.Abs(x), Math.Abs(y)) > MaxCoordinate)
                throw file.Error(
                    point, $"this point lies past the limit of {MaxCoordinate:0e0}. Correct or remove it.");
            else
                points.Add((new Point(x, y), file.Number(point, "t") ?? file.Number(point, "time")));
        }

        return points;
    }
}

/// <param name="IsDrawing">False for a move with the pen up.</param>
/// <param name="Layer">Higher layers are painted later.</param>
internal sealed record GmlStroke(List<(Point At, double? Stamp)> Points, bool IsDrawing, Colour Colour, double Layer);
