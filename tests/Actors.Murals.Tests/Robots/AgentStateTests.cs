using GtgActors.Configuration;
using GtgActors.Murals.Robots;

namespace GtgActors.Murals.Tests.Robots;

public class AgentStateTests
{
    private readonly AgentState state =
        new(new Frame { Origin = new Vec2() }, SettingsFile.Defaults.Robot, new Stamp());

    [Fact]
    public void A_step_is_planned_once_from_the_first_orders_that_carry_its_task()
    {
        Assert.False(state.Obey(Orders(task: null)));
        Assert.True(state.Report("", 0).NeedsTask);

        Assert.True(state.Obey(Orders(new MuralTask())));
        Assert.False(state.Obey(Orders(new MuralTask())));
        Assert.False(state.Report("", 0).NeedsTask);
    }

    [Fact]
    public void A_lease_gives_no_permit_to_a_carriage_that_is_outside_its_area()
    {
        state.Robot.Telemetry = new Telemetry { X = 0.5f };

        state.Obey(Orders(new MuralTask()));

        Assert.Equal(0, state.Lease!.Permit.UntilMs);
    }

    [Fact]
    public void An_e_stop_is_reported_until_the_answer_to_a_later_report_says_that_the_fleet_has_stopped()
    {
        state.NoteEmergencyStop(isLatched: true, nowMs: 1000);
        state.NoteEmergencyStop(isLatched: false, nowMs: 1100);

        state.Obey(new RobotOrders { Stamp = new Stamp { SentMs = 900 }, StillS = 3 });
        Assert.True(state.Report("", 1200).WasStopped);
        state.Obey(new RobotOrders { Stamp = new Stamp { SentMs = 1200 }, StillS = 3 });
        Assert.False(state.Report("", 1300).WasStopped);
    }

    private static RobotOrders Orders(MuralTask? task) => new()
    {
        Stamp = new Stamp(),
        Mural = "m",
        Lease = new Lease { Token = 1, Paint = 0 },
        ValidS = 3,
        Area = { new Vec2() },
        Allowance = 0.03,
        Task = task,
    };
}
