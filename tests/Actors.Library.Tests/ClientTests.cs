using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using GtgActors.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using static GtgActors.Library.Tests.Samples;

namespace GtgActors.Library.Tests;

/// <summary>The client against a stand-in for the service. The end-to-end tests run it against the real one.</summary>
public sealed class ClientTests
{
    [Theory]
    [InlineData("http://robot.invalid:8641", "in the clear")]
    [InlineData("http://192.0.2.1:8641", "in the clear")]
    [InlineData("http://localhost.invalid", "in the clear")]
    [InlineData("ftp://127.0.0.1", "not a gRPC address")]
    [InlineData("robot", "not a gRPC address")]
    public void An_address_that_is_neither_https_nor_loopback_is_refused(string address, string words) =>
        AssertBadInput(words, () => new GtgClientOptions { Address = new Uri(address, UriKind.RelativeOrAbsolute) });

    [Fact]
    public void A_token_is_required_and_headers_must_be_one_word()
    {
        AssertBadInput("token", () => new GtgClient(new GtgClientOptions()));
        AssertBadInput("not a token", () => new GtgClientOptions { Token = "a\nb" });
        AssertBadInput("name of a robot", () => new GtgClientOptions { RobotName = "left robot" });
    }

    [Fact]
    public async Task Each_call_sends_its_request_with_the_token_and_the_name_of_the_robot()
    {
        await using var service = await StartAsync();
        using var client = new GtgClient(
            new() { Address = AddressOf(service), Token = "secret\n", RobotName = "left" });

        Job[] answers =
        [
            await client.SubmitJobAsync(new() { RequestId = "7" }), await client.GetJobAsync("7"),
            await client.PauseJobAsync("7"), await client.ResumeJobAsync("7"), await client.CancelJobAsync("7"),
            await client.RewindJobAsync("7", TimeSpan.FromSeconds(20)), .. await client.ListJobsAsync(),
        ];

        Assert.Equal(
            ["submit 7", "get 7", "pause 7", "resume 7", "cancel 7", "rewind 7 20", "list"],
            answers.Select(job => job.Id));
        Assert.All(answers, job => Assert.Equal("Bearer secret for left", job.Name));
        Assert.False((await client.GetStatusAsync()).EmergencyStop);
        Assert.True((await client.EmergencyStopAsync()).EmergencyStop);
    }

    [Fact]
    public async Task The_token_is_not_left_in_the_headers_of_a_caller()
    {
        await using var service = await StartAsync();
        using var client = new GtgClient(new() { Address = AddressOf(service), Token = "secret" });
        var headers = new Metadata();

        await client.Jobs.GetJobAsync(new() { Id = "7" }, headers);

        Assert.Empty(headers);
    }

    [Fact]
    public async Task A_refusal_keeps_its_reason_and_any_other_failure_stays_an_RpcException()
    {
        await using var service = await StartAsync();
        using var client = new GtgClient(new() { Address = AddressOf(service), Token = "secret" });

        await AssertRefusedAsync(Reason.NotFound, "No such job.", () => client.GetJobAsync("missing"));
        await AssertRefusedAsync(
            Reason.NotFound, "No such job.", () => client.WatchJobAsync("missing").ToListAsync().AsTask());
        await AssertRefusedAsync(
            Reason.BadInput, "larger than", () => client.SubmitJobAsync(new() { RequestId = new string('x', 2000) }));
        await service.StopAsync();
        await Assert.ThrowsAsync<RpcException>(() => client.GetJobAsync("7"));
    }

    [Fact]
    public async Task A_watch_ends_with_its_job_or_when_it_is_cancelled()
    {
        await using var service = await StartAsync();
        using var client = new GtgClient(new() { Address = AddressOf(service), Token = "secret" });
        using var cancellation = new CancellationTokenSource();

        Assert.Equal(
            [JobState.Painting, JobState.Completed],
            (await client.WatchJobAsync("7").ToListAsync()).Select(job => job.State));
        await Assert.ThrowsAsync<OperationCanceledException>(async () =>
        {
            await foreach (var _ in client.WatchJobAsync("endless", cancellation.Token))
                await cancellation.CancelAsync();
        });
    }

    [Fact]
    public async Task Over_https_only_the_given_certificate_is_trusted()
    {
        using var own = SelfSigned();
        using var other = SelfSigned();
        await using var service = await StartAsync(own);
        GtgClient Trusting(X509Certificate2 certificate) =>
            new(new() { Address = AddressOf(service), Token = "secret", TrustedCertificates = [certificate] });
        using var right = Trusting(own);
        using var wrong = Trusting(other);

        Assert.Equal("get 7", (await right.GetJobAsync("7")).Id);
        await Assert.ThrowsAsync<RpcException>(() => wrong.GetJobAsync("7"));
    }

    private static Uri AddressOf(WebApplication service) => new(service.Urls.Single());

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=gtg", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private static async Task<WebApplication> StartAsync(X509Certificate2? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listener =>
        {
            listener.Protocols = HttpProtocols.Http2;
            if (certificate is not null)
                listener.UseHttps(certificate);
        }));
        builder.Services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = 1000);
        var service = builder.Build();
        service.MapGrpcService<EchoedJobs>();
        service.MapGrpcService<StoppableRobot>();
        await service.StartAsync();
        return service;
    }

    private sealed class StoppableRobot : RobotService.RobotServiceBase
    {
        public override Task<RobotStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
            Task.FromResult(new RobotStatus());

        public override Task<RobotStatus> EmergencyStop(EmergencyStopRequest request, ServerCallContext context) =>
            Task.FromResult(new RobotStatus { EmergencyStop = true });
    }

    /// <summary>Answers with a job whose id is the request, and whose name is the headers.</summary>
    private sealed class EchoedJobs : JobService.JobServiceBase
    {
        public override Task<Job> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
            Echo($"submit {request.RequestId}", context);

        public override Task<Job> GetJob(GetJobRequest request, ServerCallContext context) => request.Id == "missing"
            ? throw new RpcException(new Status(StatusCode.NotFound, "No such job."))
            : Echo($"get {request.Id}", context);

        public override Task<Job> PauseJob(PauseJobRequest request, ServerCallContext context) =>
            Echo($"pause {request.Id}", context);

        public override Task<Job> ResumeJob(ResumeJobRequest request, ServerCallContext context) =>
            Echo($"resume {request.Id}", context);

        public override Task<Job> CancelJob(CancelJobRequest request, ServerCallContext context) =>
            Echo($"cancel {request.Id}", context);

        public override Task<Job> RewindJob(RewindJobRequest request, ServerCallContext context) =>
            Echo($"rewind {request.Id} {request.Seconds}", context);

        public override async Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
            new() { Jobs = { await Echo("list", context) } };

        public override async Task WatchJob(
            GetJobRequest request, IServerStreamWriter<Job> responseStream, ServerCallContext context)
        {
            await GetJob(request, context);
            await responseStream.WriteAsync(new Job { State = JobState.Painting });
            if (request.Id == "endless")
                await Task.Delay(Timeout.Infinite, context.CancellationToken);
            await responseStream.WriteAsync(new Job { State = JobState.Completed });
        }

        private static Task<Job> Echo(string request, ServerCallContext context)
        {
            var headers = context.RequestHeaders;
            var name = $"{headers.GetValue("authorization")} for {headers.GetValue("gtg-robot")}";
            return Task.FromResult(new Job { Id = request, Name = name });
        }
    }
}
