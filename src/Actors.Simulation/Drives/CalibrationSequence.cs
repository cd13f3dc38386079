namespace GtgActors.Simulation.Drives;

/// <summary>
/// ODrive's full calibration sequence: measure the motor at rest, find the index, then drag the rotor eight electrical
/// turns forwards and back, and check that the encoder followed.
/// </summary>
internal sealed class CalibrationSequence(Encoder encoder)
{
    private const int MotorMs = 4000;
    private const int ScanMs = 4000;
    private const double ScanTurns = 8 / Axis.PolePairs;
    private const double Tolerance = 0.02;

    private int elapsedMs;
    private double scanStart;

    /// <summary>The axis's state in the current stage; idle when the sequence is over.</summary>
    public AxisState Stage { get; private set; } = AxisState.MotorCalibration;

    public EncoderError Error { get; private set; }

    /// <summary>How fast the scan turns the field, in rad/s of the shaft.</summary>
    public double ScanSpeed => (elapsedMs < ScanMs ? 1 : -1) * Math.Tau * ScanTurns / (ScanMs * SimulationClock.Tick);

    public void Tick()
    {
        switch (Stage, ++elapsedMs)
        {
            case (AxisState.MotorCalibration, MotorMs):
                Stage = AxisState.EncoderIndexSearch;
                encoder.ForgetIndex();
                break;
            case (AxisState.EncoderIndexSearch, _) when encoder.IsReady:
                Stage = AxisState.EncoderOffsetCalibration;
                elapsedMs = 0;
                scanStart = encoder.Position;
                break;
            case (AxisState.EncoderOffsetCalibration, ScanMs):
                Error = ((encoder.Position - scanStart) / ScanTurns) switch
                {
                    < 0.001 => EncoderError.NoResponse,
                    < 1 - Tolerance or > 1 + Tolerance => EncoderError.CprPolepairsMismatch,
                    _ => EncoderError.None,
                };
                break;
            case (AxisState.EncoderOffsetCalibration, 2 * ScanMs):
                Stage = AxisState.Idle;
                break;
        }
    }
}
