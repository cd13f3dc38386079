using System.Collections.Concurrent;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Queues;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Tests;

/// <summary>Where a fleet's queue sends a call about a job. The robots and the coordinator are scripted.</summary>
public sealed class FleetQueueTests
{
    private const string MuralId = "mural";
    private const string StepId = "step";

    private static readonly Task<object?> Silence = new TaskCompletionSource<object?>().Task;

    private readonly ConcurrentQueue<string> resumed = new();
    private readonly FleetQueue queue;
    private JobState muralState = JobState.Painting;
    private JobState stepState = JobState.Painting;
    private JobState? staleStepState;
    private bool isCoordinatorSilent;
    private bool areRobotsSilent;

    public FleetQueueTests()
    {
        var settings = SettingsFile.Defaults;
        var fleet = FleetRow.Of(2, settings);
        var robots = new RobotDirectory(
            ["robot-1", "robot-2"], here: [],
            (robot, request, _) => areRobotsSilent ? Silence : Task.FromResult(AnswerAsRobot(robot, request)),
            CancellationToken.None);
        var murals = new MuralClient(
            fleet, new LibraryStore(""), robots,
            (request, _) => isCoordinatorSilent ? Silence : Task.FromResult(AnswerAsCoordinator(request)));
        queue = new FleetQueue(settings, fleet, robots, murals, CancellationToken.None);
    }

    [Theory]
    [InlineData(MuralId)]
    [InlineData(StepId)]
    public void A_pause_does_not_wait_for_a_node_that_does_not_own_the_id(string id)
    {
        areRobotsSilent = id == MuralId;
        isCoordinatorSilent = id == StepId;

        Assert.True(ApplyAsync(new PauseJobRequest { Id = id }, "robot-1").IsCompletedSuccessfully);
    }

    [Fact]
    public async Task An_id_that_nobody_owns_is_not_found()
    {
        var refusal = await Assert.ThrowsAsync<RefusedException>(
            () => ApplyAsync(new PauseJobRequest { Id = "other" }, "robot-1"));

        Assert.Equal(Refused.Types.Reason.NotFound, refusal.Reason);
    }

    [Theory]
    [InlineData(JobState.WaitingForCan, JobState.WaitingForCan)]
    [InlineData(JobState.Recovering, JobState.WaitingForCan)]
    [InlineData(JobState.Recovering, JobState.Paused)]
    public async Task Resuming_a_running_mural_on_one_robot_leaves_the_others_alone(JobState mural, JobState step)
    {
        muralState = mural;
        stepState = step;

        await ApplyAsync(new ResumeJobRequest { Id = MuralId }, "robot-2");

        Assert.Equal(["robot-2"], resumed);
    }

    [Theory]
    [InlineData(JobState.WaitingForCan)]
    [InlineData(JobState.Paused)]
    public async Task Resuming_with_no_robot_named_confirms_no_can_whatever_an_old_status_says(JobState inStatus)
    {
        muralState = stepState = JobState.WaitingForCan;
        staleStepState = inStatus;

        var job = await ApplyAsync(new ResumeJobRequest { Id = MuralId }, robot: null);

        Assert.Empty(resumed);
        Assert.StartsWith("No can was confirmed", Assert.Single(job.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Resuming_with_no_robot_named_resumes_each_robot_that_is_paused()
    {
        stepState = JobState.Paused;

        await ApplyAsync(new ResumeJobRequest { Id = MuralId }, robot: null);

        Assert.Equal(["robot-1", "robot-2"], resumed.Order());
    }

    private Task<Job> ApplyAsync(IMessage request, string? robot) =>
        queue.ApplyAsync(request, new Caller(robot, CancellationToken.None));

    private object? AnswerAsRobot(string robot, IMessage request)
    {
        if (request is ResumeJobRequest { Id: StepId })
            resumed.Enqueue(robot);
        return request switch
        {
            GetStatusRequest => new RobotStatus { Job = new Job { Id = StepId, State = staleStepState ?? stepState } },
            GetJobRequest { Id: StepId } or PauseJobRequest { Id: StepId } or ResumeJobRequest { Id: StepId } =>
                new Job { Id = StepId, State = stepState },
            _ => Refused.NotFound("There is no such job."),
        };
    }

    private object? AnswerAsCoordinator(IMessage request) => request switch
    {
        GetFleetRequest => new FleetStatus { Mural = new Mural { Id = MuralId } },
        GetMuralRequest { Id: MuralId } or PauseMuralRequest { Id: MuralId } or ResumeMuralRequest { Id: MuralId } =>
            new Mural { Id = MuralId, State = muralState },
        _ => Refused.NotFound("There is no such mural."),
    };
}
