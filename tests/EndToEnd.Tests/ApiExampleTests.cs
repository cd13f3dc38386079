namespace GtgActors.EndToEnd.Tests;

public sealed class ApiExampleTests : IDisposable
{
    private readonly Site site = new();

    [LinuxFact("test -x /usr/bin/grpc_python_plugin && /usr/bin/python3 -c 'import grpc, google.protobuf'")]
    public async Task The_manuals_Python_client_paints_a_word_knowing_only_the_proto_files()
    {
        await site.ServeAsync("--speed", "50");
        var page = await File.ReadAllTextAsync(Repository.PathOf("docs/api.md"));
        var commands = page.Split("```sh")[1].Split("```")[0].Trim();

        await Shell.RunAsync($"""
            set -e
            cd '{site.Folder.Root}'
            ln -s '{Repository.PathOf("protos")}' '{Repository.PathOf("examples")}' .
            {commands} --server 127.0.0.1:{site.Port + 1} --token-file token >said
            """).WaitAsync(Wait.Patience);

        var job = Assert.Single((await site.Api.Jobs.ListJobsAsync(new())).Jobs);
        Assert.Equal(("HI", JobState.Completed), (job.Name, job.State));
        Assert.StartsWith($"{job.Id} 100% JOB_STATE_COMPLETED", File.ReadLines(site.Folder.PathOf("said")).Last());
    }

    public void Dispose() => site.Dispose();
}
