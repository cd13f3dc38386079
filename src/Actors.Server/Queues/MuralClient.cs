using System.Security.Cryptography;
using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>Lets code outside the actors make requests of a fleet's queue of murals, on any node.</summary>
internal sealed class MuralClient(Fleet fleet, LibraryStore libraries, RobotDirectory robots, Asker queue)
{
    // Artworks are divided among the robots one at a time, which leaves a core free for the robot's actors.
    private readonly TaskScheduler dividing = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

    /// <exception cref="RefusedException">The queue refused the request, or did not answer.</exception>
    public async Task<T> AskAsync<T>(IMessage request, CancellationToken cancellation) => Requests.Unwrap<T>(
        await queue(request, cancellation) ?? Refused.Unavailable("The queue of murals did not answer. Read the log."));

    public async Task<MuralPlan> DivideAsync(PlanRequest? input, CancellationToken cancellation)
    {
        if (input is null)
            throw Refused.BadInput("The request has no input.").ToException();
        try
        {
            return await Task.Factory.StartNew(
                () => new Divider(fleet, libraries).Divide(input, cancellation),
                cancellation, TaskCreationOptions.HideScheduler, dividing);
        }
        catch (InputException error)
        {
            throw Refused.BadInput(error.Message).ToException();
        }
    }

    public async Task<Mural> SubmitAsync(SubmitMuralRequest request, CancellationToken cancellation)
    {
        RobotClient.CheckRequestId(request.RequestId);

        // The queue is asked even without a request id, so that an unreachable one is found before the slow dividing.
        var known = await AskAsync<ListMuralsResponse>(new ListMuralsRequest(), cancellation);
        if (request.RequestId.Length > 0
            && known.Murals.FirstOrDefault(mural => mural.RequestId == request.RequestId) is { } earlier)
            return earlier;
        var add = new AddMural
        {
            Plan = await DivideAsync(request.Input, cancellation),
            Id = RandomNumberGenerator.GetHexString(8, lowercase: true),
            Name = RobotClient.Printable(request.Input.Name),
            RequestId = request.RequestId,
            DryRun = request.DryRun,
            UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
        };
        try
        {
            return await AskAsync<Mural>(add, CancellationToken.None);
        }
        catch (RefusedException refused) when (refused.Reason == Refused.Types.Reason.Unavailable)
        {
            throw Refused.Unavailable($"{refused.Message} The mural may be stored all the same: see 'gtg fleet list'.")
                .ToException();
        }
    }

    /// <summary>Resumes the mural, and each robot that is paused. A robot's refusal becomes a warning.</summary>
    public async Task<Mural> ResumeAsync(ResumeMuralRequest request, CancellationToken cancellation)
    {
        // The queue's own message is shared, and must not be changed.
        var mural = (await AskAsync<Mural>(request, cancellation)).Clone();
        if ((await AskAsync<FleetStatus>(new GetFleetRequest(), cancellation)).Mural?.Id != mural.Id)
            return mural;
        var refusals = await Task.WhenAll(robots.Names.Select(robot => ResumeAsync(robot, cancellation)));
        mural.Warnings.Add(refusals.OfType<string>());
        return mural;
    }

    private async Task<string?> ResumeAsync(string robot, CancellationToken cancellation)
    {
        var answer = await robots.AnswerAsync(robot, new GetStatusRequest(), cancellation);

        // A status can be 200 ms old. Resuming a step that is no longer paused would confirm the can that it waits for.
        if (answer is RobotStatus { Job: { State: JobState.Paused } step })
            answer = await robots.AnswerAsync(robot, new GetJobRequest { Id = step.Id }, cancellation);
        if (answer is Job { State: JobState.Paused } paused)
            answer = await robots.AnswerAsync(robot, new ResumeJobRequest { Id = paused.Id }, cancellation);
        return answer is Refused refused ? $"{robot} was not resumed. {refused.Message}" : null;
    }
}
