using System.Text.Json.Nodes;
using GtgActors.Planning.Calibration;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Calibration;

/// <summary>What a calibration found, for scripts and for people.</summary>
public static class CalibrationReport
{
    /// <param name="robotFile">Where the calibrated robot was written; null if nowhere.</param>
    public static Report Of(CalibrationResult result, string? robotFile)
    {
        var score = result.Geometry;
        var json = new JsonObject
        {
            ["held_out_rms_mm"] = (score?.HeldOut * 1000).Rounded(3),
            ["fitted_rms_mm"] = (score?.Fitted * 1000).Rounded(3),
            ["before_rms_mm"] = (score?.Before * 1000).Rounded(3),
            ["corner_doubt_mm"] = (score?.CornerUncertainty * 1000).Rounded(3),
            ["samples"] = score?.Points,
            ["clock_offset_s"] = score?.ClockOffset.Rounded(4),
            ["friction_nm"] = result.Friction.Rounded(5),
            ["rigidity_n"] = result.Rigidity.Rounded(0),
            ["calibration"] = ApiJson.Of(result.Robot.Calibration),
            ["robot"] = robotFile,
        };
        return new Report(json, [.. Lines(result), Outcome(robotFile, needsHoming: score is not null)]);
    }

    /// <summary>A report's last line.</summary>
    public static string Outcome(string? robotFile, bool needsHoming) => robotFile is null
        ? "Nothing was written. Give --out to keep this."
        : $"Wrote {robotFile}. Give it as --robot{(needsHoming ? ", and home the robot again" : "")}.";

    private static IEnumerable<string> Lines(CalibrationResult result)
    {
        if (result.Geometry is { } score)
        {
            var found = result.Robot.Calibration;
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

        if (result.Friction is { } friction)
            yield return $"Friction   {friction:0.0000} N m";
        if (result.Rigidity is { } rigidity)
            yield return $"Rigidity   {rigidity:0} N";
    }
}
