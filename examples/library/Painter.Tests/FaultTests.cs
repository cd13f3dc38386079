using GtgActors.Hosting;
using GtgActors.Protos;
using GtgActors.TestKit;
using Xunit;

namespace Painter.Tests;

public sealed class FaultTests
{
    [Fact]
    public async Task A_word_survives_a_pulled_USB_cable_and_a_failed_winch()
    {
        var word = PlanRequests.FromText("HI");
        word.Placement = new Placement { Width = 0.4 };

        var result = await PaintTrial.RunAsync(
            word, new PaintTrialOptions { Faults = { "link-drop@3s+2s", "winch-error:2@12s" }, Seed = 7 });

        Assert.Equal(2, result.StruckFaults.Count);
        Assert.Equal(JobState.Completed, result.Job.State);
        Assert.Empty(result.Violations);
        Assert.NotEmpty(result.Strokes);
    }
}
