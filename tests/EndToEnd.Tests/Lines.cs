using Google.Protobuf;
using GtgActors.Protos;

namespace GtgActors.EndToEnd.Tests;

/// <summary>Artwork whose every stroke can be checked with a ruler.</summary>
internal static class Lines
{
    public const string Svg = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 10">
          <path d="M0 5H1000" fill="none" stroke="black" stroke-width="1"/>
        </svg>
        """;

    /// <summary>One level line, with its middle at x = 0.</summary>
    public static PlanRequest Across(double length, double y) => new()
    {
        Name = "line",
        File = new NamedFile { Name = "line.svg", Content = ByteString.CopyFromUtf8(Svg) },
        Placement = new Placement { Width = length, Centre = new Vec2 { Y = y } },
    };
}
