using Microsoft.Data.Sqlite;

namespace GtgActors.EndToEnd.Tests;

public sealed class StorageTests : IDisposable
{
    private const string SmallDisk = "unshare --user --map-root-user --mount";

    private readonly Site site = new();

    private string Journal => Path.Combine(site.Data, "journal.db");

    [LinuxFact]
    public async Task A_request_id_makes_one_job_even_across_a_crash()
    {
        await site.ServeAsync("--unhomed");
        var first = await site.SubmitSpiralAsync(3, "--request-id", "mural-1");
        await site.Service.SignalAsync("KILL");
        await site.ServeAsync("--unhomed");

        var twins = await Task.WhenAll(
            site.JsonAsync("job", "submit", "--text", "I", "--request-id", "mural-2"),
            site.JsonAsync("job", "submit", "--text", "I", "--request-id", "mural-2"));

        Assert.Equal(first, await site.SubmitSpiralAsync(3, "--request-id", "mural-1"));
        Assert.Equal((string?)twins[0]["id"], (string?)twins[1]["id"]);
        Assert.Equal(2, (await site.JsonAsync("job", "list")).AsArray().Count);
    }

    // The sample has a snapshot with entries after it. It stays as it is: a new format gets a new sample beside it.
    [LinuxFact]
    public async Task A_data_folder_of_format_1_opens_whole_and_its_jobs_finish()
    {
        await Shell.RunAsync($"cp -r '{Repository.PathOf("tests/EndToEnd.Tests/Samples/format-1")}' '{site.Data}'");

        await site.ServeAsync("--speed", "20");

        var jobs = (await site.Api.Jobs.ListJobsAsync(new())).Jobs;
        Assert.Equal([JobState.Paused, JobState.Cancelled, JobState.Queued], jobs.Select(job => job.State));
        Assert.Equal(("b099a67c", "first", 2.0), (jobs[0].Id, jobs[0].RequestId, jobs[0].RemainingS));
        Assert.Equal((Cause.TeensyReset, 0xff0000u), (jobs[0].Advice.Cause, Assert.Single(jobs[0].Spills).Can.Rgb));
        var half = await site.JobAsync(jobs[0].Id, job => job.HasPaintedLengthM);
        Assert.True(half.PaintedLengthM > 0);
        await site.JsonAsync("job", "resume", jobs[0].Id);
        Assert.True((await site.JobAsync(jobs[2].Id, job => job.State == JobState.Completed)).DryRun);
        Assert.Equal(JobState.Completed, (await site.JobAsync(jobs[0].Id, job => job.IsOver)).State);
    }

    // One robot of the sample was paused in the middle of a task.
    [LinuxFact]
    public async Task A_journal_of_murals_of_format_1_opens_whole_and_its_murals_finish()
    {
        var sample = Repository.PathOf("tests/EndToEnd.Tests/Samples/murals-format-1");
        await Shell.RunAsync($"cp -r '{sample}' '{site.Data}'");
        Task<Mural> MuralAsync(string id, Func<Mural, bool> condition) =>
            Wait.ForAsync(async () => await site.Api.Murals.GetMuralAsync(new() { Id = id }), condition, "the mural");

        await site.ServeAsync("--robots", "2", "--speed", "20");

        var paused = await MuralAsync("c07c94f7", _ => true);
        Assert.Equal((JobState.Paused, "HI", "first"), (paused.State, paused.Name, paused.RequestId));
        Assert.Equal([0, 0.29, 0, 0], paused.Tasks.Select(task => Math.Round(task.Painted, 2)));
        Assert.True(paused.PaintedLengthM > 0);
        await site.JsonAsync("fleet", "resume", paused.Id);
        Assert.True((await MuralAsync("3ccc6e75", mural => mural.IsOver)).DryRun);
        var murals = (await site.Api.Murals.ListMuralsAsync(new())).Murals;
        Assert.Equal([JobState.Cancelled, JobState.Completed], murals.Take(2).Select(mural => mural.State));
        Assert.Equal([false, true], murals.Take(2).Select(mural => mural.HasPaintedLengthM));
    }

    [LinuxFact]
    public async Task A_long_history_is_cut_down_to_snapshots_and_opens_as_it_was()
    {
        await site.ServeAsync("--unhomed");
        var (head, next) = (await site.SubmitSpiralAsync(3), await site.SubmitSpiralAsync(4));
        await site.JobAsync(head, job => job.State == JobState.Paused);
        for (var i = 0; i < 1010; i++)
        {
            await site.Api.Jobs.ResumeJobAsync(new() { Id = next });
            await site.Api.Jobs.PauseJobAsync(new() { Id = next });
        }

        var before = await site.Api.Jobs.ListJobsAsync(new());
        await Wait.UntilAsync(() => Sql("SELECT count(*) FROM journal") is < 1100L, "old entries to go");
        await site.Service.SignalAsync("KILL");
        await site.ServeAsync("--unhomed");

        Assert.Equal(before, await site.Api.Jobs.ListJobsAsync(new()));
    }

