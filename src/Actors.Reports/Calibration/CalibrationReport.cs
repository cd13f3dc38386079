using System.Text.Json.Nodes;
using GtgActors.Planning.Calibration;

namespace GtgActors.Reports.Calibration;

/// <summary>What a calibration found, for scripts and for people.</summary>
internal static class CalibrationReport
{
    public static JsonObject Json(CalibrationResult findings)
    {
        var score = findings.Geometry;
        return new JsonObject
        {
            ["held_out_rms_mm"] = Rounded(score?.HeldOut * 1000, 3),
            ["fitted_rms_mm"] = Rounded(score?.Fitted * 1000, 3),
            ["before_rms_mm"] = Rounded(score?.Before * 1000, 3),
            ["corner_doubt_mm"] = Rounded(score?.CornerUncertainty * 1000, 3),
            ["samples"] = score?.Points,
            ["clock_offset_s"] = Rounded(score?.ClockOffset, 4),
            ["friction_nm"] = Rounded(findings.Friction, 5),
            ["rigidity_n"] = Rounded(findings.Rigidity, 0),
            ["calibration"] = ApiJson.Of(findings.Robot.Calibration),
        };
    }

    public static IEnumerable<string> Lines(CalibrationResult findings)
    {
        if (findings.Geometry is { } score)
        {
            var found = findings.Robot.Calibration;
            yield return $"Error      {score.HeldOut * 1000:0.0} mm RMS on data left out of the fit; "
                + $"{score.Before * 1000:0.0} mm before";
            yield return $"Corners    uncertain by {score.CornerUncertainty * 1000:0.0} mm";
            foreach (var (i, offset) in found.PulleyOffsets.Index())
            {
                yield return $"Cable {i + 1}    pulley {offset.X * 1000,6:0.0}, {offset.Y * 1000,6:0.0} mm "
                    + $"from the drawing; length {found.LengthLinear[i] * 100,5:0.00}% "
                    + $"and {found.LengthQuadratic[i] * 100,5:0.00}% a metre";
            }

            if (score.ClockOffset is { } clock)
                yield return $"Clock      the take's time is the log's plus {clock:0.000} s";
        }

        if (findings.Friction is { } friction)
            yield return $"Friction   {friction:0.0000} N m";
        if (findings.Rigidity is { } rigidity)
            yield return $"Rigidity   {rigidity:0} N";
    }

    private static double? Rounded(double? value, int digits) => value is { } known ? Math.Round(known, digits) : null;
}
