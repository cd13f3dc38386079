using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Geometry;
using Xunit.Abstractions;

namespace GtgActors.Planning.Tests.Calibration;

/// <summary>The real robot, fitted without its motion capture and then scored against it.</summary>
public sealed class AuthorsLogTests(ITestOutputHelper output)
{
    private readonly RobotSpec robot = SettingsFile.Defaults.Robot;

    private static RobotLog Log =>
        RobotLog.Read(InputFile.Read(ReferenceData.PathOf("calibration/robot-log.txt"), RobotLog.MaxBytes));

    // The first lengths are between the cameras' markers by the pulleys, and the second are the paper's.
    [ReferenceTheory]
    [InlineData(2.898, 2.395, 6.9)]
    [InlineData(3.04, 2.44, 7.9)]
    public void Cable_lengths_and_two_taped_lengths_give_the_documented_error(double top, double right, double errorMm)
    {
        var log = Log;
        var fit = new ModelFit(robot, new TapedLengths(top, right), hasTorques: false) { TrustsBothTapes = true };
        fit.Add(DrumSample.Of(log, robot));

        fit.Refine();

        var truth = MocapSurvey.Of(log, MotiveCsv.Read(ReferenceData.PathOf("calibration/mocap.csv")), null, robot);
        double ErrorMm(CableModel[] cables) => 1000 * RigidTransform.Of(
            [.. truth.Points.Select(point => (point.State.Locate(cables).Position, point.Place(0)))], false).Misfit;
        var (before, after) = (ErrorMm(CableModel.Of(robot)), ErrorMm(fit.Model.Cables));
        var covered = Box.Around(truth.Points.Select(point => point.Place(0)))!.Value;
        var doubt = 1000 * fit.Doubt().Over(covered).Rms;
        output.WriteLine($"{before:0.00} mm before, and {after:0.00} mm after with a doubt of {doubt:0.00} mm");
        Assert.Equal(17.6, before, 0.1);
        Assert.Equal(errorMm, after, 0.3);
        Assert.InRange(after / doubt, 0.5, 2);
    }

    [ReferenceFact]
    public void The_run_covers_too_little_of_the_frame_to_be_trusted()
    {
        var refusal = Assert.Throws<CalibrationException>(() => SelfSurvey.FromLog(Log, robot, new(2.898, 2.395)));

        Assert.Contains("covered too little", refusal.Message);
    }
}
