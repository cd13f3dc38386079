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
    private const int MostCancelledKept = 100;

    // Shorter than the page's own time-out, after which the page would blame its connection and not the coordinator.
    private static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(2);

    private readonly FleetTimeline timeline = new(robots, murals, stopping);
    private readonly Dictionary<string, VitalsLog> vitals =
        robots.Names.ToDictionary(name => name, _ => new VitalsLog());

    // Asking about a cancelled mural loads its whole plan, and the answer never changes.
    private readonly ConcurrentDictionary<string, Painted> cancelled = new();

    public Feed<Event> Events => timeline.Events;

    public async Task<Job> SubmitAsync(SubmitJobRequest request, Caller caller)
    {
        if (caller.Robot is not null)
            throw Refused.NotNow("These robots share a wall, so they paint together. Leave out --on.").ToException();
        if (request.FromS != 0)
            throw Refused.BadInput("A mural has no single timeline to begin in. Leave out --from.").ToException();
        SubmitMuralRequest mural =
            new() { Input = request.Input, RequestId = request.RequestId, DryRun = request.DryRun };
        return (await murals.SubmitAsync(mural, caller.Cancellation)).ToJob();
    }

    /// <summary>A named robot's own jobs. Otherwise the murals, then the current job of this node's robot.</summary>
    public async Task<List<Job>> ListAsync(Caller caller)
    {
        if (caller.Robot is not null)
            return [.. (await robots.AskAsync<ListJobsResponse>(new ListJobsRequest(), caller)).Jobs];
        var all = await murals.AskAsync<ListMuralsResponse>(new ListMuralsRequest(), caller.Cancellation);
        List<Job> jobs = [.. all.Murals.Select(mural => mural.ToJob())];
        return robots.Here is [{ Monitor.Head: { } own }] ? [.. jobs, own] : jobs;
    }

    // The id may be a mural's, or that of a job of the robot that is meant, and only its owner acts on it. Both are
    // asked at once, so that a pause never waits for the one that is out of reach.
    public async Task<Job> ApplyAsync(IMessage request, Caller caller)
    {
        if (caller.Robot is null && robots.Here.Count != 1)
            return await ApplyToMuralAsync(request, caller);
        // An unknown robot is refused here, before the mural can act on the request.
        var robot = robots.AskAsync<Job>(request, caller with { Robot = robots.Resolve(caller.Robot) });
        var mural = ApplyToMuralAsync(request, caller);
        var first = await Task.WhenAny(robot, mural);
        if (first.IsCompletedSuccessfully)
            return await first;
        await Task.WhenAny(first == robot ? mural : robot);
        Task<Job>[] answers = caller.Robot is null ? [mural, robot] : [robot, mural];
        return await answers.MinBy(RankOf)!;
    }

    public async Task<Proposal> PreviewAsync(PlanRequest input, Caller caller) =>
        Proposals.Of(await murals.DivideAsync(input, caller.Cancellation), fleet, settings);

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
        if (cancelled.Count > MostCancelledKept)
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

    // The lowest is passed on: what the id's owner said, else that a possible owner is out of reach, else "not found".
    private static int RankOf(Task answer) => answer.Exception?.InnerException switch
    {
        null => 0,
        RefusedException { Reason: Reason.NotFound } => 3,
        RefusedException { Reason: Reason.Unavailable } => 2,
        _ => 1,
    };

    private async Task<Job> ApplyToMuralAsync(IMessage request, Caller caller)
    {
        var mural = await (request switch
        {
            GetJobRequest get => GetMuralAsync(get.Id, caller),
            PauseJobRequest pause => AskMuralAsync(new PauseMuralRequest { Id = pause.Id }, caller),
            ResumeJobRequest resume => ResumeMuralAsync(resume.Id, caller),
            CancelJobRequest cancel => AskMuralAsync(new CancelMuralRequest { Id = cancel.Id }, caller),
            RewindJobRequest { Id: var id, Seconds: var seconds } => AskMuralAsync(
                new RewindMuralRequest { Id = id, Robot = caller.Robot ?? "", Seconds = seconds }, caller),
            _ => throw new ArgumentException("It is no request about a job.", nameof(request)),
        });
        return mural.ToJob();
    }

    // Only a call that names its robot confirms a can, since any other could confirm one that nobody has mounted.
    // While the mural runs, such a call leaves the other robots alone: a person may be working on one that is paused.
    private async Task<Mural> ResumeMuralAsync(string id, Caller caller)
    {
        if (caller.Robot is not null && await GetMuralAsync(id, caller)
            is { State: JobState.Painting or JobState.WaitingForCan or JobState.Recovering })
        {
            var status = await robots.AskAsync<RobotStatus>(new GetStatusRequest(), caller);
            if (status.Job is { State: JobState.WaitingForCan or JobState.Paused } step)
                await robots.AskAsync<Job>(new ResumeJobRequest { Id = step.Id }, caller);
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

    private Task<Mural> GetMuralAsync(string id, Caller caller) =>
        AskMuralAsync(new GetMuralRequest { Id = id }, caller);

    private Task<Mural> AskMuralAsync(IMessage request, Caller caller) =>
        murals.AskAsync<Mural>(request, caller.Cancellation);
}
