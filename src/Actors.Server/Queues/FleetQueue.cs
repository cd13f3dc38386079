using System.Collections.Concurrent;
using Google.Protobuf;
using GtgActors.Murals.Walls;
using GtgActors.Server.Robots;
using GtgActors.Server.Sketches;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Server.Queues;

/// <summary>
/// A fleet's murals, each shown as a job. A robot runs each step of a mural as a job of its own, and a call that has
/// the id of such a step goes to that robot.
/// </summary>
internal sealed class FleetQueue(
    RobotSettings settings, Fleet fleet, RobotDirectory robots, MuralClient murals, CancellationToken stopping)
    : IJobQueue
{
    private const int MostPaintedKept = 100;

    // The console's page gives up sooner than the cluster does, and would blame its own connection.
    private static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(2);

    private readonly FleetTimeline timeline = new(robots, murals, stopping);
    private readonly Dictionary<string, VitalsLog> vitals = robots.Names.ToDictionary(name => name, _ => new VitalsLog());

    // Asking about a cancelled mural loads its whole plan, and the answer never changes.
    private readonly ConcurrentDictionary<string, Painted> cancelled = new();

    public Feed<Event> Events => timeline.Events;

    public async Task<Job> SubmitAsync(SubmitJobRequest request, Caller caller)
    {
        if (caller.Robot is not null)
            throw Refused.NotNow("These robots share a wall, so they paint together. Leave out --on.").ToException();
        if (request.FromS != 0)
            throw Refused.BadInput("A mural has no single timeline to begin in. Leave out --from.").ToException();
        var mural = new SubmitMuralRequest { Input = request.Input, RequestId = request.RequestId, DryRun = request.DryRun };
        return (await murals.SubmitAsync(mural, caller.Cancellation)).ToJob();
    }

    /// <summary>A named robot's own jobs. Otherwise the murals, and then what this node's robot has in hand.</summary>
    public async Task<List<Job>> ListAsync(Caller caller)
    {
        if (caller.Robot is not null)
            return [.. (await AskRobotAsync<ListJobsResponse>(new ListJobsRequest(), caller)).Jobs];
        var all = await murals.AskAsync<ListMuralsResponse>(new ListMuralsRequest(), caller.Cancellation);
        List<Job> jobs = [.. all.Murals.Select(mural => mural.ToJob())];
        return robots.Here is [{ Monitor.Head: { } own }] ? [.. jobs, own] : jobs;
    }

    public Task<Job> GetAsync(GetJobRequest request, Caller caller) =>
        RouteAsync(request.Id, request, caller, () => GetMuralAsync(request.Id, caller));

    public Task<Job> PauseAsync(PauseJobRequest request, Caller caller) =>
        RouteAsync(request.Id, request, caller, () => AskMuralAsync(new PauseMuralRequest { Id = request.Id }, caller));

    public Task<Job> ResumeAsync(ResumeJobRequest request, Caller caller) =>
        RouteAsync(request.Id, request, caller, () => ResumeMuralAsync(request.Id, caller));

    public Task<Job> CancelAsync(CancelJobRequest request, Caller caller) =>
        RouteAsync(request.Id, request, caller, () => AskMuralAsync(new CancelMuralRequest { Id = request.Id }, caller));

    public Task<Job> RewindAsync(RewindJobRequest request, Caller caller) => RouteAsync(
        request.Id, request, caller, () => AskMuralAsync(
            new RewindMuralRequest { Id = request.Id, Robot = caller.Robot ?? "", Seconds = request.Seconds }, caller));

    public async Task<Proposal> PreviewAsync(PlanRequest input, Caller caller) =>
        Proposals.Of(await murals.DivideAsync(input, caller.Cancellation), fleet, settings);

    public Scene DescribeScene() => Scenes.Of(fleet);

    public async Task<ConsoleState> LookAsync(Caller caller)
    {
        var status = await GetFleetSoonAsync(caller);
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        foreach (var robot in status.Robots.Where(robot => robot is { Lost: false, Tensions.Count: > 0 }))
            VitalsOf(robot.Name)?.Add(now, robot.TrackingError > 0 ? robot.TrackingError : null, robot.Tensions);
        var mural = status.Mural is { Id: var id } ? await GetMuralAsync(id, caller) : null;
        return new ConsoleState
        {
            Robots = { status.Robots.Select(robot => StateOf(robot, isNamed: robot.Name == caller.Robot)) },
            Job = mural?.ToJob(),
            Painted = mural is { DryRun: false } ? PaintedOf(mural) : null,
        };
    }

    public VitalsLog? VitalsOf(string robot) => vitals.GetValueOrDefault(robot);

    public async Task<Sketch> SketchAsync(string id, Caller caller) => SketchBuilder.Of(
        await murals.AskAsync<MuralPlan>(new GetMuralPlanRequest { Id = id }, caller.Cancellation), fleet);

    public async Task<Painted?> PaintedAsync(Job job, Caller caller)
    {
        if (job.State == JobState.Completed)
            return new Painted { Id = job.Id, Shares = { 1 } };
        if (cancelled.TryGetValue(job.Id, out var known))
            return known;
        if (cancelled.Count > MostPaintedKept)
            cancelled.Clear();
        return cancelled[job.Id] = PaintedOf(await GetMuralAsync(job.Id, caller));
    }

    private static Painted PaintedOf(Mural mural) =>
        new() { Id = mural.Id, Shares = { mural.Tasks.Select(task => Math.Round(task.Painted, 4)) } };

    private static ConsoleState.Types.Robot StateOf(FleetRobot robot, bool isNamed)
    {
        var status = robot.Status?.Clone() ?? new RobotStatus();
        if (status.Connected)
            status.Advice ??= robot.Advice;

        // Healthy devices are most of a robot's status, and the console shows those of one robot only.
        if (!isNamed && !status.Devices.Any(device => device.Health == Health.Failed))
            status.Devices.Clear();
        return new ConsoleState.Types.Robot
        {
            Name = robot.Name,
            Status = status,
            Position = robot.Position,
            Lost = robot.Lost,
            Retired = robot.Retired,
            Lease = { robot.Lease },
        };
    }

    // An id may be a mural's, or that of a job of the robot that is meant. The likelier owner is asked first, so that
    // neither has to wait for the other when that is out of reach.
    private async Task<Job> RouteAsync(string id, IMessage forRobot, Caller caller, Func<Task<Mural>> askMural)
    {
        Func<Task<Job>> mural = async () => (await askMural()).ToJob();
        if (caller.Robot is null && robots.Here.Count != 1)
            return await mural();
        var name = robots.Resolve(caller.Robot);
        Func<Task<Job>> robot = () => robots.AskAsync<Job>(name, forRobot, caller.Cancellation);
        var isRobotFirst = caller.Robot is not null || robots.Here[0].Monitor.Head?.Id == id;
        try
        {
            return await (isRobotFirst ? robot : mural)();
        }
        catch (RefusedException first) when (first.Reason is Reason.NotFound or Reason.Unavailable)
        {
            try
            {
                return await (isRobotFirst ? mural : robot)();
            }
            catch (RefusedException second) when (second.Reason == Reason.NotFound)
            {
                throw first;
            }
        }
    }

    // Only a call that names its robot confirms a can. Any other could confirm one that nobody has mounted.
    private async Task<Mural> ResumeMuralAsync(string id, Caller caller)
    {
        if (caller.Robot is not null
            && await GetMuralAsync(id, caller) is { State: JobState.Painting or JobState.WaitingForCan }
            && await AskRobotAsync<RobotStatus>(new GetStatusRequest(), caller)
                is { Job: { State: JobState.WaitingForCan } step })
        {
            await AskRobotAsync<Job>(new ResumeJobRequest { Id = step.Id }, caller);
            return await GetMuralAsync(id, caller);
        }

        var mural = await murals.ResumeAsync(new ResumeMuralRequest { Id = id }, caller.Cancellation);
        if (mural.State == JobState.WaitingForCan)
            mural.Warnings.Add($"No can was confirmed. Once one is mounted, run 'gtg job resume {id} --on ROBOT'.");
        return mural;
    }

    private async Task<FleetStatus> GetFleetSoonAsync(Caller caller)
    {
        try
        {
            return await murals.AskAsync<FleetStatus>(new GetFleetRequest(), caller.Cancellation)
                .WaitAsync(CoordinatorPatience);
        }
        catch (TimeoutException)
        {
            throw Refused.Unavailable("The fleet's coordinator does not answer. The e-stop here does not need it.")
                .ToException();
        }
    }

    private Task<Mural> GetMuralAsync(string id, Caller caller) => AskMuralAsync(new GetMuralRequest { Id = id }, caller);

    private Task<Mural> AskMuralAsync(IMessage request, Caller caller) =>
        murals.AskAsync<Mural>(request, caller.Cancellation);

    private Task<T> AskRobotAsync<T>(IMessage request, Caller caller) =>
        robots.AskAsync<T>(robots.Resolve(caller.Robot), request, caller.Cancellation);
}
