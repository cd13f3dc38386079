namespace GtgActors.Reports.Paintings;

/// <summary>The paper's error figures, as RMS over every row in which the robot was following its plan.</summary>
public sealed class Accuracy
{
    private readonly Rms tracking = new();
    private readonly Rms estimation = new();
    private readonly Rms truth = new();
    private readonly Rms rotation = new();
    private readonly AlignedError aligned = new();

    /// <summary>The planned position x_ff against the robot's estimate.</summary>
    public double? TrackingMm => tracking.Value * 1000;

    /// <summary>The estimate against the truth. This and the figures below are null on a real robot.</summary>
    public double? EstimationMm => estimation.Value * 1000;

    /// <summary>The planned position against where the paint truly lands.</summary>
    public double? TrueMm => truth.Value * 1000;

    /// <summary>The same, after the shift and turn of the whole painting that make it least.</summary>
    public double? AlignedMm => aligned.Rms * 1000;

    public double? RotationDeg => rotation.Value * 180 / Math.PI;

    public double? MinTensionN { get; private set; }

    public void Add(TelemetryRow row)
    {
        if (!row.IsOnPlan)
            return;
        tracking.Add(row.Planned.DistanceTo(row.Estimated));
        if (row.Truth is not { } real)
            return;
        estimation.Add(row.Estimated.DistanceTo(row.True));
        truth.Add(row.Planned.DistanceTo(row.Paint));
        aligned.Add(row.Planned, row.Paint);
        rotation.Add(real.Theta);
        MinTensionN = Math.Min(MinTensionN ?? double.MaxValue, real.MinTension);
    }

    private sealed class Rms
    {
        private double squares;
        private long count;

        public double? Value => count == 0 ? null : Math.Sqrt(squares / count);

        public void Add(double error)
        {
            squares += error * error;
            count++;
        }
    }
}
