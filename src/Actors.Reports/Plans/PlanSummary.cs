using GtgActors.Planning.Cans;
using GtgActors.Planning.Plans;

namespace GtgActors.Reports.Plans;

/// <summary>What a person wants to know before painting: how long, how large, and which cans in which order.</summary>
internal static class PlanSummary
{
    private const int MostListed = 40;

    public static void Write(Plan plan, Settings settings, TextWriter output)
    {
        var facts = PlanFacts.Of(plan);
        var supplies = Supplies.Of(plan, facts, settings);
        output.WriteLine($"Plan       {Headline(facts)}");
        if (facts.Bounds is not { } box)
            return;
        output.WriteLine($"Time       {Duration(supplies.JobS)}, "
            + $"with an assumed {settings.Planning.Timing.CanChange:0.#} s for each can change");
        output.WriteLine($"Paint      {facts.PaintedLengthM:0.0} m of line, over {box.Width:0.00} x {box.Height:0.00} "
            + $"m; a can is assumed to spray for {settings.Robot.Spray.CanLasts:0.#} s");
        List(output, [.. supplies.Coats.Select((coat, index) =>
            $"Can {index + 1,-6} {Label(coat.Paint)} with the {ApiJson.NameOf(coat.Cap)} cap, "
            + $"spraying for {Duration(coat.Paint.SprayingS)}: {Amount(coat.Paint)}")]);
        if (supplies.Colours.Count < supplies.Coats.Count)
            List(output, supplies.Colours.ConvertAll(paint => $"In all     {Label(paint)}: {Amount(paint)}"));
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

    private static void List(TextWriter output, List<string> lines)
    {
        foreach (var line in lines.Take(MostListed))
            output.WriteLine(line);
        if (lines.Count > MostListed)
            output.WriteLine($"           and {lines.Count - MostListed} more, listed in report.json");
    }

    private static string Label(PaintUse paint) => $"{paint.Name} {paint.Colour}".TrimStart();

    // Rounded up, since too little paint costs more than too much.
    private static string Amount(PaintUse paint) => paint.Cans <= 1
        ? $"{Math.Ceiling(paint.Cans * 100):0}% of a can"
        : $"{Math.Ceiling(paint.Cans * 10) / 10:0.0} cans";

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
