using GtgActors.Configuration;
using GtgActors.Motion.Jobs;
using Entry = GtgActors.Protos.JournalEntry.EventOneofCase;

namespace GtgActors.Motion.Tests;

/// <summary>The queue's rules and its ledger, with no actor around them.</summary>
public class QueueTests
{
    private const ulong Boot = 11;

    private static readonly Can Red = new() { Rgb = 0xff0000, Cap = Cap.Fill };
    private static readonly Can Black = new() { Cap = Cap.Outline };

    private readonly QueueRules rules = new(SettingsFile.Defaults.Runtime);
    private JobLedger ledger = JobLedger.Empty;
    private QueueInputs now = new(Boot, Readings.Holding(0), TimeSpan.Zero, null, HasPlan: true, MustRest: false);

    private Job Head => JobView.Of(ledger.Head!, ledger, now.Reading?.Telemetry, ledger.Head!.PaintedUntil, false);

    [Fact]
    public void A_real_robot_waits_for_each_can_and_the_job_completes_after_its_last_leg()
    {
        Add("a");
        Assert.Equal((JobState.WaitingForCan, Red), (Head.State, Head.Can));
        Resume();
        EndRun(1000);
        Assert.Equal((JobState.WaitingForCan, Black), (Head.State, Head.Can));
        Resume();
        Assert.Equal(1000u, ledger.Run!.From);
        EndRun(1500);

        Assert.Equal(JobState.Completed, ledger.Find("a")!.Finished.State);
        Assert.Null(ledger.Head);
    }

    [Fact]
    public void A_job_that_asked_for_a_calibration_waits_for_its_operator_and_stops_asking_once_it_is_planned_again()
    {
        StartPainting();
        EndRun(0, Cause.NeedsCalibration);
        Assert.Equal(Cause.NeedsCalibration, Head.Advice.Cause);

        Apply(new JournalEntry { Planned = ledger.Head!.Plan });

        Assert.Equal((JobState.Paused, Diagnosis.PlannedAgain), (Head.State, Head.Advice));
    }

    [Fact]
    public void One_request_id_makes_one_job_and_a_full_queue_takes_no_more()
    {
        Add("a", "request");

        Assert.Equal(new OperatorDecision("a"), OperatorRules.Add(ledger, Submission("b", "request"), 10));
        Assert.Equal(
            Refused.Types.Reason.Limit, OperatorRules.Add(ledger, Submission("b", "other"), 1).Refusal!.Reason);
    }

    [Theory]
    [InlineData("Link", true)]
    [InlineData("Spray", true)]
    [InlineData("Winch", true)]
    [InlineData("Actor", true)]
    [InlineData("TeensyReset", false)]
    [InlineData("Obstruction", false)]
    [InlineData("LostPosition", false)]
    [InlineData("NeedsCalibration", false)]
    [InlineData("EmergencyStop", false)]
    public void By_default_a_job_goes_on_by_itself_only_after_some_faults(string cause, bool goesOn)
    {
        StartPainting();
        EndRun(300, Enum.Parse<Cause>(cause));

        Assert.Equal(goesOn ? JobState.Recovering : JobState.Paused, Head.State);
        Assert.Equal(goesOn ? 300u : null, ledger.Run?.From);
    }

    [Fact]
    public void No_setting_lets_a_job_go_on_after_an_e_stop()
    {
        var settings = SettingsFile.Defaults.Runtime;
        settings.Resume.After.Add(Cause.EmergencyStop);

        var ended = new QueueRules(settings)
            .EndRun(new(), new(), new Advice { Cause = Cause.EmergencyStop }, null, true);

        Assert.True(ended.NeedsOperator);
    }

    [Fact]
    public void Clearing_an_e_stop_does_not_resume_and_a_latched_one_refuses_to()
    {
        StartPainting();
        Apply(new JournalEntry { EmergencyStop = true });
        EndRun(300);
        Assert.NotNull(OperatorRules.Resume(ledger, "a", Boot).Refusal);

        Apply(new JournalEntry { EmergencyStop = false });

        Assert.Equal((JobState.Paused, null), (Head.State, ledger.Run));
    }

    [Theory]
    [InlineData(false, "Paused")]
    [InlineData(true, "Painting")]
    public void After_a_restart_of_the_host_only_a_simulated_robot_goes_on_by_itself(bool simulated, string state)
    {
        StartPainting();
        now = now with { Boot = Boot + 1 };
        now.Reading!.Simulated = simulated;

        // A new job behind it is no consent either.
        Apply(OperatorRules.Add(ledger, Submission("b", boot: Boot + 1), 10).Entry!);
        EndRun(300);

        Assert.Equal(Enum.Parse<JobState>(state), Head.State);
    }

    [Fact]
    public void A_robot_that_was_long_out_of_reach_does_not_move_on_connecting()
    {
        now = now with { Reading = null };
        Add("a", dryRun: true);
        Assert.Null(ledger.Run);

        var connected = now with { Reading = Readings.Holding(0), Outage = TimeSpan.FromMinutes(5) };

        Assert.Equal(Entry.Paused, rules.Next(ledger, connected, () => 1)!.EventCase);
    }

