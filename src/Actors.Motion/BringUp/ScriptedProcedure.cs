using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.BringUp;

/// <summary>A procedure that reads from top to bottom. It fails if the firmware refuses any of its commands.</summary>
internal abstract class ScriptedProcedure : IProcedure
{
    private IEnumerator<Line>? lines;
    private Line line = () => null;
    private uint earlierRefusal;

    /// <summary>Asked with each reading, until it returns null.</summary>
    protected delegate ProcedureStep? Line();

    public virtual DevicesNeeded Needs => new();

    protected RobotSnapshot Snapshot { get; private set; }

    protected Telemetry Now => Snapshot.Telemetry;

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        Snapshot = snapshot;
        if (lines is null)
            (lines, earlierRefusal) = (Lines().GetEnumerator(), Now.RefusedSequence);
        if (Now.RefusedSequence != earlierRefusal)
            return ProcedureStep.Fail(Diagnosis.Of(
                Cause.Operator, $"The firmware refused ({Now.Refusal}).", "See 'gtg robot status'."));
        for (; ; line = lines.Current)
        {
            if (line() is { } step)
                return step;
            if (!lines.MoveNext())
                return ProcedureStep.Done;
        }
    }

    protected abstract IEnumerable<Line> Lines();

    protected static Line Send(HostFrame command)
    {
        var isSent = false;
        return () => Interlocked.Exchange(ref isSent, true) ? null : ProcedureStep.Send(command);
    }

    protected static Line Fail(Cause cause, string what, string remedy) =>
        () => ProcedureStep.Fail(Diagnosis.Of(cause, what, remedy));

    /// <summary>Goes on when the condition holds, or the time is up.</summary>
    protected Line Await(Func<bool> condition, uint patienceMs = uint.MaxValue)
    {
        var sinceMs = Now.TimeMs;
        return () => condition() || Now.TimeMs - sinceMs >= patienceMs ? null : ProcedureStep.Wait;
    }

    /// <summary>On a simulated robot, does what the guide asks of the person at the wall.</summary>
    protected Line AtTheWall(SimulatorRequest request) =>
        Snapshot.Reading.Simulated ? Send(new HostFrame { Simulator = request }) : () => null;

    /// <summary>Fails unless the winches have let go of the carriage.</summary>
    protected Line RequireHalted() => Now.Mode is Mode.Idle or Mode.Halted
        ? () => null
        : Fail(Cause.Operator, "The cables are under tension.",
            "Clamp the carriage, then run 'gtg robot estop' and 'gtg robot reset'.");
}
