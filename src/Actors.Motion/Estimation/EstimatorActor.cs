using GtgActors.Devices;

namespace GtgActors.Motion.Estimation;

/// <summary>Judges the cables at every reading. Control moves the robot only while it does.</summary>
internal sealed class EstimatorActor : BusActor
{
    public const string Name = "estimator";

    private const int ReadingsPerReport = 5;

    private readonly PoseChecker judge;
    private int readings;
    private Verdict verdict;

    public EstimatorActor(RobotBus bus, RobotSettings settings)
        : base(bus)
    {
        judge = new PoseChecker(settings.Robot);
        Subscribe<Reading>(Read);
    }

    protected override void PreStart() => Report(Name, Health.Ok);

    protected override void PostStop()
    {
        base.PostStop();

        // A check of no epoch takes the last verdict back.
        Bus.Publish(new PoseCheck());
    }

    private void Read(Reading reading)
    {
        var check = judge.Judge(reading);
        if (readings++ % ReadingsPerReport != 0 && check.Verdict == verdict)
            return;
        if (check.Verdict == Verdict.Slack && verdict != Verdict.Slack)
            Bus.Announce(Severity.Warning, Name, $"A cable is slack, by about {check.Misfit * 1000:0} mm.");
        verdict = check.Verdict;
        Bus.Publish(check);
    }
}
