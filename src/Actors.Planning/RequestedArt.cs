using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning;

/// <summary>The artwork that a request asks for, in its colours, and where it is to go.</summary>
public sealed record RequestedArt(Art Art, Placement Placement)
{
    /// <exception cref="InputException">The request holds no artwork that can be read.</exception>
    public static RequestedArt Of(PlanRequest request, ArtReader reader)
    {
        var colours = Colouring.Of(request);
        var placement = request.Placement ?? new();
        if (request.Text is { } text)
            return new(Art.Of(reader.Lettering(text, colours)), placement);
        var file = InputFile.Of(
            request.File ?? throw new InputException("The request has neither a text nor a file. Give one of them."));
        switch (InputKinds.Of(file))
        {
            case InputKind.Svg or InputKind.Gml:
                return new(colours.Repaint(reader.Read(file)), placement);
            case InputKind.Composition:
                var art = new Composer(reader, request.Attachments).Compose(CompositionFile.Read(file));
                return new(colours.Repaint(art), Composer.InItsOwnPlace(art, placement));
            default:
                throw file.Error("this kind of file cannot be painted. Give an SVG, a GML tag, a composition, a "
                    + "trajectory CSV (t,x,y and optionally paint) or a plan.pb, or use --text.");
        }
    }
}
