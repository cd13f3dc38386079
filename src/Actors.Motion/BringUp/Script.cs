using GtgActors.Motion.Control;
using GtgActors.Protos;

namespace GtgActors.Motion.BringUp;

/// <summary>A procedure that reads from top to bottom. It fails if the firmware refuses any of its commands.</summary>
internal abstract class Script : IProcedure
{
    private IEnumerator<Line>? lines;
    private Line line = () => null;
    private uint earlierRefusal;

    /// <summary>Asked with each reading, until it returns null.</summary>
    protected delegate Step? Line();

    public virtual DevicesNeeded Needs => new();

    protected View View { get; private set; }

    protected Telemetry Now => View.Telemetry;

    public Step Next(View view)
    {
        View = view;
        if (lines is null)
            (lines, earlierRefusal) = (Lines().GetEnumerator(), Now.RefusedSequence);
        if (Now.RefusedSequence != earlierRefusal)
            return Step.Fail(Diagnosis.Of(
                Cause.Operator, $"The firmware refused ({Now.Refusal}).", "See 'gtg robot status'."));
        for (; ; line = lines.Current)
        {
            if (line() is { } step)
                return step;
            if (!lines.MoveNext())
                return Step.Done;
        }
    }

    protected abstract IEnumerable<Line> Lines();

    protected static Line Send(HostFrame command)
    {
        var isSent = false;
        return () => Interlocked.Exchange(ref isSent, true) ? null : Step.Send(command);
    }

    protected static Line Fail(Cause cause, string what, string remedy) =>
        () => Step.Fail(Diagnosis.Of(cause, what, remedy));

    /// <summary>Goes on when the condition holds, or the time is up.</summary>
    protected Line Await(Func<bool> condition, uint patienceMs = uint.MaxValue)
    {
        var sinceMs = Now.TimeMs;
        return () => condition() || Now.TimeMs - sinceMs >= patienceMs ? null : Step.Wait;
    }

    /// <summary>On a simulated robot, does what the guide asks of the person at the wall.</summary>
    protected Line AtTheWall(SimulatorRequest request) =>
        View.Reading.Simulated ? Send(new HostFrame { Simulator = request }) : () => null;

    /// <summary>Fails unless the winches have let go of the carriage.</summary>
    protected Line RequireHalted() => Now.Mode is Mode.Idle or Mode.Halted
        ? () => null
        : Fail(Cause.Operator, "The cables are under tension.",
            "Clamp the carriage, then run 'gtg robot estop' and 'gtg robot reset'.");
}
