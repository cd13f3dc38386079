using System.Net;
using System.Net.Sockets;
using System.Text;

namespace GtgActors.EndToEnd.Tests.Web;

public sealed class GuardTests(GuardTests.Served served) : IClassFixture<GuardTests.Served>
{
    private const string Status = "api/gtg.RobotService/GetStatus";

    private Site Site => served.Site;

    [LinuxTheory]
    [InlineData("Host", "localhost:1", 200)]
    [InlineData("Host", "[::1]", 200)]
    [InlineData("Host", "WALL.test", 200)]
    [InlineData("Host", "one.site.test", 200)]
    [InlineData("Host", "two.one.site.test", 403)]
    [InlineData("Host", "other.test", 403)]
    [InlineData("Host", "localhost.other.test", 403)]
    [InlineData("Host", "127.0.0.1.other.test", 403)]
    [InlineData("Origin", "http://other.test", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    public async Task Another_name_or_another_site_is_refused_even_with_the_token(string header, string value, int code)
    {
        Assert.Equal(code, (await SendAsync(Status, "{}", (header, value))).Code);
        Assert.Equal(code, (await SendAsync("", null, (header, value))).Code);
    }

    [LinuxFact]
    public async Task A_link_from_another_site_opens_the_page_and_monitors_may_use_any_name()
    {
        var cross = ("Sec-Fetch-Site", "cross-site");
        Assert.Equal(200, (await SendAsync("", null, cross, ("Sec-Fetch-Dest", "document"))).Code);
        Assert.Equal(403, (await SendAsync("", null, cross, ("Sec-Fetch-Dest", "iframe"))).Code);
        Assert.Equal(403, (await SendAsync(Status, "{}", cross, ("Sec-Fetch-Dest", "document"))).Code);
        Assert.Equal(200, (await SendAsync("metrics", null, ("Host", "other.test"))).Code);
        Assert.Equal(200, (await SendAsync("healthz", null, ("Host", "other.test"))).Code);
    }

    [LinuxFact]
    public async Task Only_the_files_of_the_page_need_no_token_and_piped_output_does_not_give_it_away()
    {
        using var page = await served.Http.GetAsync(Site.Address);
        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        Assert.StartsWith("default-src 'none'", page.Headers.GetValues("Content-Security-Policy").Single());
        var stranger = ("Authorization", "Bearer wrong");
        foreach (var path in new[] { Status, "api/gtg.ConsoleService/Look", $"{Status}?token={Site.Token}", "" })
            Assert.Equal(401, (await SendAsync(path, "{}", stranger, ("Cookie", $"gtg-token={Site.Token}"))).Code);
        Assert.Equal(401, (await SendAsync("js/..%2Ftoken", null, stranger)).Code);
        Assert.Equal($"The console is at {Site.Address}", await Site.Service.LineAsync("console"));
        Assert.DoesNotContain(Site.Token, Site.Service.Error);
    }

    [LinuxTheory]
    [InlineData("RobotService/Jog", "{", 400)]
    [InlineData("RobotService/Jog", "", 400)]
    [InlineData("RobotService/Jog", "null", 400)]
    [InlineData("RobotService/Jog", """{"by": {"x": "NaN"}}""", 400)]
    [InlineData("RobotService/Jog", """{"sideways": 1}""", 400)]
    [InlineData("RobotService/StreamEvents", "{}", 404)]
    [InlineData("ConsoleService/Preview", "{}", 400)]
    [InlineData("ConsoleService/Preview", """{"file": {"name": "a.svg", "content": "?"}}""", 400)]
    [InlineData("ConsoleService/GetSketch", """{"id": "../token"}""", 404)]
    public async Task A_bad_request_gets_its_cause(string method, string body, int code)
    {
        var answer = await SendAsync($"api/gtg.{method}", body);
        Assert.Equal(code, answer.Code);
        Assert.StartsWith("{\"error\":", answer.Body);
    }

    [LinuxTheory]
    [InlineData(1_100_000)]
    [InlineData(3_000_000)]
    public async Task An_upload_past_the_limit_is_refused(int bytes)
    {
        var body = $$$"""{"file": {"content": "{{{Convert.ToBase64String(new byte[bytes])}}}"}}""";
        var answer = await SendAsync("api/gtg.ConsoleService/Preview", body, ("Expect", "100-continue"));
        Assert.Equal(413, answer.Code);
        Assert.Contains("max-upload-mb", answer.Body);
    }

    [LinuxFact]
    public async Task A_form_is_refused_and_when_calls_are_at_their_limit_the_e_stop_still_gets_through()
    {
        Assert.Equal(415, (await SendAsync(Status, "{}", ("Content-Type", "text/plain"))).Code);

        // The service says "100 Continue" once it counts a call as under way, and these never send their bodies.
        using (TcpClient first = new("127.0.0.1", Site.Port), second = new("127.0.0.1", Site.Port))
        {
            foreach (var stream in new[] { first.GetStream(), second.GetStream() })
            {
                await stream.WriteAsync(Encoding.ASCII.GetBytes(
                    $"POST /{Status} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {Site.Token}\r\n"
                    + "Content-Type: application/json\r\nContent-Length: 1000000\r\nExpect: 100-continue\r\n\r\n"));
                await stream.ReadExactlyAsync(new byte[12]);

                // Enough to stay above Kestrel's least rate for as long as a test may take.
                await stream.WriteAsync(new byte[100_000]);
            }

            Assert.Equal(429, (await SendAsync(Status, "{}")).Code);
            Assert.Equal(200, (await SendAsync("api/gtg.RobotService/EmergencyStop", "{}")).Code);
        }

        await Wait.ForAsync(() => SendAsync("api/gtg.RobotService/Reset", "{}"), answer => answer.Code == 200, "room");
    }

    private async Task<(int Code, string Body)> SendAsync(
        string path, string? json, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new(json is null ? "GET" : "POST"), Site.Address + path);
        var all = new Dictionary<string, string>
        {
            ["Authorization"] = $"Bearer {Site.Token}",
            ["Content-Type"] = "application/json",
        };
        foreach (var (name, value) in headers)
            all[name] = value;
        all.Remove("Content-Type", out var type);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, type!);
        foreach (var (name, value) in all)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await served.Http.SendAsync(request);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <summary>One service for all these tests.</summary>
    public sealed class Served : IAsyncLifetime, IDisposable
    {
        private const string Settings = """
            service { max-upload-mb = 1, max-streams = 2, host-names = ["wall.test", "*.site.test"] }
            """;

        internal Site Site { get; } = new();

        internal HttpClient Http { get; } = new(
            new SocketsHttpHandler { UseProxy = false, UseCookies = false, Expect100ContinueTimeout = Wait.Patience });

        public Task InitializeAsync() => OperatingSystem.IsLinux()
            ? Site.ServeAsync("--config", Site.Folder.Write("c.conf", Settings))
            : Task.CompletedTask;

        public Task DisposeAsync() => Task.CompletedTask;

        public void Dispose()
        {
            Http.Dispose();
            Site.Dispose();
        }
    }
}
