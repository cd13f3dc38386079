using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using GtgActors.Configuration;
using GtgActors.Devices;
using GtgActors.Devices.Link;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Storage;

namespace GtgActors.Motion.Tests;

/// <summary>The jobs actor with a job that begins in mid-stroke. Each test plays the planner and control.</summary>
public class ResumingTests : TestKit
{
    private const string JobId = "job";
    private const uint From = 100;

    private static readonly PlannedRunUp RunUp = new() { Join = 160 };

    private readonly RobotBus bus = new();
    private readonly TestProbe planner;
    private readonly TestProbe control;
    private readonly RobotSetup setup;
    private readonly MakeRunUp request;
    private readonly Work waiting;
    private IActorRef jobs;

    public ResumingTests()
        : base(ActorConfig.Text)
    {
        planner = CreateTestProbe();
        control = CreateTestProbe();
        bus.Subscribe(control, typeof(Orders));
        var noPort = PortAddress.Parse("serial:unused")!;
        setup = new RobotSetup("robot", SettingsFile.Defaults, noPort, new MemoryJobFiles(), planner, new Random(1));
        setup.Files.Write(JobId, OneStroke.Plan);
        jobs = StartJobs();

        var outline = PlanOutline.Of(OneStroke.Plan);
        var submitted = new JobSubmitted { DryRun = true, Boot = setup.Boot, Plan = outline, From = From };
        Ask(new AddJob { Id = JobId, Submitted = submitted });
        request = planner.ExpectMsg<MakeRunUp>();
        waiting = AwaitWork(_ => true);
    }

    [Fact]
    public void The_planner_gets_the_robots_own_settings_and_its_answer_travels_to_control()
    {
        Assert.Equal((setup.Settings, OneStroke.Plan.Legs[0], From), (request.Settings, request.Leg, request.Knot));
        Assert.Null(waiting.RunUp);

        jobs.Tell(new RunUpMade { Id = request.Id, RunUp = RunUp });

        var work = AwaitWork(work => work.RunUp is not null);
        Assert.Equal((waiting.Run, RunUp, false), (work.Run, work.RunUp, work.Stop));

        // A control actor that has restarted gets the run-up with the next orders.
        Assert.Equal(RunUp, control.ExpectMsg<Orders>().Work.RunUp);
    }

    [Fact]
    public void A_request_that_the_planner_has_lost_is_repeated() =>
        Assert.Equal(request, planner.ExpectMsg<MakeRunUp>());

    [Fact]
    public void A_pause_does_not_wait_for_the_planner_and_its_late_answer_is_not_used_for_the_next_run()
    {
        Assert.Equal(JobState.Paused, Ask(new PauseJobRequest { Id = JobId }).State);
        EndStoppedRun();
        Assert.Equal(request.Id, planner.FishForMessage<CancelPlan>(_ => true).Id);

        Ask(new ResumeJobRequest { Id = JobId });
        AnswerNextRequestAfterTheLateAnswer();
    }

    [Fact]
    public void A_run_up_that_cannot_be_planned_pauses_the_job_with_the_reason_and_a_resume_tries_again()
    {
        jobs.Tell(new PlanRefused { Id = request.Id, Reason = "It leaves the workspace.", BadInput = true });
        EndStoppedRun();

        var job = Ask(new GetJobRequest { Id = JobId });
        Assert.Equal((JobState.Paused, Cause.Plan), (job.State, job.Advice.Cause));
        Assert.Contains("could not be planned. It leaves the workspace.", job.Advice.What);

        Ask(new ResumeJobRequest { Id = JobId });
        AnswerNextRequestAfterTheLateAnswer();
    }

    [Fact]
    public void A_planner_that_never_answers_pauses_the_job()
    {
        for (var i = 0; i < RunUpRequest.MaxReminders; i++)
            jobs.Tell(new JobsTimer());

        Assert.Contains("did not answer", Ask(new GetJobRequest { Id = JobId }).Advice.What);
    }

    [Fact]
    public void A_queue_that_restarts_ends_the_waiting_run_and_asks_for_the_next_ones_run_up()
    {
        Watch(jobs);
        Sys.Stop(jobs);
        ExpectTerminated(jobs);
        jobs = StartJobs();

        EndStoppedRun();

        AnswerNextRequestAfterTheLateAnswer();
    }

    private IActorRef StartJobs()
    {
        var actor = Sys.ActorOf(Props.Create(() => new JobsActor(bus, setup)));
        actor.Tell(Readings.Holding(0));
        return actor;
    }

    private Job Ask(object message)
    {
        jobs.Tell(message, TestActor);
        return ExpectMsg<Job>();
    }

    private Work AwaitWork(Func<Work, bool> isAwaited) =>
        control.FishForMessage<Orders>(orders => orders.Work is { } work && isAwaited(work)).Work;

    private void EndStoppedRun()
    {
        Assert.Null(AwaitWork(work => work.Stop).RunUp);
        jobs.Tell(new WorkEnded { Run = waiting.Run });
    }

    private void AnswerNextRequestAfterTheLateAnswer()
    {
        var next = planner.FishForMessage<MakeRunUp>(each => each.Id != request.Id);
        jobs.Tell(new RunUpMade { Id = request.Id, RunUp = new PlannedRunUp() });
        jobs.Tell(new RunUpMade { Id = next.Id, RunUp = RunUp });

        var work = AwaitWork(work => work.RunUp is not null);
        Assert.NotEqual(waiting.Run, work.Run);
        Assert.Equal((From, RunUp, false), (work.From, work.RunUp, work.Stop));
    }
}
