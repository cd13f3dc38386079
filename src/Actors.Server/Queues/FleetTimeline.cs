using Google.Protobuf;
using GtgActors.Motion.Jobs;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>
/// A fleet's events for people: its robots' troubles, its murals' turns and its nodes' silences. A robot runs each
/// step of a mural as a job of its own, and the routine of those would bury the rest.
/// </summary>
internal sealed class FleetTimeline(RobotDirectory robots, MuralClient murals, CancellationToken stopping)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly Feed<Event> events = new(backlog: 1, history: 200);
    private int isFollowing;

    /// <summary>Events are collected from its first use on.</summary>
    public Feed<Event> Events
    {
        get
        {
            if (Interlocked.Exchange(ref isFollowing, 1) == 0)
                _ = Task.WhenAll(CopyAsync(), CompareAsync());
            return events;
        }
    }

    private async Task CopyAsync()
    {
        await foreach (var happened in robots.Events.ReadAsync(stopping))
        {
            if (happened.Severity != Severity.Info || Path.GetFileName(happened.Device) != JobsActor.Name)
                events.Publish(happened);
        }
    }

    private async Task CompareAsync()
    {
        Task<T> AskAsync<T>(IMessage request) => murals.AskAsync<T>(request, stopping);

        for (FleetStatus? before = null; ; await Task.Delay(Interval, stopping))
        {
            try
            {
                var now = await AskAsync<FleetStatus>(new GetFleetRequest());
                if (before?.Mural is { Id: var id } && id != now.Mural?.Id)
                    Tell(before.Mural, await AskAsync<Mural>(new GetMuralRequest { Id = id }));
                if (before is not null)
                    Tell(before, now);
                before = now;
            }
            catch (RefusedException)
            {
                // The coordinator is changing nodes, and the page says so.
            }
        }
    }

    private void Tell(FleetStatus before, FleetStatus now)
    {
        if (now.Mural is not null)
            Tell(before.Mural, now.Mural);
        if (before.Coordinator != now.Coordinator)
            Say(Severity.Warning, "fleet", $"{now.Coordinator} coordinates now.");
        foreach (var (was, robot) in before.Robots.Zip(now.Robots))
        {
            if (robot.Lost != was.Lost)
                Say(robot.Lost ? Severity.Error : Severity.Info, robot.Name, robot.Lost ? "Silent." : "Heard again.");
            else if (robot.Status?.Can is { } can && !can.Equals(was.Status?.Can))
                Say(Severity.Info, robot.Name, $"Mounted {JobView.Describe(can)}.");
        }
    }

    private void Tell(Mural? before, Mural now)
    {
        if ((before?.Id, before?.State) != (now.Id, now.State))
            Say(Severity.Info, "fleet", $"{now.Name}: {ApiJson.NameOf(now.State).Replace('_', ' ')}.");
    }

    private void Say(Severity severity, string device, string text) => events.Publish(new Event
    {
        UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
        Severity = severity,
        Device = device,
        Text = text,
    });
}
