using Google.Protobuf;

namespace GtgActors.EndToEnd.Tests;

/// <summary>Artwork whose every stroke can be checked with a ruler: level dashes, from left to right.</summary>
internal static class Lines
{
    public static string Svg(params (double From, double To)[] dashes) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="-5 -5 10 10">
          <path d="{string.Concat(dashes.Select(dash => $"M{dash.From} 0H{dash.To}"))}"
                fill="none" stroke="black" stroke-width="0.005"/>
        </svg>
        """;

    /// <summary>In their own places on the wall.</summary>
    public static PlanRequest At(double y, params (double From, double To)[] dashes) => new()
    {
        Name = "line",
        File = new NamedFile { Name = "line.svg", Content = ByteString.CopyFromUtf8(Svg(dashes)) },
        Placement = new Placement
        {
            Width = dashes[^1].To - dashes[0].From,
            Centre = new Vec2 { X = (dashes[0].From + dashes[^1].To) / 2, Y = y },
        },
    };
}
