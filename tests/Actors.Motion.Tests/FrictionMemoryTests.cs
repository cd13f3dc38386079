using GtgActors.Configuration;
using GtgActors.Motion.Jobs;

namespace GtgActors.Motion.Tests;

public class FrictionMemoryTests
{
    private const uint Run = 5;

    private static readonly float[] Learnt = [0.18f, 0.13f, 0.16f, 0.14f];

    private readonly FrictionMemory memory = new(SettingsFile.Defaults.Robot);

    [Fact]
    public void Friction_outlasts_a_snapshot_but_not_a_change_of_the_robots_settings()
    {
        var ledger = JobLedger.From(AfterRun((Run, Learnt)).ToSnapshot());
        var changed = SettingsFile.Defaults.Robot;
        changed.Winch.Friction = 0.2;

        Assert.Equal(Learnt, memory.Recall(ledger));
        Assert.Empty(new FrictionMemory(changed).Recall(ledger));
    }

    [Fact]
    public void A_Teensy_that_restarts_in_a_run_does_not_replace_what_it_had_learnt_with_its_setting() =>
        Assert.Equal(Learnt, memory.Recall(AfterRun((Run, Learnt), (0, [0.075f, 0.075f, 0.075f, 0.075f]))));

    [Fact]
    public void Friction_that_the_firmware_would_refuse_is_not_kept() =>
        Assert.Null(AfterRun((Run, [0.1f, float.NaN, 0.1f, 0.1f])).Friction);

    private JobLedger AfterRun(params (uint Run, float[] Friction)[] reports)
    {
        var state = new QueueState(IsInFleet: false);
        Store(new JournalEntry { Submitted = new JobSubmitted() });
        Store(new JournalEntry { RunBegun = new OpenRun { Run = Run, Job = "a" } });
        foreach (var (run, friction) in reports)
            state = state.After(new Reading { Telemetry = new() { Run = run, Friction = { friction } } }, default);
        Store(new JournalEntry { RunEnded = new() { Progress = new(), Friction = memory.ToStore(state) } });
        return state.Ledger;

        void Store(JournalEntry entry) => state = state.After(
            new JournalEntry(entry) { FormatVersion = JobLedger.FormatVersion, Job = "a" }, default);
    }
}
