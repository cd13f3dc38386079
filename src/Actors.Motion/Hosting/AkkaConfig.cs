using Akka.Configuration;

namespace GtgActors.Motion.Hosting;

/// <summary>The embedded Akka settings of config/hocon.</summary>
public static class AkkaConfig
{
    public static Config Common => Load("akka");

    /// <summary>The dispatchers of the robot and the planner alone, for an actor system that is not ours.</summary>
    public static Config Dispatchers => Common.GetValue("gtg").AtKey("gtg");

    public static Config Service => Load("akka-service").WithFallback(Common);

    public static Config Cluster => Load("akka-cluster").WithFallback(Service);

    public static Config Lockstep => Load("akka-lockstep").WithFallback(Common);

    private static Config Load(string name) =>
        ConfigurationFactory.FromResource($"hocon/{name}.conf", typeof(AkkaConfig).Assembly);
}
