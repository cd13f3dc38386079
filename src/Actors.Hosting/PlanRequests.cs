using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Formats;

namespace GtgActors.Hosting;

/// <summary>
/// Makes requests to paint. A request holds its files' contents, so it can be sent to a service too. Set its
/// <c>Placement</c>, colours and recipe afterwards; by default the artwork is as large as fits.
/// </summary>
public static class PlanRequests
{
    /// <summary>Makes a request to paint words in the built-in alphabet.</summary>
    /// <param name="words">The words. A line feed starts a new line.</param>
    /// <returns>A request that is named after the words.</returns>
    public static PlanRequest FromText(string words)
    {
        ArgumentNullException.ThrowIfNull(words);
        return new PlanRequest { Name = words.ReplaceLineEndings(" "), Text = new TextInput { Words = words } };
    }

    /// <summary>Makes a request to paint a file, with the files that its layers name if it is a composition.</summary>
    /// <param name="path">An SVG, a GML tag, a composition, a trajectory CSV or a plan.pb.</param>
    /// <returns>A request that is named after the file.</returns>
    /// <exception cref="RefusedException">A file cannot be read, or is too large.</exception>
    public static PlanRequest FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return InnerProjects.Call(() =>
        {
            var file = InputFile.Read(path, Planner.MaxInputBytes);
            var name = Path.GetFileName(path);
            var request = new PlanRequest
            {
                Name = name,
                File = new NamedFile { Name = name, Content = UnsafeByteOperations.UnsafeWrap(file.Bytes) },
            };
            if (InputKinds.Of(file) == InputKind.Composition)
                request.Attachments.Add(CompositionFile.Gather(file));
            return request;
        });
    }
}
