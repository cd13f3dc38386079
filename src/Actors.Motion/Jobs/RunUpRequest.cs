using Akka.Actor;

namespace GtgActors.Motion.Jobs;

/// <summary>Gets the run-up of the open run from the planner, for a run that begins in the middle of a leg.</summary>
internal sealed class RunUpRequest(RobotSetup setup)
{
    /// <summary>
    /// Half a minute of reminders, after which people may have walked up to the waiting robot. Reminders are counted in
    /// place of time, so that a stall of the host is not blamed on the planner.
    /// </summary>
    public const int MaxReminders = 150;

    private uint? run;
    private MakeRunUp? pending;
    private int reminders;

    /// <summary>The run-up; null until the planner has made it.</summary>
    public PlannedRunUp? Result { get; private set; }

    /// <summary>Why the open run gets no run-up. It pauses the job.</summary>
    public Advice? Problem { get; private set; }

    /// <summary>Asks for the run-up of new work, and drops what belongs to any other run.</summary>
    public void Follow(Work? work)
    {
        if (work?.Run == run)
            return;
        Cancel();
        run = work?.Run;
        Result = null;
        Problem = null;
        if (work is not { Leg: not null, NeedsRunUp: true })
            return;

        // Several robots may share the planner, so the request names this one and carries its settings.
        pending = new MakeRunUp
        {
            Id = $"{setup.Name}-{work.Run:x8}",
            Settings = setup.Settings,
            Recipe = work.Recipe,
            Leg = work.Leg,
            Knot = work.From - work.LegStart,
        };
        reminders = 0;
        setup.Planner.Tell(pending);
    }

    /// <summary>Asks again, in case the planner restarted and forgot. In the end it gives up.</summary>
    public void Remind()
    {
        if (pending is null)
            return;
        if (++reminders < MaxReminders)
            setup.Planner.Tell(pending);
        else
            Fail("The planner did not answer.");
    }

    public void Accept(RunUpMade made)
    {
        if (made.Id != pending?.Id)
            return;
        pending = null;
        Result = made.RunUp;
    }

    public void Accept(PlanRefused refused)
    {
        if (refused.Id == pending?.Id)
            Fail(refused.Reason);
    }

    private void Fail(string reason)
    {
        Cancel();
        Problem = Diagnosis.Of(
            Cause.Plan,
            $"The run-up back into the stroke could not be planned. {reason}",
            "Resume to try again. If that fails too, rewind the job a little, or cancel it.");
    }

    private void Cancel()
    {
        if (pending is not null)
            setup.Planner.Tell(new CancelPlan { Id = pending.Id });
        pending = null;
    }
}
