using System.Diagnostics.CodeAnalysis;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using Part = GtgActors.Protos.CheckRequest.Types.Part;

namespace GtgActors.Testing.Tests;

/// <summary>What bring-up says of a robot that is wrongly built or wrongly asked.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit disposes it through IAsyncLifetime.")]
public sealed class BringUpTests : IAsyncLifetime
{
    private readonly Settings settings = SettingsFile.Defaults;
    private readonly ActorHost host = new(AkkaConfig.Lockstep, (_, _, _) => throw new InvalidOperationException());
    private Wall wall = null!;
    private Harness harness = null!;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await host.DisposeAsync();
        harness?.World.Dispose();
    }

    [Theory]
    [InlineData("drive-reboot:2@0s+60s", Part.Drive, 3, "heard from its drive. It must be node 2 on CAN bus 2")]
    [InlineData("winch-error:1@0s+60s", Part.Drive, 1, "motor DRV_FAULT")]
    [InlineData("cable-break:4@0s", Part.Direction, 4, "Winch 4: its cable never came taut")]
    [InlineData("encoder-freeze:2@0s+60s", Part.Direction, 2, "Winch 2: it does not turn freely")]
    [InlineData("spray-battery@0s", Part.Puff, 0, "The actuator does not answer")]
    internal async Task A_check_names_the_part_that_is_broken(string fault, Part part, uint winch, string finding)
    {
        await StartAsync();
        harness.Hosts[0].Robot.Inject(ScheduledFault.Parse(fault).Fault);
        await WaitAsync(200);

        Assert.Contains(finding, await RefusalAsync(new CheckRequest { Part = part, Winch = winch }));
    }

    [Fact]
    public async Task Swapped_buses_are_told_from_a_dead_drive()
    {
        settings.Simulation.Drive.BusesSwapped = true;
        await StartAsync();

        Assert.Contains("node 2 and node 3 spoke on its bus",
            await RefusalAsync(new CheckRequest { Part = Part.Drive, Winch = 1 }));
    }

    [Theory]
    [InlineData(false, true, "to true")]
    [InlineData(true, false, "to false")]
    public async Task A_reversed_winch_is_named_with_the_setting_that_mends_it(bool believed, bool wired, string remedy)
    {
        (settings.Robot.Winch.Reversed[2], settings.Simulation.Winch.Reversed[2]) = (believed, wired);
        await StartAsync();

        var finding = await RefusalAsync(new CheckRequest { Part = Part.Direction, Winch = 3 });

        Assert.Contains($"entry 3 of robot.winch.reversed {remedy}", finding);
        Assert.Equal(1, harness.Hosts[0].Robot.Now.ArmedWinches);
    }

    [Fact]
    public async Task A_new_drive_asks_for_calibration_and_then_works()
    {
        settings.Simulation.Drive.Calibrated = false;
        await StartAsync();
        var check = new CheckRequest { Part = Part.Direction, Winch = 4 };
        Assert.Contains("calibrate-motors", await RefusalAsync(check));

        await harness.AskAsync<Done>(new CalibrateMotorRequest { Winch = 4 });
        await harness.AskAsync<Done>(check);
    }

    [Fact]
    public async Task A_calibration_that_fails_gives_the_drives_reason_by_name()
    {
        await StartAsync();
        harness.Hosts[0].Robot.Inject(ScheduledFault.Parse("encoder-slip:1@0s+20s=1").Fault);

        Assert.Contains("encoder CPR_POLEPAIRS_MISMATCH", await RefusalAsync(new CalibrateMotorRequest { Winch = 1 }));
    }

    [Fact]
    public async Task A_robot_that_holds_its_carriage_is_not_calibrated_probed_or_puffed()
    {
        await StartAsync();
        await harness.AskAsync<Done>(new HomeRequest());
        IMessage[] requests =
        [
            new CalibrateMotorRequest { Winch = 1 },
            new CheckRequest { Part = Part.Direction, Winch = 2 },
            new CheckRequest { Part = Part.Puff },
        ];

        foreach (var request in requests)
            Assert.Contains("under tension", await RefusalAsync(request));
        Assert.Equal((Mode.Holding, 0), (harness.Hosts[0].Robot.LastTelemetry!.Mode, wall.Strokes.Count));
    }

    [Fact]
    public async Task Measured_cables_home_the_robot_where_it_is_unless_one_is_wrong()
    {
        await StartAsync(new Vec2 { X = 0.5, Y = -0.3 });
        Assert.Contains("not homed", await RefusalAsync(new JogRequest { To = new Vec2() }));
        Assert.Contains("fit no place",
            await RefusalAsync(new HomeRequest { Lengths = { 1.263, 1.728, 2.416, 2.209 } }));

        await harness.AskAsync<Done>(new HomeRequest { Lengths = { 1.263, 1.728, 2.416, 2.109 } });
        await harness.AskAsync<Done>(new JogRequest { To = new Vec2() });

        Assert.InRange(double.Hypot(harness.Hosts[0].Robot.Now.X, harness.Hosts[0].Robot.Now.Y), 0, 0.01);
    }

    [Fact]
    public async Task A_request_that_makes_no_sense_arms_nothing()
    {
        await StartAsync();
        IMessage[] requests =
        [
            new CheckRequest(), new CheckRequest { Part = Part.Drive, Winch = 5 }, new CalibrateMotorRequest(),
            new TensionRequest { Torque = double.NaN }, new TensionRequest { Torque = 2 },
            new HomeRequest { Lengths = { 1, 2 } },
        ];

        foreach (var request in requests)
        {
            var refusal = await Assert.ThrowsAsync<RefusedException>(() => harness.AskAsync<Done>(request));
            Assert.Equal(Refused.Types.Reason.BadInput, refusal.Reason);
        }

        Assert.Equal(0, harness.Hosts[0].Robot.Now.ArmedWinches);
    }

    private async Task StartAsync(Vec2? clampedAt = null)
    {
        wall = Wall.Around(settings.Robot);
        var world = new SimulatedWorld(settings, clampedAt ?? new(), 1, wall, isHomed: false);
        harness = new Harness(host, settings, world);
        await harness.StartAsync();
        await harness.AskAsync<ListJobsResponse>(new ListJobsRequest());
        await WaitAsync(500);
    }

    private Task WaitAsync(int ms)
    {
        var endMs = harness.TimeMs + ms;
        return harness.RunUntilAsync(() => harness.TimeMs >= endMs);
    }

    private async Task<string> RefusalAsync(IMessage request) =>
        (await Assert.ThrowsAsync<RefusedException>(() => harness.AskAsync<Done>(request))).Message;
}
