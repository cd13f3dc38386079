using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Calibrations;

/// <summary>
/// Starts, stops and reports on the calibrations of a service's one robot. A calibration belongs to the service, and
/// outlives the call that began it. From its start to its end, the robot's <see cref="MotionGate"/> is closed.
/// </summary>
internal sealed class CalibrationRunner
{
    private const string EventSource = "calibrate";

    private readonly Lock gate = new();
    private readonly LocalRobot robot;
    private readonly CalibrationStore store;
    private readonly TapedLengths? taped;
    private CalibrationStatus status = new();
    private CalibrationRun? run;
    private Task running = Task.CompletedTask;

    /// <param name="taped">The lengths of the built-in simulator's frame; null for a robot on a link.</param>
    public CalibrationRunner(LocalRobot robot, CalibrationStore store, TapedLengths? taped)
    {
        this.robot = robot;
        this.store = store;
        this.taped = taped;
        Publish(CalibrationState.Idle);

        // The control actor ends only the move that is under way, and there is none during a fit.
        robot.EmergencyStopped += () => Stop(Diagnosis.EmergencyStop.What);
    }

    public CalibrationStatus Status
    {
        get
        {
            lock (gate)
                return new CalibrationStatus(status) { Progress = robot.CalibrationProgress ?? status.Progress };
        }
    }

    /// <summary>Changes whenever anything in <see cref="Status"/> does, except for the progress.</summary>
    public uint Revision { get; private set; }

    /// <summary>Tells the operator of a stored calibration that is not used. The robot's actors must be up.</summary>
    public void WarnIfSetAside()
    {
        if (store.SetAside is { } warning)
            Announce(Severity.Warning, warning);
    }

    /// <summary>Returns as soon as the calibration has begun.</summary>
    public async Task<CalibrationStatus> StartAsync(AutoCalibrateRequest request)
    {
        var lengths = (request is { Top: 0, Right: 0 } ? taped : null) ?? new TapedLengths(request.Top, request.Right);
        Require(CalibrationRules.OnLengths(lengths, store.Robot));
        robot.Gate.Close("The robot is calibrating itself. Wait for it, or run 'gtg robot stop-calibration'.");
        try
        {
            Require(CalibrationRules.OnRobot(await AskAsync<RobotStatus>(new GetStatusRequest())));
            await RequireNoJobAsync();
        }
        catch
        {
            robot.Gate.Open();
            throw;
        }

        Announce(Severity.Info, "Measuring the robot, which sweeps the whole frame.");
        lock (gate)
        {
            robot.CalibrationProgress = 0;
            Publish(CalibrationState.Running);
            var next = run = new CalibrationRun(robot, store);
            running = Task.Run(async () => End(await next.RunAsync(lengths)));
            return Status;
        }
    }

    /// <summary>Returns once no calibration is under way.</summary>
    public async Task<CalibrationStatus> StopAsync(string cause)
    {
        await Stop(cause);
        return Status;
    }

    /// <summary>Stops any calibration as the service ends, or gives up after five seconds.</summary>
    public async Task ShutDownAsync() => await Stop("The service stopped.").WaitAsync(TimeSpan.FromSeconds(5))
        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async Task<CalibrationStatus> ForgetAsync()
    {
        robot.Gate.Close("The robot is taking on other settings. Try again in a moment.");
        try
        {
            if (store.InForce is not null)
                await RequireNoJobAsync();
            store.Forget();
            await robot.TakeOnAsync(store.Robot);
            Publish(CalibrationState.Idle);
            Announce(Severity.Info, "The stored calibration is forgotten.");
            return Status;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refused.Unavailable($"{error.Message} Check the data folder's disk.").ToException();
        }
        finally
        {
            robot.Gate.Open();
        }
    }

    private static void Require(Refused? refusal)
    {
        if (refusal is not null)
            throw refusal.ToException();
    }

    private Task Stop(string cause)
    {
        lock (gate)
        {
            run?.Stop(cause);
            return running;
        }
    }

    // All under one lock, so that whoever sees the calibration end finds the robot free.
    private void End((CalibrationState State, string Problem) outcome)
    {
        var (state, problem) = outcome;
        var verdict = state == CalibrationState.Completed ? "is complete" : "did not finish";
        var severity = problem.Length == 0 ? Severity.Info : Severity.Warning;
        Announce(severity, $"The calibration {verdict}. {problem}".Trim());
        lock (gate)
        {
            run = null;
            Publish(state, problem);
            robot.CalibrationProgress = null;
            robot.Gate.Open();
        }
    }

    private void Publish(CalibrationState state, string problem = "")
    {
        status = new CalibrationStatus
        {
            State = state,
            Progress = state == CalibrationState.Completed ? 1 : 0,
            Problem = problem,
            NeedsLengths = taped is null,
            Robot = store.Robot,
            Calibrated = store.Robot.IsCalibrated,
            Result = store.InForce?.Result,
            ResultUnixMs = store.InForce?.UnixMs ?? 0,
            SetAside = store.SetAside ?? "",
        };
        Revision++;
    }

    private async Task RequireNoJobAsync() =>
        Require(CalibrationRules.OnJobs((await AskAsync<ListJobsResponse>(new ListJobsRequest())).Jobs));

    private async Task<T> AskAsync<T>(IMessage request) =>
        Requests.Unwrap<T>(await robot.AskAsync(request, CancellationToken.None));

    private void Announce(Severity severity, string text) => robot.Client.Bus.Announce(severity, EventSource, text);
}
