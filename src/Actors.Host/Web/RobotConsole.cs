using Akka.Actor;
using Akka.Hosting;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Host.Service;
using GtgActors.Motion.Clients;
using GtgActors.Murals;
using GtgActors.Planning;
using GtgActors.Planning.Cans;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Model;
using GtgActors.Planning.Plans;
using Microsoft.Extensions.DependencyInjection;
using Settings = GtgActors.Protos.Settings;
using Status = Grpc.Core.Status;

namespace GtgActors.Host.Web;

/// <summary>The console of one robot, whose frame is the wall.</summary>
internal sealed class RobotConsole : ConsoleApi
{
    private const string Name = "robot";

    private readonly Gateway gateway;
    private readonly SketchStore sketches;
    private readonly IServiceProvider services;
    private readonly VitalsLog vitals = new();

    public RobotConsole(
        Settings settings, DataFolder data, SketchStore sketches, RobotMonitor watch, Gateway gateway,
        IServiceProvider services)
        : base(settings, data)
    {
        (this.gateway, this.sketches, this.services) = (gateway, sketches, services);
        Events = watch.Events;
        watch.Heard += telemetry => vitals.Add(
            Now,
            telemetry.IsInControl ? double.Hypot(telemetry.XFf - telemetry.X, telemetry.YFf - telemetry.Y) : null,
            telemetry.Torque.Select(torque => torque / settings.Robot.Winch.DrumRadius));
    }

    protected override Feed<Event> Events { get; }

    public override Task<Proposal> Preview(PlanRequest request, ServerCallContext context) =>
        gateway.CallAsync(async _ =>
        {
            var system = services.GetRequiredService<ActorSystem>();
            var planner = services.GetRequiredService<ActorRegistry>().Get<PlannerActor>();
            var plan = await PlannerClient.PlanAsync(system, planner, request, null, context.CancellationToken);
            return ProposalOf(plan, request);
        });

    // The queue vouches for the id before it goes into a path.
    public override async Task<Sketch> GetSketch(GetJobRequest request, ServerCallContext context) =>
        sketches.Read((await gateway.AskAsync<Job>(request, context)).Id)
        ?? throw new RpcException(new Status(StatusCode.NotFound, "That job's picture is gone."));

    protected override Scene LayOut()
    {
        var (spec, workspace) = (Settings.Robot, Workspace.Of(Settings.Robot));
        var robot = new Scene.Types.Robot
        {
            Name = Name,
            Pulleys = { spec.Pulleys },
            Mounts = { spec.Mounts },
            Workspace = { workspace.Outline().Select(GeometryConversions.ToVec2) },
            Home = spec.Home,
        };
        return new Scene { Robots = { robot }, Canvas = workspace.Rectangle.ToRectangle() };
    }

    protected override async Task<Sight> SeeAsync(string chosen, ServerCallContext call)
    {
        var status = await gateway.AskAsync<RobotStatus>(new GetStatusRequest(), call);
        var job = status.Job is null ? null : await FreshAsync(status.Job, call);
        return new Sight
        {
            Robots = { new Sight.Types.Robot { Name = Name, Status = status, Position = status.Position } },
            Job = job,
            Painted = job is { DryRun: false, DurationS: > 0 } ? PaintedOf(job) : null,
        };
    }

    protected override VitalsLog VitalsOf(string robot) => vitals;

    protected override async Task<List<Job>> ListAsync(ServerCallContext call) =>
        [.. (await gateway.AskAsync<ListJobsResponse>(new ListJobsRequest(), call)).Jobs];

    protected override Task<Painted?> PaintedAsync(Job job, ServerCallContext call) =>
        Task.FromResult(sketches.Has(job.Id) ? PaintedOf(job) : null);

    private static Painted PaintedOf(Job job) => new() { Id = job.Id, Shares = { job.Progress } };

    // The status has the job as it was up to 200 ms ago, and its paint would trail the carriage by a hand's length.
    private async Task<Job> FreshAsync(Job known, ServerCallContext call)
    {
        try
        {
            return await gateway.AskAsync<Job>(new GetJobRequest { Id = known.Id }, call)
                .WaitAsync(TimeSpan.FromMilliseconds(200));
        }
        catch (Exception error) when (error is RpcException or TimeoutException)
        {
            return known;
        }
    }

    private Proposal ProposalOf(Plan plan, PlanRequest request)
    {
        var facts = PlanFacts.Of(plan);
        var supplies = Supplies.Of(plan, facts, Settings);
        var cans = supplies.Coats.Select(coat => new Proposal.Types.CanNeeded
        {
            Can = new Can { Rgb = coat.Paint.Colour.Rgb, Cap = coat.Cap },
            Name = coat.Paint.Name ?? "",
            Amount = coat.Paint.Cans,
        });
        return new Proposal
        {
            Sketch = SketchBuilder.Of(plan, Settings.Robot),
            Bounds = facts.Bounds?.ToRectangle(),
            Movable = request.File is null
                || InputKinds.Of(InputFile.Of(request.File)) is not (InputKind.Plan or InputKind.Trajectory),
            DurationS = supplies.JobS,
            PaintedLengthM = facts.PaintedLengthM,
            Cans = { cans },
            Warnings = { plan.Warnings },
        };
    }
}
