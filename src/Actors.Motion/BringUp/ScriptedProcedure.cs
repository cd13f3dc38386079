using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.BringUp;

/// <summary>A procedure written as a list of steps. It fails if the firmware refuses any of its commands.</summary>
internal abstract class ScriptedProcedure : IProcedure
{
    private IEnumerator<ScriptStep>? script;
    private ScriptStep current = () => null;
    private uint earlierRefusal;

    /// <summary>Is called with each reading, until it returns null to let the script go on.</summary>
    protected delegate ProcedureStep? ScriptStep();

    public virtual DevicesNeeded Needs => new();

    protected RobotSnapshot Snapshot { get; private set; }

    protected Telemetry Telemetry => Snapshot.Telemetry;

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        Snapshot = snapshot;
        if (script is null)
        {
            script = Script().GetEnumerator();
            earlierRefusal = Telemetry.RefusedSequence;
        }

        if (Telemetry.RefusedSequence != earlierRefusal)
            return ProcedureStep.Fail(Diagnosis.Of(
                Cause.Operator, $"The firmware refused ({Telemetry.Refusal}).", "See 'gtg robot status'."));
        for (; ; current = script.Current)
        {
            if (current() is { } step)
                return step;
            if (!script.MoveNext())
                return ProcedureStep.Done;
        }
    }

    protected abstract IEnumerable<ScriptStep> Script();

    protected static ScriptStep Send(HostFrame command)
    {
        var isSent = false;
        return () => Interlocked.Exchange(ref isSent, true) ? null : ProcedureStep.Send(command);
    }

    protected static ScriptStep Fail(Cause cause, string what, string remedy) =>
        () => ProcedureStep.Fail(Diagnosis.Of(cause, what, remedy));

    /// <summary>Goes on when the condition holds, or the time is up.</summary>
    protected ScriptStep Await(Func<bool> condition, uint patienceMs = uint.MaxValue)
    {
        var sinceMs = Telemetry.TimeMs;
        return () => condition() || Telemetry.TimeMs - sinceMs >= patienceMs ? null : ProcedureStep.Wait;
    }

    /// <summary>On a simulated robot, does what the guide asks of the person at the wall.</summary>
    protected ScriptStep IfSimulated(SimulatorRequest request) =>
        Snapshot.Reading.Simulated ? Send(new HostFrame { Simulator = request }) : () => null;

    /// <summary>Fails if the winches are pulling on the cables.</summary>
    protected ScriptStep RequireHalted() => Telemetry.Mode is Mode.Idle or Mode.Halted
        ? () => null
        : Fail(Cause.Operator, "The cables are under tension.",
            "Clamp the carriage, then run 'gtg robot estop' and 'gtg robot reset'.");
}
