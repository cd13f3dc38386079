using System.Security.Cryptography;
using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Robots;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Server.Queues;

/// <summary>A fleet's murals, as code outside the actors calls them, wherever their queue is.</summary>
internal sealed class MuralClient(Fleet fleet, LibraryStore libraries, RobotDirectory robots, Asker queue)
{
    // One artwork at a time, so that dividing leaves a core to the robot.
    private readonly TaskScheduler dividing = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

    /// <exception cref="RefusedException">With the reason.</exception>
    public async Task<T> AskAsync<T>(IMessage request, CancellationToken cancellation) => Requests.Unwrap<T>(
        await queue(request, cancellation) ?? Refused.Unavailable("The queue of murals did not answer. Read the log."));

    public async Task<MuralPlan> DivideAsync(PlanRequest? input, CancellationToken cancellation)
    {
        if (input is null)
            throw new RefusedException(Reason.BadInput, "The request has no input.");
        try
        {
            return await Task.Factory.StartNew(
                () => new Divider(fleet, libraries).Divide(input, cancellation),
                cancellation, TaskCreationOptions.HideScheduler, dividing);
        }
        catch (InputException error)
        {
            throw new RefusedException(Reason.BadInput, error.Message);
        }
    }

    public async Task<Mural> SubmitAsync(SubmitMuralRequest request, CancellationToken cancellation)
    {
        RobotClient.CheckRequestId(request.RequestId);

        // Asked even without an id, so that nobody waits for an artwork to be divided which cannot then be stored.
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
        catch (RefusedException refused) when (refused.Reason == Reason.Unavailable)
        {
            throw new RefusedException(
                refused.Reason, $"{refused.Message} The mural may be stored all the same: see 'gtg fleet list'.");
        }
    }

    /// <summary>Resumes the mural, and each robot that waits for an operator. One that will not is a warning.</summary>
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
        if (answer is RobotStatus { Job: { State: JobState.Paused } job })
            answer = await robots.AnswerAsync(robot, new ResumeJobRequest { Id = job.Id }, cancellation);
        return answer is Refused refused ? $"{robot} was not resumed. {refused.Message}" : null;
    }
}
