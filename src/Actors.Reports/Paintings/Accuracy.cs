using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Paintings;

/// <summary>The paper's error figures, as RMS over every sample in which the robot was following its plan.</summary>
internal sealed class Accuracy
{
    private readonly Rms tracking = new();
    private readonly Rms estimation = new();
    private readonly Rms truth = new();
    private readonly Rms rotation = new();

    /// <summary>x_ff against the estimate.</summary>
    public double? TrackingMm => tracking.Value * 1000;

    /// <summary>The estimate against the truth. Like all below, it is known only in simulation.</summary>
    public double? EstimationMm => estimation.Value * 1000;

    /// <summary>x_ff against the truth.</summary>
    public double? TrueMm => truth.Value * 1000;

    public double? RotationDeg => rotation.Value * 180 / Math.PI;

    public double? MinTensionN { get; private set; }

    public void Add(TelemetryRow sample)
    {
        if (!sample.IsOnPlan)
            return;
        var planned = new Point(sample.Telemetry.XFf, sample.Telemetry.YFf);
        var estimated = new Point(sample.Telemetry.X, sample.Telemetry.Y);
        tracking.Add(planned.DistanceTo(estimated));
        if (sample.Truth is not { } real)
            return;
        estimation.Add(estimated.DistanceTo((real.X, real.Y)));
        truth.Add(planned.DistanceTo((real.X, real.Y)));
        rotation.Add(real.Theta);
        MinTensionN = Math.Min(MinTensionN ?? double.MaxValue, real.MinTension);
    }

    private sealed class Rms
    {
        private double squares;
        private long count;

        public double? Value => count == 0 ? null : Math.Sqrt(squares / count);

        public void Add(double error) => (squares, count) = (squares + (error * error), count + 1);
    }
}
