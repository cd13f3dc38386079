using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Timing;

public class ImportedTrajectoryTests
{
    [Fact]
    public void A_trajectory_at_100_Hz_is_untouched_wherever_its_clock_starts()
    {
        var leg = Import("t,x,y,paint\n7.31,0.1,0.2,0\n7.32,0.11,0.2,1\n7.33,0.13,0.21,0").Legs.Single();
        Assert.Equal([(0.1, 0.2), (0.11, 0.2), (0.13, 0.21)], leg.Points.ToArray());
        Assert.Equal([false, true, false], leg.Paint.ToArray());
        Assert.Equal(new Can { Rgb = 0x123456, Cap = Cap.Outline }, leg.Can);
    }

    [Fact]
    public void Another_rate_is_resampled_with_its_own_timing()
    {
        var leg = Import("t,x,y,paint\n0,0,0,0\n1,0.5,0,1\n1.5,0.5,0.5,0\n1.504,0.5,0.504,0").Legs.Single();
        Assert.Equal(152, leg.Points.Length);
        Assert.Equal(0.25, leg.Points[50].X, 9);
        Assert.Equal(new Point(0.5, 0.504), leg.Points[^1]);
        Assert.Equal([(100, 150)], TrajectoryChecks.Strokes(leg.Paint));
    }

    [Fact]
    public void Without_a_paint_column_it_is_a_dry_run()
    {
        var leg = Import("t,x,y\n0,0,0\n1,0.5,0").Legs.Single();
        Assert.Null(leg.Can);
        Assert.Equal(new bool[101], leg.Paint);
    }

    [Fact]
    public void Pulses_and_gaps_that_the_can_cannot_make_are_warned_of() => Assert.Collection(
        Import("t,x,y,paint\n0,0,0,0\n0.05,0,0,1\n0.2,0,0,0\n0.3,0,0,1\n0.302,0,0,0\n1,0,0,1\n1.1,0,0,1").Warnings,
        warning => Assert.Matches("^2 pulses are shorter than the 150 ms .* t = 0.3 s", warning),
        warning => Assert.Matches("^1 gap is .* t = 0.2 s", warning));

    [Fact]
    public void A_clock_that_spans_years_is_refused() =>
        Assert.Contains("longest-job", Assert.Throws<InputException>(() => Import("t,x,y\n0,0,0\n1e9,0,0")).Message);

    private static DesiredTrajectory Import(string csv) => ImportedTrajectory.From(
        TimedPointsCsv.Read(InputFile.FromText("path.csv", csv)),
        new Colour(0x123456),
        new MotionLimits(SettingsFile.Defaults, new Box(-1, -1, 1, 1)));
}
