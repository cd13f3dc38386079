using System.Text.Json.Nodes;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Calibration;

/// <summary>What a robot found out about itself, for scripts and for people.</summary>
public static class AutoCalibrationReport
{
    /// <param name="robotFile">Where the calibrated robot was written; null if nowhere.</param>
    /// <param name="last">Tells people what became of the result, and what to do next.</param>
    public static Report Of(AutoCalibration result, string? robotFile, string last)
    {
        var json = new JsonObject
        {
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
            last]);
    }

    private static string Line(MeasuredValue value)
    {
        var (unit, scale, format) = value.Unit switch
        {
            "m" => ("mm", 1e3, value.Doubt < 1e-4 ? "0.000" : "0.0"),
            "1/m" => ("% a metre", 100, "0.00"),
            "kg m^2" => ("kg cm^2", 1e4, "0.00"),
            "N" => ("kN", 1e-3, "0.0"),
            var same => (same, 1, "0.000"),
        };
        string Shown(double number) => (number * scale).ToString(format, null);
        return $"{value.Name,-18}{Shown(value.Before),10}{Shown(value.Value),10} ± {Shown(value.Doubt)} {unit}";
    }
}
