using System.Numerics;
using GtgActors.Simulation;
using GtgActors.Simulation.Painting;

namespace GtgActors.Testing.Checking;

/// <summary>Where paint truly landed at one moment.</summary>
public readonly record struct PaintSample(long TimeMs, Vector2 Place, uint Rgb)
{
    public override string ToString() => $"({Place.X:0.000}, {Place.Y:0.000}) m";
}

/// <summary>Strokes in the order painted, each of samples <see cref="PaintedStroke.SampleMs"/> apart.</summary>
public sealed record Paintwork(ImmutableArray<ImmutableArray<PaintSample>> Strokes)
{
    public IEnumerable<PaintSample> Samples => Strokes.SelectMany(stroke => stroke);

    public IEnumerable<uint> Colours => Strokes.Select(stroke => stroke[0].Rgb).Distinct();

    /// <summary>
    /// Nothing on the robot can sense a stuck servo. So for exactly as long as the valve is wrong, the paint is taken
    /// to be what a sound servo would have made of the same commands.
    /// </summary>
    public static Paintwork Of(IEnumerable<Truth> truths) => Group(
        from truth in truths
        where truth.TimeMs % PaintedStroke.SampleMs == 0 && truth.IsPainting != truth.ValveIsWrong
        select new PaintSample(truth.TimeMs, new Vector2((float)truth.PaintX, (float)truth.PaintY), truth.Rgb));

    public Paintwork Where(Func<PaintSample, bool> keeps) => Group(Samples.Where(keeps));

    public double LengthIn(uint rgb) =>
        PlacesIn(rgb).Sum(stroke => stroke.Zip(stroke.Skip(1), Vector2.Distance).Sum());

    /// <summary>How each colour differs from the undisturbed painting.</summary>
    public IEnumerable<(uint Rgb, PaintComparison Comparison)> Against(Paintwork undisturbed) =>
        undisturbed.Colours.Select(rgb => (rgb, PaintComparison.Of(undisturbed.PlacesIn(rgb), PlacesIn(rgb))));

    public IEnumerable<IReadOnlyList<Vector2>> PlacesIn(uint rgb) =>
        Strokes.Where(stroke => stroke[0].Rgb == rgb).Select(stroke => stroke.Select(sample => sample.Place).ToList());

    // A stroke ends wherever a sample is missing.
    private static Paintwork Group(IEnumerable<PaintSample> samples)
    {
        var strokes = new List<List<PaintSample>>();
        foreach (var sample in samples)
        {
            if (strokes is not [.., [.., var last]] || sample.TimeMs - last.TimeMs > PaintedStroke.SampleMs)
                strokes.Add([]);
            strokes[^1].Add(sample);
        }

        return new Paintwork([.. strokes.Select(stroke => stroke.ToImmutableArray())]);
    }
}
