using GtgActors.Motion;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;

namespace GtgActors.Server.Calibrations;

/// <summary>When a service may calibrate its robot. Each rule returns its refusal, or null.</summary>
internal static class CalibrationRules
{
    public static Refused InFleet => Refused.NotNow(
        "A robot of a fleet cannot calibrate itself, since it would sweep through its neighbours' cables. "
        + "Take theirs out of its frame, serve it alone, and run 'gtg robot calibrate --out NAME.conf'. "
        + "Then give it settings = NAME.conf in the wall file, as docs/service.md shows.");

    /// <param name="lengths">One that was left out is zero.</param>
    public static Refused? OnLengths(TapedLengths lengths, RobotSpec robot)
    {
        if (lengths.Top == 0 || lengths.Right == 0)
        {
            return Refused.BadInput(
                "Give two taped lengths: --top between the two top pulleys, and --right between the two right ones.");
        }

        try
        {
            lengths.CheckAgainst(robot);
            return null;
        }
        catch (CalibrationException error)
        {
            return Refused.BadInput(error.Message);
        }
    }

    public static Refused? OnRobot(RobotStatus status) => status switch
    {
        { Connected: false } => Diagnosis.NotConnected.ToRefusal(),
        { EmergencyStop: true } => Refused.NotNow("The e-stop is latched. Release it, and run 'gtg robot reset'."),
        { Homed: false } => Refused.NotNow(
            "The robot is not homed. Hold the carriage at a known place, and run 'gtg robot home'."),
        _ => null,
    };

    /// <summary>
    /// Jobs may stay in the queue if none has begun and the first is paused: none can then start the robot, and each is
    /// planned again for the new settings.
    /// </summary>
    public static Refused? OnJobs(IEnumerable<Job> jobs)
    {
        var open = jobs.Where(job => !job.IsOver || job.Stopping).ToList();
        if (open.Exists(job => job.Stopping))
            return Refused.NotNow("The robot is still coming to rest. Try again in a moment.");
        if (open.Find(job => job.Progress > 0) is { } begun)
        {
            return Refused.NotNow(
                $"Job {begun.Id} has begun, and the rest of it would not line up under another calibration. "
                + $"Let it finish, or run 'gtg job cancel {begun.Id}' and submit it again afterwards.");
        }

        return open is [{ State: not JobState.Paused } next, ..]
            ? Refused.NotNow($"Job {next.Id} is about to be painted. First run 'gtg job pause {next.Id}'.")
            : null;
    }
}
