using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Host.Chaos.Fleets;
using GtgActors.Host.Simulated;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation.Painting;

namespace GtgActors.Host.Tests.Compatibility;

public sealed class StoredMessageTests : IAsyncLifetime, IDisposable
{
    // Every row of a journal holds this number beside its manifest.
    private const int SerializerId = 6238;

    private readonly ActorHost host = new(AkkaConfig.Lockstep, (_, _, _) => throw new NotSupportedException());
    private readonly SimulatedFleet fleet = new(
        FleetSettings.Row(2, SettingsFile.Defaults), seed: 1, new Wall(0, 0, Wall.PixelSize, Wall.PixelSize));

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await host.DisposeAsync();

    public void Dispose() => fleet.Dispose();

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Every_manifest_in_the_journals_of_a_release_still_names_a_message(string version)
    {
        var manifests = File.ReadAllLines(new Release(version).PathOf("journal-manifests.txt"));

        // An empty message is stored as its CRC-32 alone, which is zero.
        var messages = manifests.Select(manifest =>
            (IMessage)host.System.Serialization.Deserialize(new byte[sizeof(uint)], SerializerId, manifest));

        Assert.NotEmpty(manifests);
        Assert.Equal(manifests, messages.Select(message => message.Descriptor.FullName));
    }

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task The_mural_plan_of_a_release_is_still_painted(string version)
    {
        var bench = await StartFleetAsync();

        var mural = await bench.AskAsync<Mural>(new AddMural { Id = "old", Plan = PlanOf(new Release(version)) });
        while (!mural.IsOver && bench.TimeMs < 300_000)
        {
            var untilMs = bench.TimeMs + 1000;
            await bench.RunUntilAsync(() => bench.TimeMs >= untilMs);
            mural = await bench.AskAsync<Mural>(new GetMuralRequest { Id = "old" });
        }

        Assert.Equal(JobState.Completed, mural.State);
        Assert.NotEmpty(mural.Tasks);
        Assert.Empty(fleet.Collisions.Collisions);
    }

    [Fact]
    public async Task A_mural_plan_of_an_unknown_format_is_refused_and_not_queued()
    {
        var bench = await StartFleetAsync();
        var plan = PlanOf(Release.All.First());
        plan.FormatVersion = 99;

        var refusal = await Assert.ThrowsAsync<RefusedException>(
            () => bench.AskAsync<Mural>(new AddMural { Id = "new", Plan = plan }));

        Assert.Contains("has format 99; this release reads formats 1 to", refusal.Message, StringComparison.Ordinal);
        Assert.Empty((await bench.AskAsync<ListMuralsResponse>(new ListMuralsRequest())).Murals);
    }

    private MuralPlan PlanOf(Release release) => MuralPlan.Parser.ParseFrom(File.ReadAllBytes(release.Recorded(
        "mural-plan.pb", path => File.WriteAllBytes(path, TrialMural.Plan(0, fleet.Fleet).ToByteArray()))));

    private async Task<FleetBench> StartFleetAsync()
    {
        var bench = new FleetBench(host, SettingsFile.Defaults, fleet, seed: 1);
        await bench.StartAsync();
        await bench.RunUntilAsync(() => bench.TimeMs >= 1000);
        return bench;
    }
}
