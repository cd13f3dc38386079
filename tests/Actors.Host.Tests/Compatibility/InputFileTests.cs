namespace GtgActors.Host.Tests.Compatibility;

public sealed class InputFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public Task The_robot_files_of_a_release_still_open(string version) =>
        OpenEachAsync(new Release(version).ConfFiles("robots"), "workspace", "--robot");

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public Task The_wall_files_of_a_release_still_open(string version) =>
        OpenEachAsync(new Release(version).ConfFiles("walls"), "wall", "--wall");

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public Task The_compositions_of_a_release_are_still_planned(string version) =>
        OpenEachAsync(new Release(version).ConfFiles("compositions"), "plan", "--data", folder.PathOf("data"));

    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public async Task The_scenarios_of_a_release_still_go_as_they_expect(string version)
    {
        var files = new Release(version).ConfFiles("scenarios");

        var run = await Gtg.Succeed(["chaos", .. files, "--json", "--out", folder.Root]);

        Assert.Equal(files.Length, (int)run.Json["runs"]!);
    }

    private async Task OpenEachAsync(string[] files, params string[] command)
    {
        Assert.NotEmpty(files);
        await Assert.AllAsync(files, file => Gtg.Succeed([.. command, file, "--out", folder.Root]));
    }
}
