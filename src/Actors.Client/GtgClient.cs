using System.Net.Security;
using System.Runtime.CompilerServices;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Client;

/// <summary>A client of <c>gtg serve</c>, for one robot or a fleet. Any number of threads may share one.</summary>
/// <remarks>
/// A request that the service declines throws <see cref="RefusedException"/>. A call that fails in any other way, as
/// when the service cannot be reached or does not accept the token, throws <see cref="RpcException"/>. Cancelling a
/// call throws <see cref="OperationCanceledException"/>, and stops neither a job nor the robot.
/// </remarks>
public sealed class GtgClient : IDisposable
{
    private readonly GrpcChannel channel;

    /// <summary>Makes a client, which connects at its first call.</summary>
    /// <param name="options">The address and the token. Later changes to it have no effect.</param>
    /// <exception cref="RefusedException">The options have no token.</exception>
    public GtgClient(GtgClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var token = options.Token ?? throw Refused.BadInput("Give the service's token in the options.").ToException();
        var robot = options.RobotName;
        var handler = new SocketsHttpHandler
        {
            // A proxy would carry a call to loopback, and so its token, across a network.
            UseProxy = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            SslOptions = new SslClientAuthenticationOptions
            {
                CertificateChainPolicy = options.TrustedCertificates is { } trusted ? TrustingOnly(trusted) : null,
            },
        };
        channel = GrpcChannel.ForAddress(
            options.Address, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = null });
        Invoker = channel.Intercept(headers =>
        {
            // The headers may be a caller's, who may use them again or for another service.
            Metadata own = [.. headers, new("authorization", $"Bearer {token}")];
            if (robot is not null)
                own.Add(Rpc.RobotHeader, robot);
            return own;
        });
    }

    /// <summary>Makes calls with this client's token and robot name, for any generated gRPC client.</summary>
    public CallInvoker Invoker { get; }

    /// <summary>The generated client of the job queue.</summary>
    public JobService.JobServiceClient Jobs => new(Invoker);

    /// <summary>The generated client of the robot: homing, jogs, resets, telemetry and events.</summary>
    public RobotService.RobotServiceClient Robot => new(Invoker);

    /// <summary>The generated client of a fleet: its status, and each robot's part in a mural.</summary>
    public MuralService.MuralServiceClient Murals => new(Invoker);

    /// <summary>Reads the service's refusal out of a failed call of a generated client.</summary>
    /// <param name="error">What the call threw.</param>
    /// <returns>The refusal, or null if the call failed in another way.</returns>
    public static RefusedException? RefusalOf(RpcException error)
    {
        ArgumentNullException.ThrowIfNull(error);
        var status = error.Status;
        if (status.StatusCode == StatusCode.ResourceExhausted
            && status.Detail.Contains("message size", StringComparison.Ordinal))
            return new(Reason.BadInput, "The input is larger than the service's limit, service.max-upload-mb.");

        // Only a status that was made on this side, for a broken connection, has an exception.
        var reason = Rpc.ReasonOf(status.StatusCode);
        return status.DebugException is null && reason != Reason.Unspecified ? new(reason, status.Detail) : null;
    }

    /// <summary>Has the service plan a job and queue it.</summary>
    /// <param name="request">What to paint. With a <c>RequestId</c>, a repeat returns the first job.</param>
    /// <param name="cancellationToken">Ends the wait. The job may have been stored all the same.</param>
    /// <returns>The job, once it is stored.</returns>
    public Task<Job> SubmitJobAsync(SubmitJobRequest request, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.SubmitJobAsync, request, cancellationToken);

    /// <summary>Lists the jobs.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The jobs, oldest first.</returns>
    public async Task<IReadOnlyList<Job>> ListJobsAsync(CancellationToken cancellationToken = default) =>
        (await CallAsync(Jobs.ListJobsAsync, new ListJobsRequest(), cancellationToken).ConfigureAwait(false)).Jobs;

    /// <summary>Gets one job.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job as it is now.</returns>
    public Task<Job> GetJobAsync(string id, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.GetJobAsync, new GetJobRequest { Id = id }, cancellationToken);

    /// <summary>Follows a job until it is over.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the watch.</param>
    /// <returns>The job now and whenever it changes, at most ten times a second. The last one is over.</returns>
    public async IAsyncEnumerable<Job> WatchJobAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        using var call = Jobs.WatchJob(new GetJobRequest { Id = id }, cancellationToken: cancellationToken);
        var jobs = call.ResponseStream;
        while (await AnswerAsync(jobs.MoveNext(cancellationToken), cancellationToken).ConfigureAwait(false))
            yield return jobs.Current;
    }

    /// <summary>Pauses a job: the can closes on the path, and the robot holds.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the pause is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> PauseJobAsync(string id, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.PauseJobAsync, new PauseJobRequest { Id = id }, cancellationToken);

    /// <summary>Resumes a paused job, or says that the can which it waits for is mounted.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored.</returns>
    public Task<Job> ResumeJobAsync(string id, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.ResumeJobAsync, new ResumeJobRequest { Id = id }, cancellationToken);

    /// <summary>Stops a job for good.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> CancelJobAsync(string id, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.CancelJobAsync, new CancelJobRequest { Id = id }, cancellationToken);

    /// <summary>Says that the can ran dry: the job stops, waits for a fresh can, and paints a stretch again.</summary>
    /// <param name="id">The job's id.</param>
    /// <param name="by">How far to go back, in the plan's time.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The job, once the request is stored. The robot still moves while <c>Stopping</c> is true.</returns>
    public Task<Job> RewindJobAsync(string id, TimeSpan by, CancellationToken cancellationToken = default) =>
        CallAsync(Jobs.RewindJobAsync, new RewindJobRequest { Id = id, Seconds = by.TotalSeconds }, cancellationToken);

    /// <summary>Gets the robot's status. In a fleet, <see cref="GtgClientOptions.RobotName"/> says whose.</summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The status now.</returns>
    public Task<RobotStatus> GetStatusAsync(CancellationToken cancellationToken = default) =>
        CallAsync(Robot.GetStatusAsync, new GetStatusRequest(), cancellationToken);

    /// <summary>
    /// Latches the robot's e-stop, which <c>Robot.ResetAsync</c> clears. Where several robots of a fleet could be
    /// meant, all of them stop. It does not replace a hard-wired e-stop.
    /// </summary>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <returns>The robot's status after the stop.</returns>
    public Task<RobotStatus> EmergencyStopAsync(CancellationToken cancellationToken = default) =>
        CallAsync(Robot.EmergencyStopAsync, new EmergencyStopRequest(), cancellationToken);

    /// <summary>Closes the connection, and ends the calls that are under way.</summary>
    public void Dispose() => channel.Dispose();

    private static X509ChainPolicy TrustingOnly(X509Certificate2Collection certificates)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(certificates);
        return policy;
    }

    private static async Task<TAnswer> CallAsync<TRequest, TAnswer>(
        Func<TRequest, CallOptions, AsyncUnaryCall<TAnswer>> method, TRequest request, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(request);
        using var call = method(request, new CallOptions(cancellationToken: cancellation));
        return await AnswerAsync(call.ResponseAsync, cancellation).ConfigureAwait(false);
    }

    private static async Task<T> AnswerAsync<T>(Task<T> answer, CancellationToken cancellation)
    {
        try
        {
            return await answer.ConfigureAwait(false);
        }
        catch (RpcException error) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The call was cancelled.", error, cancellation);
        }
        catch (RpcException error) when (RefusalOf(error) is { } refusal)
        {
            throw refusal;
        }
    }
}
