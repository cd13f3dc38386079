using Akka.Actor;
using GtgActors.Devices.Link;
using GtgActors.Motion.Storage;

namespace GtgActors.Motion;

/// <summary>All that one robot's actors are given, from one start of the host process to its end.</summary>
/// <param name="Name">Names the robot's journal.</param>
/// <param name="Random">The source of ids. A seeded one makes a simulation repeatable.</param>
public sealed record RobotSetup(
    string Name, RobotSettings Settings, IPortAddress Address, IJobFiles Files, IActorRef Planner, Random Random)
{
    /// <summary>Identifies this start of the host, so that the journal can tell when it has restarted.</summary>
    public ulong Boot { get; } = (ulong)Random.NextInt64();

    /// <summary>The robot shares its wall, so only leased jobs may move it.</summary>
    public bool IsInFleet { get; init; }

    /// <summary>The queue goes to Akka's in-memory journal, and not to the actor system's default one.</summary>
    public bool KeepsJobsInMemory { get; init; }

    /// <summary>Goes before each device's name, in a log that several robots share.</summary>
    public string LogPrefix { get; init; } = "";

    /// <summary>An id for an epoch, a run or a job; never zero.</summary>
    public uint NewId()
    {
        lock (Random)
            return (uint)Random.NextInt64(1L << 28, 1L << 32);
    }
}
