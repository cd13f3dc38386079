using Google.Protobuf;
using GtgActors.Motion;

namespace GtgActors.Murals.Coordination;

/// <summary>What an operator's request does to a mural. Asking twice is the same as asking once.</summary>
internal static class MuralRules
{
    // Seconds from the end of a permit until a carriage that was at full speed is surely at rest.
    private const double BrakingTime = 2;

    private static Refused UnknownRobot =>
        Refused.NotFound("The mural has no robot of that name. See 'gtg fleet status'.");

    /// <summary>An entry to store first, or a <see cref="Refused"/>, or null if all is as asked.</summary>
    public static IMessage? Decide(Coordinator coordinator, IMessage request, RobotSettings settings) =>
        (request, coordinator.Ledger) switch
        {
            (GetMuralRequest or AddMural, _) or (CancelMuralRequest, { Finished: JobState.Cancelled }) => null,
            (_, { Finished: { } state } ledger) =>
                Refused.NotNow($"Mural {ledger.Added.Id} is over: {state.ToString().ToLowerInvariant()}."),
            (CancelMuralRequest, _) => new MuralEntry { Finished = JobState.Cancelled },
            (PauseMuralRequest, { Paused: null }) => new MuralEntry { Paused = Diagnosis.PausedByOperator },
            (ResumeMuralRequest, _) when coordinator.ReasonToStayPaused is { } reason => reason.ToRefusal(),
            (ResumeMuralRequest, { Paused: not null }) => new MuralEntry { Resumed = new MuralResumed() },
            (RetireRobotRequest retire, _) => Retire(coordinator, retire.Robot, settings),
            (RewindMuralRequest rewind, _) => Rewind(coordinator, rewind),
            _ => null,
        };

    private static IMessage? Rewind(Coordinator coordinator, RewindMuralRequest request)
    {
        if (!(request.Seconds >= 0))
            return Refused.BadInput("The time to go back must be zero seconds or more.");
        var named = coordinator.NumberOf(request.Robot);
        if (named is null && request.Robot.Length > 0)
            return UnknownRobot;

        var rewind = new RewindPlanner(coordinator.Leases);
        var robots = coordinator.Ledger.Geometry.Robots
            .Where(robot => (named is null || robot == named) && rewind.HasPainted(robot))
            .ToList();
        if (robots.Count == 0)
        {
            var subject = named is null ? $"Mural {coordinator.Ledger.Added.Id}" : request.Robot;
            return Refused.NotNow($"{subject} has not painted anything yet.");
        }

        return rewind.Plan(robots, request.Seconds) is { } rewound ? new MuralEntry { Rewound = rewound } : null;
    }

    // Retiring is the only way that a silent robot's space passes to another. It is refused until the robot must be at
    // rest: its permit has run out, and if its computer hung instead of stopping it, the firmware has timed out too.
    private static IMessage? Retire(Coordinator coordinator, string name, RobotSettings settings)
    {
        if (coordinator.NumberOf(name) is not { } robot)
            return UnknownRobot;
        var spec = settings.Robot;
        var wait = settings.Murals.Lease + spec.Safety.LinkTimeout + spec.Spray.CloseDelay + BrakingTime;
        if (coordinator.Leases.Reports.SilenceOf(robot).TotalSeconds <= wait)
            return Refused.NotNow(
                $"{name} may still be moving. Stop its service, wait {wait:0} s, and retire it then.");
        return coordinator.Ledger.Robots[robot].IsRetired ? null : new MuralEntry { Retired = (uint)robot };
    }
}
