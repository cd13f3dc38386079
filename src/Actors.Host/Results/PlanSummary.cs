using GtgActors.Planning.Artwork;
using GtgActors.Planning.Plans;
using GtgActors.Protos;

namespace GtgActors.Host.Results;

/// <summary>What a person wants to know before painting: how long, how large, and which cans in which order.</summary>
internal static class PlanSummary
{
    private const int MostCansListed = 12;

    public static void Write(Plan plan, TextWriter output)
    {
        var facts = PlanFacts.Of(plan);
        output.WriteLine($"Plan       {Headline(facts)}");
        if (facts.Bounds is { } box)
        {
            output.WriteLine(
                $"Paint      {facts.PaintedLengthM:0.0} m of line, over {box.Width:0.00} x {box.Height:0.00} m");
        }

        var cans = facts.Legs.Where(leg => leg.Can is not null).ToList();
        foreach (var (index, (can, sprayingS)) in cans.Take(MostCansListed).Index())
        {
            output.WriteLine($"Can {index + 1,-6} {new Colour(can!.Rgb)} with the {PlanReport.NameOf(can.Cap)} cap, "
                + $"spraying for {Duration(sprayingS)}");
        }

        if (cans.Count > MostCansListed)
            output.WriteLine($"           and {cans.Count - MostCansListed} more, listed in report.json");
    }

    public static string Headline(PlanFacts facts) => $"{Duration(facts.DurationS)} of motion, " + (facts.Strokes == 0
        ? "a dry run without paint"
        : $"{Count(facts.Strokes, "stroke")}, {Count(facts.CanChanges, "can change")}");

    public static string Duration(double seconds) => (int)Math.Round(seconds) switch
    {
        < 60 => $"{seconds:0.0} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60} s",
        var whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
