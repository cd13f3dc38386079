using Akka.Actor;
using Akka.TestKit.Xunit2;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning;
using GtgActors.Planning.Optimization;

namespace GtgActors.Motion.Tests;

public class PlannerActorTests() : TestKit(ActorConfig.Text)
{
    private static readonly MakePlan Order = new() { Id = "a", Request = new PlanRequest() };

    [Fact]
    public void It_reports_progress_and_then_the_plan()
    {
        Start((_, progress, _) =>
        {
            progress!(0.5);
            return new Plan { Cost = 3 };
        }).Tell(Order);

        Assert.Equal(0.5, ExpectMsg<PlanProgress>().Share);
        Assert.Equal(3, ExpectMsg<PlanMade>().Plan.Cost);
    }

    [Fact]
    public void Bad_input_is_an_answer_and_is_not_tried_again()
    {
        var tries = 0;

        Start((_, _, _) => throw new InputException($"refusal {++tries}")).Tell(Order);

        Assert.Equal(new PlanRefused { Id = "a", Reason = "refusal 1", BadInput = true }, ExpectMsg<PlanRefused>());
    }

    [Theory]
    [InlineData(2, typeof(PlanMade))]
    [InlineData(3, typeof(PlanRefused))]
    public void A_worker_that_crashes_is_replaced_but_not_for_ever(int crashes, Type answer)
    {
        var tries = 0;

        Start((_, _, _) => ++tries > crashes ? new Plan() : throw new InvalidOperationException()).Tell(Order);

        Assert.IsType(answer, ExpectMsg<object>());
    }

    [Fact]
    public void Cancelling_reaches_a_worker_in_the_middle_of_its_plan()
    {
        var planner = Start((_, progress, cancellation) =>
        {
            progress!(0);
            TestActor.Tell(cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(30)));
            throw new OperationCanceledException(cancellation);
        });
        planner.Tell(Order);
        ExpectMsg<PlanProgress>();

        planner.Tell(new CancelPlan { Id = "a" });

        Assert.True(ExpectMsg<bool>());
    }

    [Fact]
    public void A_run_up_is_made_for_the_robot_that_asks_while_long_plans_hold_every_thread()
    {
        var planner = Start((_, progress, cancellation) =>
        {
            progress!(0);
            cancellation.WaitHandle.WaitOne();
            throw new OperationCanceledException(cancellation);
        });
        planner.Tell(new MakePlan { Id = "a" });
        planner.Tell(new MakePlan { Id = "b" });
        ExpectMsg<PlanProgress>();
        ExpectMsg<PlanProgress>();
        var request = RunUpTo(100);
        request.Settings.Robot.Carriage.Mass *= 1.1;

        planner.Tell(request);

        var made = ExpectMsg<RunUpMade>().RunUp;
        Assert.Equal(RunUp.To(request.Leg, 100, request.Settings, Recipe.Paper).Knots, made.Knots);
        Assert.NotEqual(RunUp.To(request.Leg, 100, SettingsFile.Defaults, Recipe.Paper).Knots, made.Knots);
    }

    [Fact]
    public void A_run_up_that_keeps_crashing_its_worker_is_refused()
    {
        Start((_, _, _) => new Plan()).Tell(RunUpTo(uint.MaxValue));

        Assert.Contains("failed 3 times", ExpectMsg<PlanRefused>().Reason);
    }

    [Fact]
    public void A_planner_that_crashes_does_not_refuse_a_run_up_and_makes_it_when_asked_again()
    {
        var planner = Start((_, _, _) => new Plan());
        planner.Tell(RunUpTo(uint.MaxValue));

        planner.Tell(Kill.Instance);
        planner.Tell(RunUpTo(100));

        ExpectMsg<RunUpMade>();
    }

    private static MakeRunUp RunUpTo(uint knot) => new()
    {
        Id = "run",
        Settings = SettingsFile.Defaults,
        Recipe = Recipe.Paper,
        Leg = OneStroke.Plan.Legs[0],
        Knot = knot,
    };

    private IActorRef Start(PlanFunction plan) => Sys.ActorOf(PlannerActor.PropsFor(plan));
}
