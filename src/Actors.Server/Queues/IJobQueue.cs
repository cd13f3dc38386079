using Google.Protobuf;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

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

    /// <summary>The jobs, oldest first.</summary>
    Task<List<Job>> ListAsync(Caller caller);

    /// <summary>Gets, pauses, resumes, cancels or rewinds one job, and returns the job as it then stands.</summary>
    /// <param name="request">The request of that call in api.proto, such as a <see cref="PauseJobRequest"/>.</param>
    Task<Job> ApplyAsync(IMessage request, Caller caller);

    /// <summary>Plans the input, and stores nothing.</summary>
    Task<Proposal> PreviewAsync(PlanRequest input, Caller caller);

    /// <summary>The robots and the head of the queue, now. Devices are listed for the robot that is named.</summary>
    Task<ConsoleState> LookAsync(Caller caller);

    /// <summary>A robot's recent tracking error and tensions; null for an unknown robot.</summary>
    VitalsLog? VitalsOf(string robot);

    /// <summary>The lines that a job paints.</summary>
    Task<Sketch> SketchAsync(string id, Caller caller);

    /// <summary>How much of a finished job's sketch is on the wall; null if it can no longer be drawn.</summary>
    Task<Painted?> PaintedAsync(Job job, Caller caller);
}
