using System.Text.Json.Nodes;
using GtgActors.Reports.Formats;
using MathNet.Numerics.Statistics;

namespace GtgActors.Reports.Plans;

/// <summary>What <c>gtg bench</c> says: the median time of each stage, against the time that the plan lasts.</summary>
public static class BenchReport
{
    /// <param name="stages">The seconds that each run of a stage took. A stage that never ran has none.</param>
    public static Report Of(Plan plan, Settings settings, params (string Name, List<double> Runs)[] stages)
    {
        var input = new PlanReport(plan, settings);
        var json = new JsonObject
        {
            ["recipe"] = ApiJson.NameOf(plan.Recipe),
            ["knots"] = input.Facts.Knots,
            ["duration_s"] = input.Facts.DurationS,
            ["cost"] = plan.Cost,
            ["cores"] = Environment.ProcessorCount,
        };
        List<string> lines = [$"input      {input.Headline}"];
        foreach (var (name, runs) in stages)
        {
            double? seconds = runs.Count == 0 ? null : runs.Median();
            var speed = input.Facts.DurationS / seconds;
            json[$"{name}_seconds"] = seconds;
            json[$"{name}_times_real_time"] = speed;
            if (seconds is not null)
                lines.Add($"{name,-10} {seconds * 1000:N1} ms, {speed:N0} times real time");
        }

        return new Report(json, lines);
    }
}
