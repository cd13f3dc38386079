using GtgActors.Murals.Robots;

namespace GtgActors.Murals.Tests.Robots;

public class HeldLeaseTests
{
    private readonly HeldLease heldLease = new(Orders(sentMs: 1000, validS: 3));

    public HeldLeaseTests() => heldLease.Renew(Orders(sentMs: 1000, validS: 3));

    [Fact]
    public void A_permit_counts_from_when_the_report_was_sent_and_a_late_answer_does_not_shorten_it()
    {
        Assert.Equal(4000, heldLease.Permit.UntilMs);

        heldLease.Renew(Orders(sentMs: 2000, validS: 3));
        heldLease.Renew(Orders(sentMs: 1500, validS: 3));

        Assert.Equal(5000, heldLease.Permit.UntilMs);
    }

    [Fact]
    public void An_answer_that_was_overtaken_by_the_revocation_does_not_revive_the_lease()
    {
        heldLease.Renew(Orders(sentMs: 2000, validS: 0));
        heldLease.Renew(Orders(sentMs: 2500, validS: 3));

        Assert.Equal(0, heldLease.Permit.UntilMs);
    }

    [Fact]
    public void A_robot_has_halted_only_when_its_queue_has_dropped_the_permit_and_it_is_at_rest()
    {
        var granted = heldLease.Permit;
        heldLease.Halt();

        heldLease.Note(News(granted), isAtRest: true);
        Assert.Equal(LeaseStage.Working, heldLease.Stage);
        heldLease.Note(News(heldLease.Permit, running: true), isAtRest: true);
        Assert.Equal(LeaseStage.Working, heldLease.Stage);
        heldLease.Note(News(heldLease.Permit), isAtRest: false);
        Assert.Equal(LeaseStage.Working, heldLease.Stage);
        heldLease.Note(News(heldLease.Permit), isAtRest: true);

        Assert.Equal((LeaseStage.Halted, true), (heldLease.Stage, heldLease.Withdrawal is not null));
    }

    [Fact]
    public void A_job_that_waits_for_an_operator_gives_up_its_space_but_is_kept()
    {
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var news = News(heldLease.Permit);
            news.Paused = new Advice { Cause = Cause.Obstruction };
            heldLease.Note(news, isAtRest: true);
        }

        Assert.Equal((LeaseStage.Halted, false), (heldLease.Stage, heldLease.Withdrawal is not null));
    }

    [Fact]
    public void The_carriage_may_be_outside_the_area_by_the_allowance_only() =>
        Assert.Equal((false, true), (heldLease.IsOutside((0.5, 0.02)), heldLease.IsOutside((0.5, 0.04))));

    private static RobotOrders Orders(long sentMs, double validS) => new()
    {
        Stamp = new Stamp { SentMs = sentMs },
        Mural = "m",
        Lease = new Lease { Token = 7, Paint = 0 },
        ValidS = validS,
        Area = { new Vec2(), new Vec2 { X = 1 } },
        Allowance = 0.03,
    };

    private static PermittedJob News(Permit permit, bool running = false) =>
        new() { Permit = permit, Job = new Job { State = JobState.Painting }, Running = running };
}
