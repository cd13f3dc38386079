using GtgActors.Devices;

namespace GtgActors.Motion.Jobs;

/// <summary>Tells the status actor, the spray actor and a fleet's agent how the queue stands.</summary>
internal sealed class QueuePublisher(RobotBus bus, QueueRules rules, FrictionMemory friction)
{
    public Job View(QueueState state, JobRecord job) => JobView.Of(
        job, state.Ledger, state.Reading?.Telemetry, state.LivePaintedUntil, rules.ChangesCans(state.Reading));

    public void PublishHead(QueueState state)
    {
        var ledger = state.Ledger;
        var head = ledger.Head is null ? null : View(state, ledger.Head);
        bus.Publish(new QueueHead { Job = head, Mounted = ledger.Mounted, Friction = { friction.Recall(ledger) } });
        if (ledger.Mounted is { Rgb: var rgb })
            bus.Publish(new CanInUse { Rgb = rgb, SprayedS = ledger.Sprayed.GetValueOrDefault(rgb) * Knots.Step });
    }

    public void PublishPermittedJob(QueueState state)
    {
        var job = state.Ledger.FindRequest(state.Permit.RequestId);
        bus.Publish(new PermittedJob
        {
            Permit = state.Permit,
            Job = job is null ? null : View(state, job),
            PaintedUntil = job == state.Ledger.Head ? state.LivePaintedUntil : job?.PaintedUntil ?? 0,
            Paused = job?.Paused,
            Running = state.Ledger.Run is not null,
        });
    }
}
