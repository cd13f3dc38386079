using GtgActors.Server.Calibrations;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>The robots and the queue that answer a service's calls, once its actors have started.</summary>
/// <param name="Murals">Null for a robot that is in no fleet.</param>
/// <param name="Calibration">Null for a fleet.</param>
internal sealed record Backend(
    RobotDirectory Robots, IJobQueue Queue, MuralClient? Murals, CalibrationRunner? Calibration = null);
