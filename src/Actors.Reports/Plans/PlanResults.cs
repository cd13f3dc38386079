using System.Text.Json.Nodes;
using GtgActors.Planning.Plans;

namespace GtgActors.Reports.Plans;

/// <summary>The files that planning leaves in the output folder.</summary>
internal static class PlanResults
{
    public const string Preview = "preview.svg";

    public static void Write(Plan plan, Settings settings, string folder)
    {
        PlanFile.Write(plan, Path.Combine(folder, "plan.pb"));
        using (var csv = File.CreateText(Path.Combine(folder, "plan.csv")))
            PlanCsv.Write(plan, csv);
        File.WriteAllText(Path.Combine(folder, Preview), PreviewSvg.Of(plan, settings.Robot));
    }

    public static void WriteReport(JsonObject report, string folder, string name = "report.json") =>
        File.WriteAllText(Path.Combine(folder, name), report.ToJsonString(ApiJson.Indented) + "\n");
}
