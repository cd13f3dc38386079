using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1;

namespace GtgActors.EndToEnd.Tests;

[SupportedOSPlatform("linux")]
public sealed class AccessTests : IDisposable
{
    private readonly Site site = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    [LinuxFact]
    public async Task Everything_but_health_needs_the_token_which_only_its_owner_can_read()
    {
        await site.ServeAsync();
        using var stranger = GrpcChannel.ForAddress($"http://127.0.0.1:{site.Port + 1}", new() { HttpClient = http });

        Assert.Equal(
            UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Path.Combine(site.Data, "token")));
        Assert.Equal(HttpStatusCode.OK, (await GetAsync("/healthz")).StatusCode);
        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Grpc.Health.V1.Health.HealthClient(stranger).CheckAsync(new())).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await GetAsync("/metrics")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await GetAsync("/metrics", new string('0', 64))).StatusCode);
        var refused = await Assert.ThrowsAsync<RpcException>(
            async () => await new RobotService.RobotServiceClient(stranger).EmergencyStopAsync(new()));
        Assert.Equal(StatusCode.Unauthenticated, refused.StatusCode);
        Assert.False((await site.RobotAsync(robot => robot.Connected)).EmergencyStop);
    }

    [LinuxFact]
    public async Task Metrics_events_reflection_and_the_log_tell_of_a_job()
    {
        await site.ServeAsync(
            "--speed",
            "20",
            "--fault",
            "winch-error:3@1s",
            "--config",
            site.Folder.Write("c.conf", "service.log-format = json"));
        var id = await site.SubmitSpiralAsync(4);
        await site.JobAsync(id, job => job.State == JobState.Completed);

        var token = (await File.ReadAllTextAsync(site.Folder.PathOf("token"))).Trim();
        var metrics = await Wait.ForAsync(
            async () => await (await GetAsync("/metrics", token)).Content.ReadAsStringAsync(),
            text => text.Contains("gtg_jobs_finished"), "metrics");
        Assert.Matches("""gtg_device_restarts_total\{.*device="winch-3"\} 1""", metrics);

        using var events = site.Api.Robot.StreamEvents(new());
        Assert.True(await events.ResponseStream.MoveNext());
        while (events.ResponseStream.Current is not { Device: "winch-3", Severity: Severity.Warning })
            Assert.True(await events.ResponseStream.MoveNext().WaitAsync(Wait.Patience));

        using var reflection = new ServerReflection.ServerReflectionClient(site.Api.Invoker).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
        await reflection.ResponseStream.MoveNext();
        Assert.Contains(
            reflection.ResponseStream.Current.ListServicesResponse.Service,
            service => service.Name == "gtg.JobService");

        await site.Service.SignalAsync("TERM");
        Assert.Contains(
            site.Service.Error.Split('\n').Select(line => JsonNode.Parse(line)!),
            line => (string?)line["Device"] == "winch-3" && (string?)line["Job"] == id);
    }

    [LinuxFact]
    public async Task Bad_requests_and_those_past_a_limit_are_refused_with_their_cause()
    {
        var limits = "service { max-upload-mb = 1, max-streams = 1 }\nruntime.max-queued-jobs = 1";
        await site.ServeAsync("--unhomed", "--config", site.Folder.Write("limits.conf", limits));
        await site.SubmitSpiralAsync(3);
        await site.RobotAsync(robot => robot.Connected);

        (string[] Args, int Status, string Cause)[] cases =
        [
            (["job", "submit", "--text", "I"], 1, "max-queued-jobs"),
            (["job", "submit", site.Folder.Write("large.csv", new byte[3 << 20])], 2, "max-upload-mb"),
            (["job", "submit", "--text", "\u2603"], 2, "U+2603"),
            (["job", "show", "../token"], 2, "no job"),
            (["robot", "jog", "--to", "9,9"], 2, "outside the workspace"),
        ];
        foreach (var (args, status, cause) in cases)
        {
            var run = await site.RunAsync(args);
            Assert.Contains(cause, run.Error);
            Assert.Equal(status, run.Status);
        }

        using var first = site.Api.Robot.StreamTelemetry(new());
        await first.ResponseStream.MoveNext();
        Assert.Contains("max-streams", (await site.RunAsync("robot", "events")).Error);
    }

    [LinuxFact]
    public async Task A_port_or_a_data_folder_in_use_is_one_clear_error()
    {
        using (var taken = new TcpListener(IPAddress.Loopback, site.Port + 1))
        {
            taken.Start();
            await AssertRefusedAsync(1, "Give another --port.");
        }

        await site.ServeAsync();
        await AssertRefusedAsync(1, "in use by another gtg serve");
    }

    [LinuxFact]
    public async Task Beyond_loopback_it_needs_TLS_and_with_TLS_a_client_must_trust_it()
    {
        await AssertRefusedAsync(
            2, "service.tls.certificate", "--config", site.Folder.Write("open.conf", "service.bind = \"0.0.0.0\""));

        using var key = ECDsa.Create();
        var (request, names) =
            (new CertificateRequest("CN=robot", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        names.AddDnsName("robot.test");
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var pem = site.Folder.Write("robot.crt", certificate.ExportCertificatePem());
        var secret = site.Folder.Write("robot.key", key.ExportPkcs8PrivateKeyPem());
        var tls = $$"""service.tls { certificate = "{{pem}}", key = "{{secret}}" }""";
        site.Scheme = "https";
        await site.ServeAsync("--config", site.Folder.Write("tls.conf", tls));

        Assert.Contains("certificate", (await site.RunAsync("robot", "status")).Error);
        Assert.Equal(0, (await site.RunAsync("robot", "status", "--ca-file", pem)).Status);

        // The console answers to the certificate's names, and to no others.
        using var browser = new HttpClient(new HttpClientHandler
        {
            UseProxy = false,
            ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown!.Thumbprint == certificate.Thumbprint,
        });
        foreach (var (name, code) in new[] { ("robot.test", HttpStatusCode.OK), ("x.test", HttpStatusCode.Forbidden) })
        {
            browser.DefaultRequestHeaders.Host = name;
            Assert.Equal(code, (await browser.GetAsync(site.Address)).StatusCode);
        }
    }

    public void Dispose()
    {
        http.Dispose();
        site.Dispose();
    }

    private async Task AssertRefusedAsync(int status, string cause, params string[] args)
    {
        var refused = site.Launch([], args);
        Assert.Equal(status, await refused.ExitAsync());
        Assert.Contains(cause, Assert.Single(refused.Error.Split('\n')));
    }

    private async Task<HttpResponseMessage> GetAsync(string path, string? token = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://127.0.0.1:{site.Port}{path}");
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        return await http.SendAsync(request);
    }
}
