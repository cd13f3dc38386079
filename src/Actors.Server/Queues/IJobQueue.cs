using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>What a call to a queue brings besides its request.</summary>
/// <param name="Robot">The robot that the call names, with --on or its header; null if it names none.</param>
internal readonly record struct Caller(string? Robot, CancellationToken Cancellation);

/// <summary>
/// The work on one wall, as the API, the console and the command line see it. <see cref="RobotQueue"/> is one robot's
/// jobs, and <see cref="FleetQueue"/> is a fleet's murals. A refusal is thrown as a <see cref="RefusedException"/>.
/// </summary>
internal interface IJobQueue
{
    /// <summary>The events that are worth a person's attention.</summary>
    Feed<Event> Events { get; }

    /// <summary>Plans the input, and returns once the job is stored.</summary>
    Task<Job> SubmitAsync(SubmitJobRequest request, Caller caller);

    /// <summary>Oldest first.</summary>
    Task<List<Job>> ListAsync(Caller caller);

    Task<Job> GetAsync(GetJobRequest request, Caller caller);

    Task<Job> PauseAsync(PauseJobRequest request, Caller caller);

    /// <summary>Goes on after a pause, or says that the can which a robot waits for is mounted.</summary>
    Task<Job> ResumeAsync(ResumeJobRequest request, Caller caller);

    Task<Job> CancelAsync(CancelJobRequest request, Caller caller);

    /// <summary>A can ran dry: stops, waits for a fresh one, and paints the last seconds again.</summary>
    Task<Job> RewindAsync(RewindJobRequest request, Caller caller);

    /// <summary>Plans the input, and stores nothing.</summary>
    Task<Proposal> PreviewAsync(PlanRequest input, Caller caller);

    /// <summary>The robots' frames, and the canvas that artwork is fitted to.</summary>
    Scene DescribeScene();

    /// <summary>The robots and the head of the queue, now. Devices are listed for the robot that is named.</summary>
    Task<ConsoleState> LookAsync(Caller caller);

    /// <summary>Null for an unknown robot.</summary>
    VitalsLog? VitalsOf(string robot);

    /// <summary>The lines that a job paints.</summary>
    Task<Sketch> SketchAsync(string id, Caller caller);

    /// <summary>How much of a finished job's sketch is on the wall; null if it can no longer be drawn.</summary>
    Task<Painted?> PaintedAsync(Job job, Caller caller);
}
