using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Server.Robots;
using GtgActors.Server.Sketches;

namespace GtgActors.Server.Queues;

/// <summary>The jobs of one robot, whose frame is the wall.</summary>
internal sealed class RobotQueue : IJobQueue
{
    private static readonly TimeSpan FreshJobPatience = TimeSpan.FromMilliseconds(200);

    private readonly ActorSystem system;
    private readonly RobotDirectory robots;
    private readonly SketchStore sketches;
    private readonly VitalsLog vitals = new();

    public RobotQueue(ActorSystem system, RobotDirectory robots, SketchStore sketches)
    {
        this.system = system;
        this.robots = robots;
        this.sketches = sketches;
        Robot.Monitor.TelemetryReceived += telemetry => vitals.Add(
            DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
            telemetry.IsInControl ? double.Hypot(telemetry.XFf - telemetry.X, telemetry.YFf - telemetry.Y) : null,
            telemetry.Torque.Select(torque => torque / Setup.Settings.Robot.Winch.DrumRadius));
    }

    public Feed<Event> Events => Robot.Monitor.Events;

    private LocalRobot Robot => robots.Here[0];

    private RobotSetup Setup => Robot.Client.Setup;

    public Task<Job> SubmitAsync(SubmitJobRequest request, Caller caller)
    {
        // Refuses a call that names some other robot.
        robots.Resolve(caller.Robot);
        return Robot.Gate.PassAsync(() => Robot.Client.SubmitAsync(request, caller.Cancellation));
    }

    public async Task<List<Job>> ListAsync(Caller caller) =>
        [.. (await robots.AskAsync<ListJobsResponse>(new ListJobsRequest(), caller)).Jobs];

    public Task<Job> ApplyAsync(IMessage request, Caller caller) => robots.AskAsync<Job>(request, caller);

    public async Task<Proposal> PreviewAsync(PlanRequest input, Caller caller) => Proposals.Of(
        await PlannerClient.PlanAsync(system, Setup.Planner, input, null, caller.Cancellation), input, Setup.Settings);

    public async Task<ConsoleState> LookAsync(Caller caller)
    {
        // The name only chooses whose devices are listed, so an unknown one is not refused.
        caller = caller with { Robot = null };
        var status = await robots.AskAsync<RobotStatus>(new GetStatusRequest(), caller);
        var job = status.Job is null ? null : await RefreshAsync(status.Job, caller);
        var robot = new ConsoleState.Types.Robot { Name = Robot.Name, Status = status, Position = status.Position };
        return new ConsoleState
        {
            Robots = { robot },
            Job = job,
            Painted = job is { DryRun: false, DurationS: > 0 } ? PaintedOf(job) : null,
        };
    }

    public VitalsLog VitalsOf(string robot) => vitals;

    // Asking the queue first makes sure that only a real job's id goes into a path.
    public async Task<Sketch> SketchAsync(string id, Caller caller) =>
        sketches.Read((await ApplyAsync(new GetJobRequest { Id = id }, caller)).Id)
        ?? throw Refused.NotFound("That job's picture is gone.").ToException();

    public Task<Painted?> PaintedAsync(Job job, Caller caller) =>
        Task.FromResult(sketches.Has(job.Id) ? PaintedOf(job) : null);

    private static Painted PaintedOf(Job job) => new() { Id = job.Id, Shares = { job.Progress } };

    // The job in a status can be 200 ms old, so its paint would be drawn well behind the carriage.
    private async Task<Job> RefreshAsync(Job known, Caller caller)
    {
        try
        {
            return await ApplyAsync(new GetJobRequest { Id = known.Id }, caller).WaitAsync(FreshJobPatience);
        }
        catch (Exception error) when (error is RefusedException or TimeoutException)
        {
            return known;
        }
    }
}
