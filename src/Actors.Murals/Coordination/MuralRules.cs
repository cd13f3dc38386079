using Google.Protobuf;
using GtgActors.Motion;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Murals.Coordination;

/// <summary>What an operator's request does to a mural. Asking twice is the same as asking once.</summary>
internal static class MuralRules
{
    // From the end of a permit until a carriage that was at full speed is surely at rest.
    private const double Braking = 2;

    /// <summary>An entry to store first, or a <see cref="Refused"/>, or null if all is as asked.</summary>
    public static IMessage? Decide(Coordinator coordinator, IMessage request, RobotSettings settings) =>
        (request, coordinator.Ledger) switch
        {
            (GetMuralRequest or AddMural, _) or (CancelMuralRequest, { Finished: JobState.Cancelled }) => null,
            (_, { Finished: { } state } ledger) =>
                Refuse(Reason.NotNow, $"Mural {ledger.Added.Id} is over: {state.ToString().ToLowerInvariant()}."),
            (CancelMuralRequest, _) => new MuralEntry { Finished = JobState.Cancelled },
            (PauseMuralRequest, { Paused: null }) =>
                new MuralEntry { Paused = Diagnosis.Of(Cause.Operator, "An operator paused it.", "Resume it.") },
            (ResumeMuralRequest, _) when coordinator.Veto is { } veto =>
                Refuse(Reason.NotNow, $"{veto.What} {veto.Remedy}"),
            (ResumeMuralRequest, { Paused: not null }) => new MuralEntry { Resumed = new MuralResumed() },
            (RetireRobotRequest retire, _) => Retire(coordinator, retire.Robot, settings),
            (RewindMuralRequest rewind, _) => Rewind(coordinator, rewind),
            _ => null,
        };

    public static Refused Refuse(Reason reason, string message) => new() { Reason = reason, Message = message };

    private static Refused UnknownRobot =>
        Refused.NotFound("The mural has no robot of that name. See 'gtg fleet status'.");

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

    // The one way that a silent robot's space passes to another. By then its permit has run out, and if its computer
    // hung instead of stopping it, the firmware has timed out too.
    private static IMessage? Retire(Coordinator coordinator, string name, RobotSettings settings)
    {
        if (coordinator.NumberOf(name) is not { } robot)
            return UnknownRobot;
        var (safety, spray) = (settings.Robot.Safety, settings.Robot.Spray);
        var fence = settings.Murals.Lease + safety.LinkTimeout + spray.CloseDelay + Braking;
        if (coordinator.Leases.Reports.SilenceOf(robot).TotalSeconds <= fence)
            return Refuse(
                Reason.NotNow, $"{name} may still be moving. Stop its service, wait {fence:0} s, and retire it then.");
        return coordinator.Ledger.Robots[robot].IsRetired ? null : new MuralEntry { Retired = (uint)robot };
    }
}
