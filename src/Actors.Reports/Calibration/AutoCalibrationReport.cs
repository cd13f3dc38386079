using System.Text.Json.Nodes;
using GtgActors.Murals;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Calibration;

/// <summary>What a robot found out about itself, for scripts and for people.</summary>
public static class AutoCalibrationReport
{
    /// <param name="robotFile">Where the calibrated robot was written; null if nowhere.</param>
    /// <param name="last">Tells people what became of the result, and what to do next.</param>
    public static Report Of(AutoCalibration result, string? robotFile, string last)
    {
        var (before, after) = (result.RectangleBefore?.ToBox(), result.Rectangle?.ToBox());
        var json = new JsonObject
        {
            ["simulated"] = result.HasSimulated ? result.Simulated : null,
            ["rectangle_before_m"] = before?.ToJson(),
            ["rectangle_m"] = after?.ToJson(),
            ["position_doubt_mm"] = Math.Round(result.PositionDoubt * 1000, 3),
            ["corner_doubt_mm"] = Math.Round(result.CornerDoubt * 1000, 3),
            ["duration_s"] = Math.Round(result.DurationS, 2),
            ["friction_nm"] = result.Robot.Winch.Friction,
            ["rigidity_n"] = result.Robot.Cable.Rigidity,
            ["values"] = new JsonArray([.. result.Values.Select(value => ApiJson.Of(value))]),
            ["calibration"] = ApiJson.Of(result.Robot.Calibration),
            ["robot"] = robotFile,
        };
        return new Report(json, [
            $"{"",-18}{"before",10}{"found",10}",
            .. result.Values.Select(Line),
            $"The paint's place is uncertain by {result.PositionDoubt * 1000:0.0} mm RMS, and by "
                + $"{result.CornerDoubt * 1000:0.0} mm at the worst corner. Each ± is a standard deviation.",
            .. Remarks(result, before, after),
            last]);
    }

    private static IEnumerable<string> Remarks(AutoCalibration result, Box? before, Box? after)
    {
        static string Size(Box? area) => area is { } box ? $"{box.Width:0.00} x {box.Height:0.00} m" : "none";
        if (after is not null)
            yield return $"The paintable rectangle is {Size(after)}, and was {Size(before)}.";
        if (result.Simulated)
            yield return "This measured a SIMULATED robot. A real one needs --link, or its service's --server.";
    }

    // The console's calibration.js shows the same units and digits: each number to the first digit of its doubt.
    private static string Line(MeasuredValue value)
    {
        var (unit, scale) = value.Unit switch
        {
            "m" => ("mm", 1e3),
            "1/m" => ("%/m", 100),
            "kg m^2" => ("kg cm²", 1e4),
            "N" => ("kN", 1e-3),
            var same => (same, 1),
        };
        var decimals = Math.Clamp((int)-Math.Floor(Math.Log10(value.Doubt * scale)), 1, 4);
        string Shown(double number) => (number * scale).ToString($"F{decimals}", null);
        return $"{value.Name,-18}{Shown(value.Before),10}{Shown(value.Value),10} ± {Shown(value.Doubt)} {unit}";
    }
}
