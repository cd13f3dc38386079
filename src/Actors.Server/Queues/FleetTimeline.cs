using GtgActors.Motion.Jobs;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Queues;

/// <summary>
/// A fleet's events for people: its robots' warnings, each change of a mural's state, and nodes that fall silent.
/// A robot runs each step of a mural as a job. The routine events of those jobs are left out, as they are so many.
/// </summary>
internal sealed class FleetTimeline(RobotDirectory robots, MuralClient murals, CancellationToken stopping)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly Feed<Event> events = new(backlog: 1, history: 200);
    private int isCollecting;

    /// <summary>Collecting means polling other nodes, so it begins only when this is first read.</summary>
    public Feed<Event> Events
    {
        get
        {
            if (Interlocked.Exchange(ref isCollecting, 1) == 0)
                _ = Task.WhenAll([.. robots.Names.Select(CopyEventsAsync), PollFleetAsync()]);
            return events;
        }
    }

    private async Task CopyEventsAsync(string robot)
    {
        await foreach (var happened in robots.EventsOf(robot, stopping))
        {
            if (happened is not { Severity: Severity.Info, Device: JobsActor.Name })
                events.Publish(new Event(happened) { Device = $"{robot}/{happened.Device}" });
        }
    }

    private async Task PollFleetAsync()
    {
        for (FleetStatus? before = null; ; await Task.Delay(PollInterval, stopping))
        {
            try
            {
                var now = await murals.AskAsync<FleetStatus>(new GetFleetRequest(), stopping);
                if (before?.Mural is { Id: var id } && id != now.Mural?.Id)
                    Compare(before.Mural, await murals.AskAsync<Mural>(new GetMuralRequest { Id = id }, stopping));
                if (before is not null)
                    Compare(before, now);
                before = now;
            }
            catch (RefusedException)
            {
                // The coordinator is moving to another node. The page learns that from its own calls.
            }
        }
    }

    private void Compare(FleetStatus before, FleetStatus now)
    {
        if (now.Mural is not null)
            Compare(before.Mural, now.Mural);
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

    private void Compare(Mural? before, Mural now)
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
