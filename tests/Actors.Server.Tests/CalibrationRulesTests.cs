using GtgActors.Configuration;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Tests;

public sealed class CalibrationRulesTests
{
    [Theory]
    [InlineData(0, 0, "two taped lengths")]
    [InlineData(3.04, 0, "two taped lengths")]
    [InlineData(304, 244, "top length")]
    [InlineData(3.04, -2.44, "right length")]
    [InlineData(3.04, double.NaN, "right length")]
    public void Lengths_that_are_missing_or_not_of_this_frame_are_bad_input(double top, double right, string words)
    {
        var robot = SettingsFile.Defaults.Robot;
        var refusal = CalibrationRules.OnLengths(new(top, right), robot)!;

        Assert.Equal(Refused.Types.Reason.BadInput, refusal.Reason);
        Assert.Contains(words, refusal.Message);
        Assert.Null(CalibrationRules.OnLengths(new(3.06, 2.41), robot));
    }

    [Fact]
    public void The_robot_must_be_connected_homed_and_not_stopped()
    {
        Assert.Null(CalibrationRules.OnRobot(new() { Connected = true, Homed = true }));
        Assert.Contains("not connected", CalibrationRules.OnRobot(new())!.Message);
        Assert.Contains("robot home", CalibrationRules.OnRobot(new() { Connected = true })!.Message);
        Assert.Contains(
            "robot reset",
            CalibrationRules.OnRobot(new() { Connected = true, Homed = true, EmergencyStop = true })!.Message);
    }

    [Fact]
    public void Jobs_may_wait_through_a_calibration_only_if_none_has_begun_and_the_first_is_paused()
    {
        Job done = new() { Id = "a", State = JobState.Completed, Progress = 1 };
        Job paused = new() { Id = "b", State = JobState.Paused };
        Job queued = new() { Id = "c", State = JobState.Queued };
        Job begun = new() { Id = "d", State = JobState.Paused, Progress = 0.2 };
        Job braking = new() { Id = "e", State = JobState.Cancelled, Stopping = true };

        Assert.Null(CalibrationRules.OnJobs([done]));
        Assert.Null(CalibrationRules.OnJobs([done, paused, queued]));
        Assert.Contains("gtg job pause c", CalibrationRules.OnJobs([done, queued, paused])!.Message);
        Assert.Contains("gtg job cancel d", CalibrationRules.OnJobs([paused, begun])!.Message);
        Assert.Contains("coming to rest", CalibrationRules.OnJobs([braking])!.Message);
    }

    [Fact]
    public async Task The_gate_closes_only_between_requests_and_then_refuses_all_with_its_reason()
    {
        var gate = new MotionGate();
        var jog = new TaskCompletionSource<int>();
        var passing = gate.PassAsync(() => jog.Task);
        Assert.Contains("busy", Assert.Throws<RefusedException>(() => gate.Close("Mine.")).Message);
        jog.SetException(new TimeoutException());
        await Assert.ThrowsAsync<TimeoutException>(() => passing);

        gate.Close("Mine.");

        Assert.Equal("Mine.", Assert.Throws<RefusedException>(() => gate.Close("Another's.")).Message);
        var refused = await Assert.ThrowsAsync<RefusedException>(() => gate.PassAsync(() => jog.Task));
        Assert.Equal("Mine.", refused.Message);
        gate.Open();
        Assert.Equal(7, await gate.PassAsync(() => Task.FromResult(7)));
    }
}
