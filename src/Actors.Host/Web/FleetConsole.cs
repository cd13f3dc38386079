using System.Collections.Concurrent;
using Grpc.Core;
using GtgActors.Host.Service;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Host.Web;

/// <summary>The console of a fleet, which shows each mural as a job.</summary>
internal sealed class FleetConsole(
    Settings settings, DataFolder data, Fleet fleet, Gateway gateway, FleetTimeline timeline)
    : ConsoleApi(settings, data)
{
    private static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(2);

    private readonly MuralApi murals = new(gateway);
    private readonly Dictionary<string, VitalsLog> vitals =
        fleet.Wall.Frames.ToDictionary(frame => frame.Name, _ => new VitalsLog());

    // To ask about a mural that is over loads its whole plan, and the answer never changes.
    private readonly ConcurrentDictionary<string, Painted> cutShort = new();

    protected override Feed<Event> Events => timeline.Events;

    public override async Task<Proposal> Preview(PlanRequest request, ServerCallContext context)
    {
        var plan = await murals.PreviewMural(new SubmitMuralRequest { Input = request }, context);
        var lines = plan.Tasks.SelectMany(task => task.ToStrokes())
            .ToLookup(line => line.Can, line => line.Trace.Points);
        var limits = new MotionLimits(Settings, PaintableArea.Of(fleet));
        double LengthOf(Can can) => lines[can].Sum(line => Polyline.Length(line));
        var cans = plan.Tasks.OrderBy(task => task.Coat).Select(task => task.Can).Distinct().ToList();
        return new Proposal
        {
            Sketch = SketchBuilder.Of(plan, fleet),
            Bounds = Box.Around(lines.SelectMany(same => same).SelectMany(line => line))?.ToRectangle(),
            Movable = true,
            DurationS = RobotShare.Of(plan, fleet).Max(share => share.Seconds),
            PaintedLengthM = cans.Sum(LengthOf),
            Cans =
            {
                cans.Select(can => new Proposal.Types.CanNeeded
                {
                    Can = can,
                    Name = plan.CanNames.GetValueOrDefault(can.Rgb, ""),
                    Amount = LengthOf(can) / limits.SpeedOf(can) / Settings.Robot.Spray.CanLasts,
                }),
            },
            Warnings = { plan.Warnings },
        };
    }

    public override async Task<Sketch> GetSketch(GetJobRequest request, ServerCallContext context) =>
        SketchBuilder.Of(await murals.GetMuralPlan(new GetMuralPlanRequest { Id = request.Id }, context), fleet);

    protected override Scene LayOut() => new()
    {
        IsFleet = true,
        Canvas = PaintableArea.Of(fleet).ToRectangle(),
        Robots =
        {
            fleet.Wall.Frames.Select(frame => new Scene.Types.Robot
            {
                Name = frame.Name,
                Pulleys = { frame.Pulleys },
                Mounts = { frame.Mounts },
                Workspace = { frame.Canvas.ToBox().Corners.Select(GeometryConversions.ToVec2) },
                Home = (frame.Home.ToPoint() - frame.Origin.ToPoint()).ToVec2(),
            }),
        },
    };

    protected override async Task<Sight> SeeAsync(string chosen, ServerCallContext call)
    {
        var status = await FleetAsync(call);
        foreach (var robot in status.Robots.Where(robot => robot is { Lost: false, Tensions.Count: > 0 }))
            VitalsOf(robot.Name)?.Add(Now, robot.TrackingError > 0 ? robot.TrackingError : null, robot.Tensions);
        var sight = new Sight { Robots = { status.Robots.Select(robot => SightOf(robot, robot.Name == chosen)) } };
        if (status.Mural is { Id: var id })
        {
            var mural = await murals.GetMural(new GetMuralRequest { Id = id }, call);
            (sight.Job, sight.Painted) = (JobOf(mural), mural.DryRun ? null : PaintedOf(mural));
        }

        return sight;
    }

    protected override VitalsLog? VitalsOf(string robot) => vitals.GetValueOrDefault(robot);

    protected override async Task<List<Job>> ListAsync(ServerCallContext call) =>
        [.. (await murals.ListMurals(new ListMuralsRequest(), call)).Murals.Select(JobOf)];

    protected override async Task<Painted?> PaintedAsync(Job job, ServerCallContext call)
    {
        if (job.State == JobState.Completed)
            return new Painted { Id = job.Id, Shares = { 1 } };
        if (cutShort.TryGetValue(job.Id, out var known))
            return known;
        if (cutShort.Count > 2 * MostPictured)
            cutShort.Clear();
        return cutShort[job.Id] = PaintedOf(await murals.GetMural(new GetMuralRequest { Id = job.Id }, call));
    }

    // The page would give up before the cluster does, and blame its own connection.
    private async Task<FleetStatus> FleetAsync(ServerCallContext call)
    {
        try
        {
            return await murals.GetFleet(new GetFleetRequest(), call).WaitAsync(CoordinatorPatience);
        }
        catch (TimeoutException)
        {
            throw new RpcException(new Status(
                StatusCode.Unavailable, "The fleet's coordinator does not answer. The e-stop here does not need it."));
        }
    }

    private static Sight.Types.Robot SightOf(FleetRobot robot, bool isChosen)
    {
        var status = robot.Status?.Clone() ?? new RobotStatus();
        if (status.Connected)
            status.Advice ??= robot.Advice;

        // Healthy devices are most of a robot's status, and only one robot's are shown.
        if (!isChosen && !status.Devices.Any(device => device.Health == Health.Failed))
            status.Devices.Clear();
        return new Sight.Types.Robot
        {
            Name = robot.Name,
            Status = status,
            Position = robot.Position,
            Lost = robot.Lost,
            Retired = robot.Retired,
            Lease = { robot.Lease },
        };
    }

    private static Painted PaintedOf(Mural mural) =>
        new() { Id = mural.Id, Shares = { mural.Tasks.Select(task => Math.Round(task.Painted, 4)) } };

    private static Job JobOf(Mural mural) => new()
    {
        Id = mural.Id,
        Name = mural.Name,
        State = mural.State,
        Progress = mural.Progress,
        RemainingS = mural.RemainingS,
        DryRun = mural.DryRun,
        Stopping = mural.Stopping,
        Advice = mural.Advice,
        Spills = { mural.Spills },
        Warnings = { mural.Warnings },
        SubmittedUnixMs = mural.SubmittedUnixMs,
    };
}
