using System.Diagnostics.CodeAnalysis;
using GtgActors.Configuration;
using GtgActors.Motion.Hosting;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Tests;

/// <summary>One robot through surveys that are broken off, repeated and adopted.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit disposes it through IAsyncLifetime.")]
public sealed class SurveyInterruptionTests : IAsyncLifetime
{
    private readonly Settings settings = SelfCalibrationTests.Rig(7, 3, 2);
    private ActorHost? host;
    private SimulatedWorld? world;
    private Harness harness = null!;

    private Point TruePlace => (harness.Hosts[0].Robot.Now.X, harness.Hosts[0].Robot.Now.Y);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (host?.DisposeAsync() ?? default);
        world?.Dispose();
    }

    [Theory]
    [InlineData("estop@0s+1s", "The e-stop was pressed")]
    [InlineData("winch-error:2@0s", "winch 2")]
    [InlineData("link-drop@0s+4s", "link to the robot was lost")]
    public async Task A_survey_that_a_fault_breaks_off_names_it_and_can_be_run_again(string fault, string cause)
    {
        await StartAsync();
        When(() => TruePlace.X > 0.9, () => harness.Strike(ScheduledFault.Parse(fault)));

        var refusal = await Assert.ThrowsAsync<CalibrationException>(() => CalibrateAsync());

        Assert.Contains(cause, refusal.Message, StringComparison.OrdinalIgnoreCase);
        await WaitAsync(6000);
        await harness.AskAsync<Done>(new ResetRequest());
        Assert.InRange(new TrueRobot(settings).PositionError((await CalibrateAsync()).Robot), 0, 0.0015);
    }

    [Fact]
    public async Task A_slip_of_three_millimetres_is_refused()
    {
        await StartAsync();
        When(() => TruePlace.X > 0.9, () => harness.Strike(ScheduledFault.Parse("encoder-slip:2@0s=0.003")));

        Assert.Contains("slipped by", (await Assert.ThrowsAsync<CalibrationException>(() => CalibrateAsync())).Message);
    }

    [Fact]
    public async Task A_robot_that_is_not_homed_is_refused_and_not_armed()
    {
        await StartAsync(isHomed: false);

        Assert.Contains("not homed", (await Assert.ThrowsAsync<CalibrationException>(() => CalibrateAsync())).Message);
        Assert.Equal(0, harness.Hosts[0].Robot.Now.ArmedWinches);
    }

    [Fact]
    public async Task A_cancelled_survey_stops_within_seconds_and_the_robot_can_be_jogged_again()
    {
        settings.Simulation = SettingsFile.Defaults.Simulation;
        await StartAsync();
        using var cancellation = new CancellationTokenSource();
        var cancelledMs = 0L;
        When(() => TruePlace.X > 0.5, () =>
        {
            cancelledMs = harness.TimeMs;
            cancellation.Cancel();
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => CalibrateAsync(cancellation.Token));

        Assert.InRange(harness.TimeMs - cancelledMs, 0, 8000);
        Assert.Equal(Mode.Holding, harness.Hosts[0].Robot.LastTelemetry!.Mode);
        await harness.AskAsync<Done>(new JogRequest { To = new Vec2() });
        Assert.InRange(TruePlace.Length, 0, 0.02);
    }

    [Fact]
    public async Task A_survey_that_is_cancelled_after_its_last_move_has_no_result()
    {
        await StartAsync();
        using var cancellation = new CancellationTokenSource();
        bool IsExploring() => harness.Hosts[0].Robot.LastTelemetry is { Exploring: true };
        When(IsExploring, () => When(() => !IsExploring(), cancellation.Cancel));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => CalibrateAsync(cancellation.Token));
    }

    [Fact]
    public async Task A_robot_that_is_stopped_while_it_takes_on_its_calibration_stays_homed_and_is_not_driven()
    {
        await StartAsync();
        var result = await CalibrateAsync();
        await RestartWithAsync(result);

        var stopped = await Assert.ThrowsAsync<CalibrationException>(() =>
            SimulatedCalibration.On(harness, result.Robot).AdoptAsync(result, isStopped: () => true));

        await WaitAsync(3000);
        Assert.Contains("calibrated and homed, but was stopped", stopped.Message);
        Assert.True(harness.Hosts[0].Robot.LastTelemetry is { IsHomed: true, IsInControl: false });
        await harness.AskAsync<Done>(new JogRequest { To = result.Robot.Home });
        Assert.InRange(TruePlace.Length, 0, 0.003);
    }

    [Fact]
    public async Task A_robot_stays_homed_under_its_calibration_and_can_calibrate_again()
    {
        await StartAsync();
        var truth = new TrueRobot(settings.Clone());
        var first = await CalibrateAsync();
        Assert.False(harness.Hosts[0].Robot.LastTelemetry!.Exploring);

        await RestartWithAsync(first);
        await SimulatedCalibration.On(harness, first.Robot).AdoptAsync(first, isStopped: () => false);

        Assert.InRange(TruePlace.Length, 0, 0.003);
        var corner = 0.8 * Workspace.Of(first.Robot).Rectangle.Corners[0];
        await harness.AskAsync<Done>(new JogRequest { To = new Vec2 { X = corner.X, Y = corner.Y } });
        Assert.Equal(corner.Length, TruePlace.Length, 0.003);
        var second = await CalibrateAsync();
        Assert.InRange(truth.PositionError(second.Robot), 0, 0.0015);
        Assert.InRange(truth.HomeError(second.Robot), 0, 0.002);
        Assert.Equal(first.Robot.Carriage.FullMass, second.Robot.Carriage.FullMass, 0.02);
    }

    private async Task RestartWithAsync(AutoCalibration result)
    {
        // New actors with the same seed will choose the first epoch again, so the link must have left it.
        harness.Strike(ScheduledFault.Parse("crash:link@0s"));
        await WaitAsync(1000);
        settings.Robot = result.Robot;
        await StartAsync();
    }

    // Starts new actors, on the same robot if there is one.
    private async Task StartAsync(bool isHomed = true)
    {
        await (host?.DisposeAsync() ?? default);
        host = ActorHost.WithoutPlans(AkkaConfig.Lockstep);
        world ??= new SimulatedWorld(settings, settings.Robot.Home, seed: 1, isHomed: isHomed);
        harness = new Harness(host, settings, world);
        await harness.StartAsync();
    }

    private Task<AutoCalibration> CalibrateAsync(CancellationToken cancellation = default)
    {
        var (top, right) = SimulatedCalibration.Tape(settings);
        return SimulatedCalibration.On(harness, settings.Robot).RunAsync(top, right, _ => { }, cancellation);
    }

    private void When(Func<bool> condition, Action once)
    {
        harness.Ticked += Check;

        void Check()
        {
            if (!condition())
                return;
            harness.Ticked -= Check;
            once();
        }
    }

    private Task WaitAsync(int ms)
    {
        var untilMs = harness.TimeMs + ms;
        return harness.RunUntilAsync(() => harness.TimeMs >= untilMs);
    }
}