    [Fact]
    public void Faults_that_keep_coming_without_progress_call_an_operator()
    {
        StartPainting();
        for (var i = 0; i < 5; i++)
            EndRun(300, Cause.Link);
        Assert.Equal(JobState.Recovering, Head.State);

        EndRun(300, Cause.Link);

        Assert.Equal((JobState.Paused, Cause.RepeatedFailure), (Head.State, Head.Advice.Cause));
    }

    [Fact]
    public void The_third_spill_calls_an_operator_however_well_the_job_goes()
    {
        StartPainting();
        EndRun(100, Cause.Winch, new Spill());
        EndRun(200, Cause.Winch, new Spill());
        Assert.Equal(JobState.Recovering, Head.State);

        EndRun(300, Cause.Winch, new Spill());

        Assert.Equal((JobState.Paused, 3), (Head.State, Head.Spills.Count));
    }

    [Theory]
    [InlineData(2, 500u)]
    [InlineData(60, 0u)]
    public void A_dry_can_stops_the_run_goes_back_and_waits_for_a_fresh_one(double seconds, uint from)
    {
        StartPainting();
        Apply(OperatorRules.Rewind(ledger, new RewindJobRequest { Id = "a", Seconds = seconds }, 700).Entry!);
        Assert.True(Head.Stopping);
        EndRun(745);
        Assert.Equal((JobState.WaitingForCan, Red), (Head.State, Head.Can));
        Assert.DoesNotContain(Red.Rgb, ledger.Sprayed.Keys);

        Resume();

        Assert.Equal(from, ledger.Run!.From);
    }

    [Fact]
    public void A_cancelled_job_keeps_the_robot_until_its_run_has_ended()
    {
        StartPainting();
        Add("b");
        Apply(OperatorRules.Cancel(ledger, "a").Entry!);
        Assert.Equal(("a", true), (Head.Id, Head.Stopping));

        EndRun(300);

        Assert.Equal(("b", 0u), (ledger.Run!.Job, ledger.Run.From));
    }

    [Fact]
    public void After_a_prompt_that_was_never_answered_the_next_job_asks_for_its_can_again()
    {
        StartPainting();
        EndRun(1000);
        Add("b");

        Apply(OperatorRules.Cancel(ledger, "a").Entry!);

        Assert.Equal((JobState.WaitingForCan, Red), (Head.State, Head.Can));
    }

    [Fact]
    public void A_snapshot_holds_the_whole_ledger()
    {
        StartPainting();
        EndRun(100, Cause.Winch, new Spill { Seconds = 0.4 });
        Apply(new JournalEntry { EmergencyStop = true });

        var restored = JobLedger.From(ledger.ToSnapshot());

        Assert.Equal(ledger.Jobs, restored.Jobs);
        Assert.Equal(ledger.Sprayed, restored.Sprayed);
        Assert.Equal(
            (ledger.Head, ledger.Run, ledger.Mounted, ledger.OperatorBoot, true),
            (restored.Head, restored.Run, restored.Mounted, restored.OperatorBoot, restored.IsEmergencyStopped));
    }

    [Fact]
    public void An_entry_from_a_later_release_is_refused_and_not_skipped() => Assert.Contains(
        "format 2",
        Assert.Throws<InvalidDataException>(
            () => ledger.Apply(new JournalEntry { FormatVersion = 2, EmergencyStop = true })).Message);

    private static AddJob Submission(string id, string requestId = "", bool dryRun = false, ulong boot = Boot)
    {
        var plan = new PlanOutline();
        plan.Legs.Add([new() { Can = Red, End = 1000 }, new() { Can = Black, End = 1500 }]);
        return new AddJob
        {
            Id = id,
            Submitted = new() { RequestId = requestId, DryRun = dryRun, Boot = boot, Plan = plan },
        };
    }

    private void Add(string id, string requestId = "", bool dryRun = false) =>
        Apply(OperatorRules.Add(ledger, Submission(id, requestId, dryRun), 10).Entry!);

    private void Resume() => Apply(OperatorRules.Resume(ledger, ledger.Head!.Id, Boot).Entry!);

    private void StartPainting()
    {
        Add("a");
        Resume();
    }

    private void EndRun(uint paintedUntil, Cause? cause = null, Spill? spill = null)
    {
        var progress = new Progressed { PaintedUntil = paintedUntil, Sprayed = 50 };
        var advice = cause is { } known ? new Advice { Cause = known } : null;
        var ended = rules.EndRun(ledger.Head!, progress, advice, spill, now.Reading!.Simulated);
        Apply(new JournalEntry { RunEnded = ended });
    }

    /// <summary>Applies an entry, and all that the queue then decides by itself.</summary>
    private void Apply(JournalEntry first)
    {
        for (var entry = first; entry is not null; entry = rules.Next(ledger, now, () => 1))
        {
            (entry.FormatVersion, entry.Job) =
                (JobLedger.FormatVersion, entry.Job.Length > 0 ? entry.Job : ledger.Head!.Id);
            ledger = ledger.Apply(entry);
        }
    }
}
