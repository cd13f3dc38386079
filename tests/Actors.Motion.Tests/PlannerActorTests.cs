using Akka.Actor;
using Akka.TestKit.Xunit2;
using GtgActors.Files;
using GtgActors.Planning;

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

    private IActorRef Start(PlanFunction plan) => Sys.ActorOf(PlannerActor.PropsFor(plan));
}
