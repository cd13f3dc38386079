using Akka.Actor;
using Akka.Configuration;
using Akka.Hosting;
using GtgActors.Motion.Hosting;

namespace GtgActors.Hosting;

/// <summary>Hosts robots in an Akka.Hosting application.</summary>
public static class GtgHostingExtensions
{
    // Only the two messages that a robot stores are bound, so the application's own keep their serializer.
    private static readonly Config RobotConfig = ConfigurationFactory.ParseString($$"""
        akka.actor {
          serializers.gtg = "{{typeof(ProtobufSerializer).AssemblyQualifiedName}}"
          serialization-bindings {
            "{{typeof(JournalEntry).AssemblyQualifiedName}}" = gtg
            "{{typeof(LedgerSnapshot).AssemblyQualifiedName}}" = gtg
          }
        }
        """).WithFallback(AkkaConfig.Dispatchers);

    /// <summary>
    /// Runs a robot's actors and a planner in the application's actor system, under a supervisor of their own. The
    /// application's logging, guardian, journal and serializers stay as they are. When the system shuts down, the robot
    /// first closes its can on the path, holds, and stores its progress.
    /// </summary>
    /// <remarks>
    /// The host's start throws <see cref="RefusedException"/> if the options cannot be used, if the jobs would not be
    /// durable and <see cref="GtgRobotOptions.KeepJobsInMemory"/> is not set, or if the journal cannot be read. It does
    /// not wait for the link. Call this once for each robot; robots that share a wall need <c>gtg serve</c>.
    /// </remarks>
    /// <param name="builder">The application's builder.</param>
    /// <param name="options">The robot. They are read when the host starts.</param>
    /// <returns>The same builder.</returns>
    public static AkkaConfigurationBuilder WithGtgRobot(this AkkaConfigurationBuilder builder, GtgRobotOptions options)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(options);
        return builder
            .AddHocon(RobotConfig, HoconAddMode.Append)
            .AddStartup((system, _) => HostedRobots.Of(system).StartAsync(options));
    }

    /// <summary>Finds a robot that <see cref="WithGtgRobot"/> has added, once the host has started.</summary>
    /// <param name="system">The application's actor system.</param>
    /// <param name="name">The robot's <see cref="GtgRobotOptions.Name"/>.</param>
    /// <returns>The robot's handle, which stays valid when its actors restart.</returns>
    /// <exception cref="RefusedException">No robot of this name has started.</exception>
    public static GtgRobot GetGtgRobot(this ActorSystem system, string name = GtgRobotOptions.DefaultName)
    {
        ArgumentNullException.ThrowIfNull(system);
        return HostedRobots.Of(system).Find(name);
    }
}
