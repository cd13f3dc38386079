using System.Numerics;
using GtgActors.Files;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Formats;
using Xunit.Abstractions;

namespace GtgActors.Planning.Tests.Capture;

public sealed class StrokeFinderTests(ITestOutputHelper output)
{
    [Fact]
    public void Closed_outlines_are_paint_and_the_moves_between_them_are_not()
    {
        var found = StrokeFinder.Find(
            SegmentOf(Studio.Duration, time => Studio.NozzleOnBoard(time).Translation), new StrokeRules());

        Assert.Equal(Studio.Strokes.Length, found.Length);
        Assert.All(Studio.Strokes.Zip(found), pair =>
        {
            Assert.Equal(pair.First.Start, pair.Second.Start, 0.08);
            Assert.Equal(pair.First.End, pair.Second.End, 0.08);
        });
    }

    [Theory]
    [InlineData(0.2, 1, 0.05, 1)]
    [InlineData(0.2, 1, 0.5, 0)]
    [InlineData(0.02, 1, 0.05, 0)]
    [InlineData(0.5, 0.25, 0.05, 0)]
    public void A_loop_is_not_paint_when_far_away_tiny_or_too_fast(
        float radius, double period, float standoff, int strokes)
    {
        var loop = SegmentOf(period, time =>
        {
            var (sin, cos) = MathF.SinCos(MathF.PI * (1 - (float)Math.Cos(Math.PI * time / period)));
            return new Vector3(radius * cos, radius * sin, standoff);
        });

        Assert.Equal(strokes, StrokeFinder.Find(loop, new StrokeRules()).Length);
    }

    [ReferenceFact]
    public void Nine_samples_in_ten_agree_with_the_authors_labels_also_on_letters_left_out_of_the_tuning()
    {
        var letters = "ABCDEFGHIJKLMNOQRSTUVWXYZ".Select(letter => TimedPointsCsv.Read(
            InputFile.Read(ReferenceData.PathOf($"letters/max/{letter}.csv"), TimedPointsCsv.MaxBytes))).ToList();
        var grid = (
            from maxGap in new[] { 0.04, 0.06, 0.08 }
            from gapCost in new[] { 2.0, 5 }
            from speedCost in new[] { 0.1, 0.3, 0.5 }
            from hoverSpeed in new[] { 0.15, 0.3, 0.45 }
            select letters.ConvertAll(letter =>
                AgreeingSamples(letter, new StrokeRules(maxGap, gapCost, speedCost, hoverSpeed)))).ToList();
        double samples = letters.Sum(letter => letter.Times.Length);

        var shipped = letters.ConvertAll(letter => AgreeingSamples(letter, new StrokeRules()));
        var leftOut = Enumerable.Range(0, letters.Count).Sum(i => grid.MaxBy(scores => scores.Sum() - scores[i])![i]);

        output.WriteLine($"Shipped {shipped.Sum() / samples:P1}, left out {leftOut / samples:P1}, worst rules "
            + $"{grid.Min(scores => scores.Sum()) / samples:P1}, worst letter "
            + $"{shipped.Zip(letters, (n, l) => n / (double)l.Times.Length).Min():P1}");
        Assert.InRange(shipped.Sum() / samples, 0.9, 1);
        Assert.InRange(leftOut / samples, 0.9, 1);
    }

    private static int AgreeingSamples(TimedPoints letter, StrokeRules rules)
    {
        var poses = letter.Points.Select(p => new Pose(new Vector3((float)p.X, (float)p.Y, 0), Quaternion.Identity));
        var strokes = StrokeFinder.Find(new MotionSegment(letter.Times, [.. poses]), rules);
        return letter.Times.Zip(letter.Paint)
            .Count(sample => sample.Second == strokes.Any(s => sample.First >= s.Start && sample.First <= s.End));
    }

    private static MotionSegment SegmentOf(double duration, Func<double, Vector3> place)
    {
        ImmutableArray<double> times =
            [.. Enumerable.Range(0, (int)(duration * 120) + 1).Select(frame => frame / 120.0)];
        return new MotionSegment(times, [.. times.Select(time => new Pose(place(time), Quaternion.Identity))]);
    }
}
