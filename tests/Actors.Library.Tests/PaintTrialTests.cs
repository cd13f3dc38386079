using System.Globalization;
using GtgActors.TestKit;
using static GtgActors.Library.Tests.Samples;

namespace GtgActors.Library.Tests;

public sealed class PaintTrialTests
{
    [Fact]
    public async Task A_job_survives_its_faults_and_the_same_seed_paints_the_same_in_any_culture()
    {
        var options = new PaintTrialOptions { Faults = { "winch-error:2@1.5s", "link-drop@1h" }, Seed = 4 };

        var result = await PaintTrial.RunAsync(Word(), options);
        CultureInfo.CurrentCulture = DecimalComma;
        var again = await PaintTrial.RunAsync(Word(), options);

        Assert.Equal(JobState.Completed, result.Job.State);
        Assert.NotEqual(0u, result.Job.Interruptions);
        Assert.Empty(result.Violations);
        Assert.Equal(["winch-error:2@1.5s"], again.StruckFaults);
        Assert.Equal(2, result.Strokes.Select(stroke => stroke.Can.Rgb).Distinct().Count());
        Assert.Equal(result.Strokes.SelectMany(each => each.Points), again.Strokes.SelectMany(each => each.Points));
        Assert.Equal(result.RenderPng(), again.RenderPng());
    }

    [Fact]
    public async Task A_can_whose_delays_vary_widely_breaks_a_rule()
    {
        using var folder = new ScratchFolder();
        var settings = folder.Write("rig.conf", "simulation.spray.jitter = 100ms");

        var result = await PaintTrial.RunAsync(Word(), new PaintTrialOptions { SettingsFiles = { settings } });

        Assert.Contains(result.Violations, violation => violation.Rule is "stray-paint" or "coverage");
    }

    [Fact]
    public async Task A_fleet_paints_letters_whose_outline_lies_both_under_and_over_a_face()
    {
        var options = new PaintTrialOptions { Robots = 2, Faults = { "partition@2s+4s" } };

        var result = await PaintTrial.RunAsync(Word("HI", 0.5), options);

        Assert.Equal(JobState.Completed, result.Job.State);
        Assert.Single(result.StruckFaults);
        Assert.Empty(result.Violations);
    }

    [Theory]
    [InlineData("gremlin@1s", 1, 1, "no kind 'gremlin'")]
    [InlineData("partition@1s", 1, 1, "Only a fleet")]
    [InlineData("3/link-drop@1s", 2, 1, "the last is 2")]
    [InlineData("link-drop@1s", 0, 1, "Robots is 0")]
    [InlineData("link-drop@1s", 1, -1, "Seed is -1")]
    public Task Bad_options_are_refused(string fault, int robots, int seed, string words) => AssertRefusedAsync(
        Reason.BadInput, words,
        () => PaintTrial.RunAsync(Word(), new PaintTrialOptions { Faults = { fault }, Robots = robots, Seed = seed }));

    [Theory]
    [InlineData("ideal", 1, "no rig 'ideal'")]
    [InlineData("built:5", 2, "its own calibration")]
    public Task A_rig_that_cannot_be_tried_is_refused(string rig, int robots, string words) => AssertRefusedAsync(
        Reason.BadInput, words, () => PaintTrial.RunAsync(Word(), new() { Rig = rig, Robots = robots }));

    [Fact]
    public async Task The_measured_rig_paints_unless_another_is_named()
    {
        static async Task<byte[]> PaintAsync(string? rig) =>
            (await PaintTrial.RunAsync(Word(), new() { Rig = rig })).RenderPng();

        var unnamed = await PaintAsync(null);

        Assert.Equal(unnamed, await PaintAsync("measured"));
        Assert.NotEqual(unnamed, await PaintAsync("reference"));
    }
}