    [LinuxFact]
    public async Task A_damaged_journal_stops_the_start_with_its_cause_and_a_backup_brings_the_job_back()
    {
        await site.ServeAsync("--unhomed");
        var id = await site.SubmitSpiralAsync(3);
        await site.JobAsync(id, job => job.State == JobState.Paused);
        Assert.Equal(0, await site.Service.SignalAsync("TERM"));
        var backup = await File.ReadAllBytesAsync(Journal);

        (Action Damage, string Cause)[] damages =
        [
            (() => File.WriteAllBytes(Journal, [.. backup.Select(value => (byte)~value)]), "not a database"),
            (() => File.WriteAllBytes(Journal, []), $"lost the jobs {id}"),
            (() => Sql("UPDATE journal SET message = zeroblob(9) WHERE sequence_number = 2"), "checksum"),
            (() => Sql("DELETE FROM journal WHERE sequence_number = 2"), "Entry 2 is missing"),
        ];
        foreach (var (damage, cause) in damages)
        {
            damage();
            var refused = site.Launch([]);
            Assert.Equal(1, await refused.ExitAsync());
            Assert.Contains("journal.db is damaged", refused.Error);
            Assert.Contains(cause, refused.Error);
            Assert.DoesNotContain("   at ", refused.Error);
            foreach (var file in Directory.GetFiles(site.Data, "journal.db*"))
                File.Delete(file);
            await File.WriteAllBytesAsync(Journal, backup);
        }

        await site.ServeAsync("--speed", "20");
        await site.JsonAsync("job", "resume", id);
        await site.JobAsync(id, job => job.State == JobState.Completed);
    }

    [LinuxFact($"{SmallDisk} mount -t tmpfs none /tmp")]
    public async Task A_full_disk_refuses_new_jobs_stops_the_robot_on_its_path_and_loses_nothing()
    {
        // The disk exists only for the service. We reach it through that process's view of the files.
        Directory.CreateDirectory(site.Data);
        await site.StartSimAsync("--speed", "2");
        var service = site.Launch(
            [.. SmallDisk.Split(' '), "sh", "-c", "mount -t tmpfs -o size=8m none \"$0\" && exec \"$@\"", site.Data]);
        var disk = $"/proc/{service.Id}/root{site.Data}";
        await site.AdoptAsync(service, $"{disk}/token");
        var id = await site.SubmitSpiralAsync(22);
        await site.JobAsync(id, job => job.Progress > 0.15);

        Assert.False(Shell.Succeeds($"cat /dev/zero > '{disk}/filler'"));
        var robot = await site.RobotAsync(
            now => now.Mode == "holding" && now.Devices.Any(d => d.Detail.Contains("disk is full")));
        var (status, _, error) = await site.RunAsync("job", "submit", "--text", "I");
        File.Delete($"{disk}/filler");

        Assert.False(robot.SprayOpen);
        Assert.Equal(1, status);
        Assert.Contains("No space left", error);
        await Wait.ForAsync(() => site.RunAsync("job", "watch", id), run => run.Status == 0, "the job to complete");
        Assert.Single((await site.JsonAsync("job", "list")).AsArray());
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task A_job_begun_with_other_robot_settings_waits_and_one_not_yet_begun_is_planned_again()
    {
        await site.ServeAsync("--speed", "2");
        var (begun, waiting) = (await site.SubmitSpiralAsync(22), await site.SubmitSpiralAsync(3));
        await site.JobAsync(begun, job => job.Progress > 0.05);
        await site.Service.SignalAsync("TERM");

        await site.ServeAsync(
            "--speed", "20", "--robot", site.Folder.Write("robot.conf", "robot.carriage.mass = 1.25"));

        Assert.Equal(Cause.Plan, (await site.JobAsync(begun, job => job.State == JobState.Paused)).Advice.Cause);
        await site.JsonAsync("job", "cancel", begun);
        await site.JobAsync(waiting, job => job.State == JobState.Completed);
    }

    public void Dispose() => site.Dispose();

    private object? Sql(string statement)
    {
        using var connection = new SqliteConnection($"Data Source={Journal};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        return command.ExecuteScalar();
    }
}
