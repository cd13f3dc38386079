namespace GtgActors.Planning.Calibration;

/// <summary>The files were read, but they do not calibrate the robot. The message says why and what to do.</summary>
public sealed class CalibrationException(string message, Exception? cause = null) : Exception(message, cause);
