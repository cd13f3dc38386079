using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace GtgActors.EndToEnd.Tests.Web;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Hostile = "<img src=x onerror=alert(1)>\"'&amp;";

    private const string TwoCans = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 60">
          <path d="M0 0H30V20H0Z" fill="#ff0000"/>
          <path d="M50 60L75 5 100 60" fill="none" stroke="#0000ff"/>
        </svg>
        """;

    private const string Wave = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 20">
          <path d="M0 10Q25 0 50 10T100 10" fill="none" stroke="#0000ff"/>
        </svg>
        """;

    private readonly Site site = new();

    // The prompt for the second can holds the job back, so it cannot finish before a slow test has pressed Pause.
    [BrowserFact]
    public async Task An_upload_is_painted_through_a_fault_and_a_pause_and_its_picture_outlasts_the_service()
    {
        await site.ServeAsync(
            "--speed", "4", "--config", site.Folder.Write("c.conf", "runtime.simulator-changes-cans = false"));
        await using var user = await SignInAsync();
        await user.ChooseFileAsync("flag.svg", TwoCans);
        await user.PreviewedAsync();
        await Expect(user[".cans li"]).ToContainTextAsync(["#ff0000, fill cap", "#0000ff, outline cap"]);
        var previewed = await user.CoverAsync("#preview");
        await user.PressAsync("Paint");

        await user.SeesAsync("#prompts", "The next can is #ff0000");
        Assert.Equal(0, await user.CoverAsync());
        await user.OpenTabAsync("Break it");
        await user.PressAsync("It is mounted");
        await Wait.ForAsync(() => user.CoverAsync(), cover => cover > 0.01, "paint to land");
        await user.PressAsync("Winch error");
        await Expect(user["#tree li li:has-text('winch-1')"]).ToContainTextAsync("restart");
        await user.PressAsync("Pause");
        await user.SeesAsync("#now-state", "Paused");
        var paused = await user.CoverAsync();
        await user.Page.ReloadAsync();
        await user.SeesPaintAsync(paused);
        await user.SeesAsync("#events", "DRV_FAULT");
        await Expect(user[".chart .series-3"].Last).ToHaveAttributeAsync("d", new Regex("L"));
        await user.AssertAccessibleAsync();

        await user.PressAsync("Resume", "#now");
        await user.SeesAsync("#prompts", "The next can is #0000ff");
        await user.PressAsync("It is mounted");
        await user.SeesAsync("#now-state", "Completed");
        await user.SeesPaintAsync(previewed);

        await site.Service.SignalAsync("TERM");
        await user.SeesAsync("#lost", "No connection");
        var truth = PaintedStrokes.Read(site.Data).SelectMany(stroke => stroke).ToList();
        await site.ServeAsync();
        await user.SeesAsync("#link", "Live");
        await user.Page.ReloadAsync();
        await user.SeesPaintAsync(previewed);
        Assert.InRange(await user.PaintedShareAsync(truth), 0.95, 1);

        await user.OpenTabAsync("Queue");
        await user.ConfirmAsync("Clear picture");
        await user.SeesPaintAsync(0);
    }

    [BrowserFact]
    public async Task On_a_phone_the_robot_is_homed_jogged_and_stopped_and_a_silent_service_is_not_taken_for_live()
    {
        await site.ServeAsync("--speed", "5", "--unhomed");
        await using var user = await SignInAsync(isPhone: true);
        await user.SeesAsync("#prompts", "Hold the carriage at a known place, press Home");
        await user.PressAsync("Home…");
        await user.Page.GetByLabel("Home x").FillAsync("0.2");
        await user.ConfirmAsync("Home");
        await user.PressAsync("Jog up");
        await site.RobotAsync(robot => robot.Position is { X: > 0.18 and < 0.22, Y: > 0.08 and < 0.12 });
        await user.AssertAccessibleAsync();
        await StartAndStopACalibrationAsync(user);
        await user["#events"].ScrollIntoViewIfNeededAsync();
        await Expect(user.Button("E-stop")).ToBeInViewportAsync(new() { Ratio = 1 });

        // A stopped process keeps its connections open, as a dead network does.
        await Shell.RunAsync($"kill -STOP {site.Service.Id}");
        await user.SeesAsync("#lost", "The robot may still be moving");
        await user.SeesAsync("#stale", "Not live");
        await Expect(user["#paint"]).ToHaveCSSAsync("filter", "grayscale(1) opacity(0.4)");
        await user.Button("E-stop").TapAsync();
        await user.SeesAsync("#estop-problem", "not confirmed");
        await Shell.RunAsync($"kill -CONT {site.Service.Id}");

        await user.SeesAsync("#prompts", "The e-stop was pressed.");
        await Expect(user[".alarm:visible"]).ToHaveCountAsync(0);
        await user.PressAsync("Reset");
        await site.RobotAsync(robot => !robot.EmergencyStop);
    }

    [BrowserFact]
    public async Task By_keyboard_alone_a_word_is_placed_queued_and_stopped()
    {
        await site.ServeAsync("--unhomed");
        await using var user = await chromium.OpenAsync();
        var keys = user.Page.Keyboard;
        await user.Page.GotoAsync(site.Address);
        await Expect(user["#token"]).ToBeFocusedAsync();
        await keys.TypeAsync("wrong\n");
        await user.SeesAsync("#sign-in-problem", "refused");
        await keys.TypeAsync($"{site.Token}\n");
        await user.SeesAsync("#link", "Live");

        await TabToAsync(user, "#words");
        await keys.TypeAsync("I");
        await user.PreviewedAsync();
        await user.AssertAccessibleAsync();
        var whole = await user.CoverAsync("#preview");
        await TabToAsync(user, "#size");
        await keys.TypeAsync("0.5\n");
        await user.PreviewedAsync();
        await TabToAsync(user, "#handle", "Shift+Tab");
        foreach (var key in new[] { "ArrowRight", "ArrowRight", "ArrowUp", "+" })
            await keys.PressAsync(key);
        await user.PreviewedAsync();
        Assert.InRange(await user.CoverAsync("#preview"), whole / 100, whole / 4);
        await TabToAsync(user, "#speed-limit");
        await keys.PressAsync("ArrowLeft");
        await user.PreviewedAsync();
        await TabToAsync(user, "#submit");
        await keys.PressAsync("Enter");

        await Expect(user["#queue-tab"]).ToBeFocusedAsync();
        var placed = (await StoredRequestAsync()).Placement;
        Assert.Equal([0.55, 0.1, 0.05], [placed.Height, placed.Centre.X, placed.Centre.Y], Near(0.01));
        Assert.Equal(0.95, (await StoredRequestAsync()).SpeedLimit);
        await keys.PressAsync("ArrowRight");
        await Expect(user["#pad"]).ToBeVisibleAsync();
        await TabToAsync(user, "#estop", "Shift+Tab");
        await keys.PressAsync("Space");
        await site.RobotAsync(robot => robot.EmergencyStop);
    }

    [BrowserFact]
    public async Task A_dropped_file_is_dragged_no_farther_than_the_workspace_and_its_name_stays_text()
    {
        await site.ServeAsync("--unhomed");
        await using var user = await SignInAsync();
        Assert.Equal(site.Address, user.Page.Url);
        await user.SeesAsync("#prompts", "not homed");
        await user["#words"].FillAsync("<b>");
        await user.SeesAsync("#proposal", "has no '<'");
        await user.ChooseFileAsync($"{Hostile}.txt", "<script>alert(1)</script>");
        await user.SeesAsync("#proposal", $"{Hostile}.txt");
        await Expect(user["#submit"]).ToBeDisabledAsync();

        var dropped = await user.Page.EvaluateHandleAsync(
            "([name, svg]) => { const d = new DataTransfer(); d.items.add(new File([svg], name)); return d; }",
            new[] { $"{Hostile}.svg", TwoCans });
        await user["#wall"].DispatchEventAsync("drop", new { dataTransfer = dropped });
        await user.PreviewedAsync();
        await user["#grip"].DragToAsync(user["#handle"], new() { TargetPosition = new() { X = 230, Y = 140 } });
        await user.PreviewedAsync();
        await user["#handle"].DragToAsync(user["#side"]);
        await user.PressAsync("Paint");

        foreach (var place in new[] { "#jobs", "#now-name", "#events" })
            await user.SeesAsync(place, $"{Hostile}.svg");
        await Expect(user["main img:not(.brand img), main script"]).ToHaveCountAsync(0);
        var placed = (await StoredRequestAsync()).Placement;
        Assert.InRange(placed.Width, 0.05, 2);
        Assert.InRange(placed.Centre.X + (placed.Width / 2), 1.15, 1.25);
        await user.ConfirmAsync("Cancel");
        await user.SeesAsync("#jobs", "Cancelled");

        await user.OpenTabAsync("Break it");
        foreach (var fault in await user["#faults button"].AllAsync())
        {
            var answer = await user.Page.RunAndWaitForResponseAsync(() => fault.ClickAsync(), "**/*Fault");

            // An earlier fault may have taken the link down, but each request must be one that the service knows.
            var text = await answer.TextAsync();
            Assert.True(
                answer.Status is 200 or 503 || text.Contains("that is connected", StringComparison.Ordinal),
                $"{await fault.TextContentAsync()}: {text}");
        }
    }

    [BrowserFact]
    public async Task A_fleet_paints_a_mural_through_a_fault_of_one_robot_and_an_e_stop_of_all()
    {
        await site.ServeAsync(
            "--robots", "2", "--speed", "5",
            "--config", site.Folder.Write("c.conf", "runtime.simulator-changes-cans = false"));
        await using var user = await SignInAsync();
        await Expect(user[".carriage:visible"]).ToHaveCountAsync(2);
        await user.ChooseFileAsync("wave.svg", Wave);
        await user.PreviewedAsync();
        var previewed = await user.CoverAsync("#preview");
        await user.PressAsync("Paint");
        await user.SeesAsync("#prompts", "The next can is #0000ff");

        await user["#robots input"].Last.CheckAsync();
        await user.OpenTabAsync("Break it");
        await user.PressAsync("Crash the actor");
        await user.SeesAsync("#tree", "restart");
        await user.SeesAsync("#events", $"{await user["#robots input"].Last.GetAttributeAsync("aria-label")}/control");
        await user["#robots input"].First.CheckAsync();
        await Expect(user["#tree li li"]).ToHaveCountAsync(9);
        await Expect(user["#tree .restarts"]).ToHaveCountAsync(0);

        await user.PressAsync("E-stop");
        await Expect(user["#robots .badge"]).ToHaveTextAsync(["E-stopped", "E-stopped"]);
        await user.SeesAsync("#now-state", "Paused");
        await user.AssertAccessibleAsync();
        await user.PressAsync("Reset");
        await Expect(user["#robots"]).Not.ToContainTextAsync("E-stopped");
        await user.PressAsync("Resume", "#now");

        // Which robot asks for its can when depends on who has to make way.
        await Wait.ForAsync(
            async () =>
            {
                await user.Button("It is mounted").EvaluateAllAsync<object>("all => all.forEach(each => each.click())");
                return await user["#now-state"].TextContentAsync();
            },
            state => state == "Completed",
            "the mural");
        await user.SeesPaintAsync(previewed);
        await user.Page.ReloadAsync();
        await user.SeesPaintAsync(previewed);
        await user.SeesAsync("#events", "wave.svg: completed.");

        await user.OpenTabAsync("Queue");
        await user.ConfirmAsync("Clear picture");
        await user.SeesPaintAsync(0);
        await user.ChooseFileAsync("wave.svg", Wave);
        await user.OpenTabAsync("Compose");
        await user["#dry-run"].CheckAsync();
        await user.PressAsync("Move without paint");
        await user.SeesAsync("#now-name", "(dry run)");
        await user.SeesAsync("#now-state", "Completed");
        Assert.Equal(0, await user.CoverAsync());
    }

    [BrowserFact]
    public async Task The_report_has_four_plots_in_the_look_of_the_console_and_a_name_stays_text()
    {
        var input = site.Folder.Write($"{Hostile}.csv", Spiral.Csv(2));
        Assert.Equal(0, (await Site.RunHereAsync("paint", input, "--out", site.Folder.PathOf("out"))).Status);
        await using var user = await chromium.OpenAsync(isPhone: true);
        await user.Page.GotoAsync(new Uri(site.Folder.PathOf("out/report.html")).AbsoluteUri);

        await Expect(user["h1"]).ToHaveTextAsync($"{Hostile}.csv");
        await Expect(user["figcaption"]).ToContainTextAsync(["Paths", "Tracking", "Rotation", "Estimation"]);
        await Expect(user["body"]).ToHaveCSSAsync("background-color", "rgb(20, 22, 27)");
        await user.AssertAccessibleAsync();
    }

    public void Dispose() => site.Dispose();

    private static Func<double, double, bool> Near(double tolerance) => (a, b) => Math.Abs(a - b) <= tolerance;

    private static async Task StartAndStopACalibrationAsync(Visitor user)
    {
        await Expect(user.Button("Jog up")).ToBeEnabledAsync();
        await user.OpenTabAsync("Calibrate");
        await user.SeesAsync("#calibrate-state", "Not calibrated");
        await user.AssertAccessibleAsync();
        await user.ConfirmAsync("Start calibrating");
        await user.SeesAsync("#prompts", "Keep clear of the frame");
        await user.PressAsync("Stop", "#prompts");
        await user.SeesAsync("#calibrate-notes", "An operator stopped it. Nothing was changed.");
    }

    private static async Task TabToAsync(Visitor user, string selector, string key = "Tab")
    {
        for (var presses = 0; await user[$"{selector}:focus-visible"].CountAsync() == 0; presses++)
        {
            Assert.True(presses < 40, $"{key} does not reach {selector}.");
            await user.Page.Keyboard.PressAsync(key);
        }
    }

    private async Task<Visitor> SignInAsync(bool isPhone = false)
    {
        var user = await chromium.OpenAsync(isPhone);
        await user.SignInAsync(site);
        return user;
    }

    private async Task<PlanRequest> StoredRequestAsync()
    {
        var job = Assert.Single((await site.Api.Jobs.ListJobsAsync(new())).Jobs);
        return PlanRequest.Parser.ParseFrom(
            await File.ReadAllBytesAsync(Path.Combine(site.Data, "jobs", job.Id, "request.pb")));
    }
}
