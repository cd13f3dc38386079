using GtgActors.Planning.Plans;

namespace GtgActors.Motion.Jobs;

/// <summary>Carries the friction that the firmware learns from one run to the next, by way of the journal.</summary>
internal sealed class FrictionMemory(RobotSpec robot)
{
    private readonly string fingerprint = Fingerprint.Of(robot);

    /// <summary>What to store at the end of the open run; null if the firmware has reported nothing usable.</summary>
    public LearntFriction? ToStore(QueueState state) =>
        state.RunFriction is { } torques && AreUsable(torques)
            ? new LearntFriction { RobotFingerprint = fingerprint, Torque = { torques } }
            : null;

    /// <summary>The stored friction; empty if there is none for these settings.</summary>
    public IReadOnlyList<float> Recall(JobLedger ledger) =>
        ledger.Friction is { } stored && stored.RobotFingerprint == fingerprint && AreUsable(stored.Torque)
            ? stored.Torque
            : [];

    // The firmware would refuse a run that began with any others.
    private bool AreUsable(IReadOnlyList<float> torques) =>
        torques.Count == Knots.Winches && torques.All(torque => torque >= 0 && torque <= robot.Winch.ClampMax);
}
