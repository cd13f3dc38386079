using Akka.Actor;
using GtgActors.Configuration;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Storage;

namespace GtgActors.Motion.Tests;

public class HeadPlanTests
{
    private readonly MemoryJobFiles files = new();
    private readonly RobotSpec robot = SettingsFile.Defaults.Robot;
    private JobLedger ledger = JobLedger.Empty;

    public HeadPlanTests()
    {
        files.Write("a", new PlanRequest());
        files.Write("a", OneStroke.Plan);
        Apply(new JournalEntry { Submitted = new() { Plan = PlanOutline.Of(OneStroke.Plan) } });
        Apply(new JournalEntry { Submitted = new() }, "b");
    }

    private Job View => JobView.Of(ledger.Find("a")!, ledger, null, 0, changesCans: false);

    [Fact]
    public void A_paused_job_that_cannot_be_planned_again_holds_the_queue_even_if_it_is_resumed()
    {
        Apply(new JournalEntry { Paused = Diagnosis.PausedByOperator });
        RefuseNewPlan();
        Assert.Equal(("a", JobState.Paused), (ledger.Head!.Id, View.State));
        Assert.Contains("Too wide.", View.Advice.What);

        Apply(new JournalEntry { Resumed = new() });
        RefuseNewPlan();

        Assert.Equal(("a", JobState.Paused), (ledger.Head!.Id, View.State));
    }

    [Fact]
    public void A_job_that_was_never_paused_fails_if_it_cannot_be_planned_again()
    {
        RefuseNewPlan();

        Assert.Equal(("b", JobState.Failed), (ledger.Head!.Id, View.State));
    }

    [Fact]
    public void A_painted_length_that_the_journal_lacks_is_not_reported_until_the_plan_gives_it()
    {
        Apply(new JournalEntry { Progressed = new() { PaintedUntil = 100 } });
        Assert.False(View.HasPaintedLengthM);
        var head = Follow();
        Assert.Equal(0.3, head.ProgressTo(200, ledger.Head!).PaintedLength, 0.01);

        Apply(head.MissingLength(ledger)!);

        Assert.Equal(0.15, View.PaintedLengthM, 0.01);
        Assert.Null(head.MissingLength(ledger));
    }

    private HeadPlan Follow()
    {
        var head = new HeadPlan(files, ActorRefs.Nobody, robot);
        head.Follow(ledger.Head, hasStarted: ledger.Head!.PaintedUntil > 0);
        return head;
    }

    private void RefuseNewPlan()
    {
        robot.Carriage.Mass += 0.01;
        Apply(Follow().Accept(new PlanRefused { Id = "a", Reason = "Too wide.", BadInput = true }, ledger.Head)!);
    }

    private void Apply(JournalEntry entry, string job = "a") =>
        ledger = ledger.Apply(new JournalEntry(entry) { FormatVersion = JobLedger.FormatVersion, Job = job });
}
