using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;
using GtgActors.Testing.Chaos;

namespace GtgActors.Host.Tests.Compatibility;

public sealed class StoredMessageTests : IAsyncLifetime, IDisposable
{
    // Every row of a journal holds this number beside its manifest.
    private const int SerializerId = 6238;

    private readonly ActorHost host = new(AkkaConfig.Lockstep, (_, _, _) => throw new NotSupportedException());
    private readonly SimulatedWorld fleet = new(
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
        var harness = await StartFleetAsync();

        var mural = await harness.AskAsync<Mural>(new AddMural { Id = "old", Plan = PlanOf(new Release(version)) });
        while (!mural.IsOver && harness.TimeMs < 300_000)
        {
            var untilMs = harness.TimeMs + 1000;
            await harness.RunUntilAsync(() => harness.TimeMs >= untilMs);
            mural = await harness.AskAsync<Mural>(new GetMuralRequest { Id = "old" });
        }

        Assert.Equal(JobState.Completed, mural.State);
        Assert.NotEmpty(mural.Tasks);
        Assert.Empty(fleet.Collisions.Collisions);
    }

    [Fact]
    public async Task A_mural_plan_of_an_unknown_format_is_refused_and_not_queued()
    {
        var harness = await StartFleetAsync();
        var plan = PlanOf(Release.All.First());
        plan.FormatVersion = 99;

        var refusal = await Assert.ThrowsAsync<RefusedException>(
            () => harness.AskAsync<Mural>(new AddMural { Id = "new", Plan = plan }));

        Assert.Contains("has format 99; this release reads formats 1 to", refusal.Message, StringComparison.Ordinal);
        Assert.Empty((await harness.AskAsync<ListMuralsResponse>(new ListMuralsRequest())).Murals);
    }

    private MuralPlan PlanOf(Release release) => MuralPlan.Parser.ParseFrom(File.ReadAllBytes(release.Recorded(
        "mural-plan.pb", path => File.WriteAllBytes(path, SampleArtwork.Mural(0, fleet.Fleet!).Plan.ToByteArray()))));

    private async Task<Harness> StartFleetAsync()
    {
        var harness = new Harness(host, SettingsFile.Defaults, fleet);
        await harness.StartAsync();
        await harness.RunUntilAsync(() => harness.TimeMs >= 1000);
        return harness;
    }
}
