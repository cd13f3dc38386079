using System.Text;
using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion.Supervision;
using GtgActors.Planning;

namespace GtgActors.Motion.Clients;

/// <summary>Lets code outside one robot's actors make requests of them.</summary>
public sealed class RobotClient(ActorSystem system, RobotSetup setup, RobotBus bus, IActorRef actor)
{
    private const int MaxNameLength = 200;

    /// <summary>Starts the robot's actors under the system's guardian.</summary>
    public RobotClient(ActorSystem system, RobotSetup setup, RobotBus bus, string name = "robot")
        : this(system, setup, bus, system.ActorOf(RobotActor.PropsFor(bus, setup), name))
    {
    }

    public IActorRef Actor => actor;

    public RobotBus Bus => bus;

    public RobotSetup Setup => setup;

    /// <exception cref="RefusedException">The request would begin outside its plan.</exception>
    public static uint FirstKnot(SubmitJobRequest request, Plan? plan)
    {
        var knot = Math.Round(request.FromS / Knots.Step);
        if (knot == 0)
            return 0;
        var source = plan is null ? null : SlowedPlan.SourceOf(request.Input, plan);
        var count = source?.Legs.Sum(leg => leg.Knots.Count);
        return knot > 0 && knot < count
            ? SlowedPlan.KnotOf((uint)knot, source!, plan!)
            : throw Refused.BadInput($"--from must lie within the plan's {count * Knots.Step:0.00} s.").ToException();
    }

    /// <exception cref="RefusedException">The robot refused the request, or did not answer.</exception>
    public async Task<T> AskAsync<T>(IMessage request, CancellationToken cancellation = default) =>
        Requests.Unwrap<T>(await Actor.TryAsk(request, Requests.PatienceFor(request), cancellation));

    /// <summary>Stops the robot on its path and stores its progress, or gives up after ten seconds.</summary>
    public async Task DrainAsync() => await Actor.TryAsk(new Drain(), TimeSpan.FromSeconds(10), CancellationToken.None);

    /// <summary>Makes an actor fail, as a bug would: "robot", "planner", or one of the robot's children.</summary>
    public void Crash(string name) => system.ActorSelection(name switch
    {
        "robot" => $"{Actor.Path}",
        PlannerActor.Name => $"{setup.Planner.Path}",
        _ => $"{Actor.Path}/{RobotActor.PathOf(name)}",
    }).Tell(Kill.Instance);

    /// <summary>Plans the input, so that a bad one is refused now, and returns once the job is stored.</summary>
    public async Task<Job> SubmitAsync(SubmitJobRequest request, CancellationToken cancellation = default)
    {
        if (request.Input is null)
            throw Refused.BadInput("The request has no input.").ToException();
        CheckRequestId(request.RequestId);
        if (request.RequestId.Length > 0)
        {
            var known = await AskAsync<ListJobsResponse>(new ListJobsRequest(), cancellation);
            if (known.Jobs.FirstOrDefault(job => job.RequestId == request.RequestId) is { } earlier)
                return earlier;
        }

        var add = Prepare(
            request, await PlannerClient.PlanAsync(system, setup.Planner, request.Input, null, cancellation));
        try
        {
            var job = await AskAsync<Job>(add, CancellationToken.None);
            if (job.Id != add.Id)
                setup.Files.Delete(add.Id);
            return job;
        }
        catch (RefusedException refused) when (refused.Reason != Refused.Types.Reason.Unavailable)
        {
            // The files stay if the queue was unavailable, since the job may have reached the journal all the same.
            setup.Files.Delete(add.Id);
            throw;
        }
    }

    /// <summary>Stores a job's files, and returns the message that puts it in the queue.</summary>
    public AddJob Prepare(SubmitJobRequest request, Plan? plan)
    {
        var outline = plan is null ? null : PlanOutline.Of(plan);
        var from = FirstKnot(request, plan);
        var id = $"{setup.NewId():x8}";
        try
        {
            setup.Files.Write(id, request.Input);
            if (plan is not null)
                setup.Files.Write(id, plan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            setup.Files.Delete(id);
            throw Refused.Unavailable($"The job was not stored: {error.Message} Check the data folder's disk.")
                .ToException();
        }

        var submitted = new JobSubmitted
        {
            Name = Printable(request.Input.Name),
            RequestId = request.RequestId,
            DryRun = request.DryRun,
            UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
            Boot = setup.Boot,
            Plan = outline,
            From = from,
        };
        return new AddJob { Id = id, Submitted = submitted };
    }

    /// <exception cref="RefusedException">The id is too long.</exception>
    public static void CheckRequestId(string id)
    {
        if (id.Length > MaxNameLength)
            throw Refused.BadInput($"A request id may have {MaxNameLength} characters at most.").ToException();
    }

    /// <summary>Shortens a name and blanks its control characters, since it ends up in logs and on terminals.</summary>
    public static string Printable(string name) =>
        string.Concat(
            name.EnumerateRunes().Take(MaxNameLength).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()));
}
