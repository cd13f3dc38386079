using GtgActors.Devices;

namespace GtgActors.Motion.Estimation;

/// <summary>Checks the pose at every reading. The control actor moves the robot only while checks arrive.</summary>
internal sealed class EstimatorActor : BusActor
{
    public const string Name = "estimator";

    private const int ReadingsPerReport = 5;

    private readonly RobotSpec robot;
    private readonly PoseChecker checker;
    private int readings;
    private Verdict verdict;
    private double? errorShare;
    private bool hasWarned;

    public EstimatorActor(RobotBus bus, RobotSpec robot)
        : base(bus)
    {
        this.robot = robot;
        checker = new PoseChecker(robot);
        Subscribe<Reading>(Read);
        Subscribe<LinkCommand>(command =>
        {
            if (command.Frame.SetZeros is not null)
                checker.NoteHoming();
        });
    }

    protected override void PreStart() => Report(Name, Health.Ok);

    protected override void PostStop()
    {
        base.PostStop();

        // An empty check belongs to no epoch, so it withdraws the last verdict.
        Bus.Publish(new PoseCheck());
    }

    // Why paint may land worse than it should; null if there is no reason to think so.
    private string? Warning(PoseCheck check, Telemetry telemetry)
    {
        if (robot.IsMeasured && !telemetry.CanLearn)
            return $"{Diagnosis.OldFirmware.What} {Diagnosis.OldFirmware.Remedy}";
        var advice = check.Geometry is { } error ? Diagnosis.NeedsCalibration(error) : ExcessLoad.Of(robot, telemetry);
        return advice is null ? null : $"{advice.What} {Diagnosis.HowToCalibrate}.";
    }

    private void Read(Reading reading)
    {
        var check = checker.Check(reading);
        if (readings++ % ReadingsPerReport != 0 && check.Verdict == verdict && check.Geometry?.Share == errorShare)
            return;
        errorShare = check.Geometry?.Share;
        if (!hasWarned && Warning(check, reading.Telemetry) is { } warning)
        {
            hasWarned = true;
            Bus.Announce(Severity.Warning, Name, warning);
        }

        if (check.Verdict == Verdict.Slack && verdict != Verdict.Slack)
            Bus.Announce(Severity.Warning, Name, $"A cable is slack, by about {check.Misfit * 1000:0} mm.");
        verdict = check.Verdict;
        Bus.Publish(check);
    }
}
