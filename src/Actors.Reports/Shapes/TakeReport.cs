using System.Text.Json.Nodes;
using GtgActors.Planning.Capture;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Shapes;

/// <summary>What a motion-capture take holds, and how well each body and marker was tracked.</summary>
public static class TakeReport
{
    public static Report Of(MotiveTake take)
    {
        var frames = take.Times.Length;
        var duration = take.Times[^1] - take.Times[0];
        var json = new JsonObject
        {
            ["frames"] = frames,
            ["rate_hz"] = Math.Round(take.Rate, 3),
            ["rigid_bodies"] = take.Bodies.Select(body => body.Name).ToJson(),
            ["markers"] = take.Markers.Select(marker => marker.Name).ToJson(),
            ["duration_s"] = Math.Round(duration, 3),
            ["format"] = take.Header.Version,
            ["units"] = take.Header.Units,
            ["rotation"] = take.Header.RotationType,
            ["tracking"] = take.Bodies.Select(body => new JsonObject
            {
                ["name"] = body.Name,
                ["untracked_frames"] = frames - body.Poses.Count,
                ["longest_gap_s"] = Math.Round(take.LongestGap(body), 3),
                ["range_m"] = Math.Round(body.Range, 3),
            }).ToJson(),
        };
        string Row(string kind, Track item) =>
            $"{kind,-10}  {item.Poses.Count,7}  {take.LongestGap(item),13:0.000}  {item.Range,7:0.000}  {item.Name}";
        return new Report(json, [
            $"{frames} frames at {take.Rate:0.###} Hz, {duration:0.00} s, rigid bodies: {take.Bodies.Length}",
            "               seen  longest gap s  range m  name",
            .. take.Bodies.Select(body => Row("rigid body", body)),
            .. take.Markers.Select(marker => Row("marker", marker))]);
    }
}
