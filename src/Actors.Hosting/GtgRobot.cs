using System.Runtime.CompilerServices;
using Google.Protobuf;
using GtgActors.Motion.Clients;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Hosting;

/// <summary>A robot whose actors run in this application. Any number of threads may share one.</summary>
/// <remarks>
/// A request that the robot declines throws <see cref="RefusedException"/>, with the reason <c>Unavailable</c> while
/// the actor that should answer is restarting, and once the application has stopped. Cancelling a call stops neither a
/// job nor the robot.
/// </remarks>
public sealed class GtgRobot
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ConfirmationTime = TimeSpan.FromSeconds(2);

    private readonly RobotClient robot;
    private readonly Task systemEnded;

    internal GtgRobot(RobotClient robot, Task systemEnded)
    {
        this.robot = robot;
        this.systemEnded = systemEnded;
    }

    /// <summary>Plans a job and queues it.</summary>
    /// <param name="request">What to paint. With a <c>RequestId</c>, a repeat returns the first job.</param>
    /// <param name="cancellationToken">Abandons the job if it is still being planned.</param>
    /// <returns>The job, once it is stored.</returns>
    public Task<Job> SubmitJobAsync(SubmitJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return CallAsync(() => robot.SubmitAsync(request.Clone(), cancellationToken));
    }

    /// <summary>Lists the jobs.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The jobs, oldest first.</returns>
    public async Task<IReadOnlyList<Job>> ListJobsAsync(CancellationToken cancellationToken = default) =>
        (await AskAsync<ListJobsResponse>(new ListJobsRequest(), cancellationToken).ConfigureAwait(false)).Jobs;

    /// <summary>Gets one job.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job as it is now.</returns>
    public Task<Job> GetJobAsync(string id, CancellationToken cancellationToken = default) =>
        AskAsync<Job>(new GetJobRequest { Id = id }, cancellationToken);

    /// <summary>Follows a job until it is over, through any restart of the robot's actors.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the watch.</param>
    /// <returns>The job now and whenever it changes, at most ten times a second. The last one is over.</returns>
    public async IAsyncEnumerable<Job> WatchJobAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        Job? last = null;
        while (true)
        {
            if (await GetJobUnlessRestartingAsync(id, cancellationToken).ConfigureAwait(false) is { } job
                && !job.Equals(last))
            {
                last = job;
                yield return job.Clone();
                if (job.IsOver)
                    yield break;
            }

            await Task.Delay(WatchInterval, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Pauses a job: the can closes on the path, and the robot holds.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the pause is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> PauseJobAsync(string id, CancellationToken cancellationToken = default) =>
        AskAsync<Job>(new PauseJobRequest { Id = id }, cancellationToken);

    /// <summary>Resumes a paused job, or says that the can which it waits for is mounted.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored.</returns>
    public Task<Job> ResumeJobAsync(string id, CancellationToken cancellationToken = default) =>
        AskAsync<Job>(new ResumeJobRequest { Id = id }, cancellationToken);

    /// <summary>Stops a job for good.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> CancelJobAsync(string id, CancellationToken cancellationToken = default) =>
        AskAsync<Job>(new CancelJobRequest { Id = id }, cancellationToken);

    /// <summary>Says that the can ran dry: the job stops, waits for a fresh can, and paints a stretch again.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="by">How far to go back, in the plan's time.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> RewindJobAsync(string id, TimeSpan by, CancellationToken cancellationToken = default) =>
        AskAsync<Job>(new RewindJobRequest { Id = id, Seconds = by.TotalSeconds }, cancellationToken);

    /// <summary>Gets the robot's status.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The status now.</returns>
    public Task<RobotStatus> GetStatusAsync(CancellationToken cancellationToken = default) =>
        AskAsync<RobotStatus>(new GetStatusRequest(), cancellationToken);

    /// <summary>Latches the e-stop, until <see cref="ResetAsync"/>. It does not replace a hard-wired e-stop.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>
    /// The status once the firmware has confirmed the stop with the mode <c>emergency_stop</c>, or as it stands if the
    /// robot is disconnected or slow to confirm.
    /// </returns>
    public Task<RobotStatus> EmergencyStopAsync(CancellationToken cancellationToken = default) => ConfirmAsync(
        new EmergencyStopRequest(),
        status => status is { EmergencyStop: true, Mode: "emergency_stop" or "disconnected" },
        cancellationToken);

    /// <summary>Clears an e-stop, and gives failed devices another try. It moves nothing.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The status once the e-stop is clear, or as it stands if the robot is slow to confirm.</returns>
    public Task<RobotStatus> ResetAsync(CancellationToken cancellationToken = default) =>
        ConfirmAsync(new ResetRequest(), status => !status.EmergencyStop, cancellationToken);

    /// <summary>Takes up the slack and zeroes the cables, while someone holds the carriage at a known place.</summary>
    /// <param name="request">The place, or the cables' measured lengths.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The status once the robot holds the carriage.</returns>
    public async Task<RobotStatus> HomeAsync(HomeRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        await AskAsync<Done>(request.Clone(), cancellationToken).ConfigureAwait(false);
        return await GetStatusAsync(cancellationToken).ConfigureAwait(false);
    }

    private Task<T> AskAsync<T>(IMessage request, CancellationToken cancellation)
        where T : IDeepCloneable<T> => CallAsync(() => robot.AskAsync<T>(request, cancellation));

    private async Task<T> CallAsync<T>(Func<Task<T>> call)
        where T : IDeepCloneable<T>
    {
        var first = systemEnded.IsCompleted ? null : await Task.WhenAny(call(), systemEnded).ConfigureAwait(false);
        if (first == systemEnded || first is not Task<T> answer)
            throw Refused.Unavailable("The robot's actor system has stopped.").ToException();

        // An answer shares parts with the actors' state, so the caller gets a copy.
        return (await answer.ConfigureAwait(false)).Clone();
    }

    private async Task<Job?> GetJobUnlessRestartingAsync(string id, CancellationToken cancellation)
    {
        try
        {
            return await GetJobAsync(id, cancellation).ConfigureAwait(false);
        }
        catch (RefusedException refused) when (refused.Reason == Reason.Unavailable && !systemEnded.IsCompleted)
        {
            return null;
        }
    }

    private async Task<RobotStatus> ConfirmAsync(
        IMessage request, Func<RobotStatus, bool> showsEffect, CancellationToken cancellation)
    {
        await AskAsync<Done>(request, cancellation).ConfigureAwait(false);
        var deadline = DateTime.UtcNow + ConfirmationTime;
        while (true)
        {
            var status = await GetStatusAsync(cancellation).ConfigureAwait(false);
            if (showsEffect(status) || DateTime.UtcNow > deadline)
                return status;
            await Task.Delay(10, cancellation).ConfigureAwait(false);
        }
    }
}
