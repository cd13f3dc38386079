using System.Text.Json;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Persistence.Sql;
using GtgActors.Files;
using GtgActors.Motion.Hosting;

namespace GtgActors.Server.Clustering;

/// <summary>One node's settings, checked, and what Akka needs of them.</summary>
public sealed class NodeSetup
{
    public const string SeedRole = "seed";
    public const string CoordinatorRole = "coordinator";

    private readonly NodeAddress listener;
    private readonly NodeTrust? trust;

    /// <param name="robot">The name of the robot that this node runs, if any.</param>
    /// <exception cref="InputException">The settings would not make a working and private cluster.</exception>
    public NodeSetup(Settings settings, WallLayout wall, string? robot)
    {
        Settings = settings;
        Wall = wall;
        Robot = robot;
        var cluster = settings.Cluster;
        CheckRobot(cluster.Roles.Contains(NodeRole.Robot));
        listener = AddressOf("host", cluster.Host, cluster.Port);
        Address = AddressOf(
            "public-host",
            cluster.PublicHost.Length > 0 ? cluster.PublicHost : cluster.Host,
            cluster.PublicPort > 0 ? cluster.PublicPort : cluster.Port);
        if (Address.IsWildcard)
            throw new InputException(
                $"No node can be reached at {Address}. Set cluster.public-host to this computer's name or address.");
        Seeds = [.. cluster.SeedNodes.Select(SeedOf).Distinct()];

        trust = cluster.Tls.Equals(new NodeTlsSettings()) ? null : new NodeTrust(cluster.Tls);
        if (trust is null && Seeds.Prepend(Address).Prepend(listener).FirstOrDefault(at => !at.IsLoopback) is { } open)
            throw new InputException(
                $"The cluster reaches beyond loopback, to {open}, where anyone could join it and move its robots. "
                + "Set cluster.tls.certificate, key and authority, as docs/cluster.md shows.");
        Journal = cluster.Roles.Contains(NodeRole.Coordinator) ? new PostgresJournal(cluster.Database) : null;
    }

    public Settings Settings { get; }

    public WallLayout Wall { get; }

    public string? Robot { get; }

    public NodeAddress Address { get; }

    public ImmutableArray<NodeAddress> Seeds { get; }

    /// <summary>Null on a node that never coordinates.</summary>
    public PostgresJournal? Journal { get; }

    /// <summary>The majority of the seed nodes. A cluster needs that many, so two can never work at once.</summary>
    public int Quorum => (Seeds.Length / 2) + 1;

    /// <summary>How long the cluster takes to notice a dead node and to put it out.</summary>
    public TimeSpan Resolution =>
        TimeSpan.FromSeconds(Settings.Cluster.UnreachableAfter + Settings.Cluster.StableAfter);

    public static string RoleOf(string robot) => $"runs-{robot}";

    public NodeState StateAt(NodeState.Types.Stage stage) => new()
    {
        Stage = stage,
        Wall = Wall,
        Lease = Settings.Murals.Lease,
        SeedNodes = { Seeds.Select(seed => $"{seed}").Order(StringComparer.Ordinal) },
    };

    public ActorSystemSetup ForAkka()
    {
        string?[] roles =
        [
            Seeds.Contains(Address) ? SeedRole : null,
            Journal is null ? null : CoordinatorRole,
            Robot is null ? null : RoleOf(Robot),
        ];
        var own = ConfigurationFactory.ParseString($$"""
            akka.remote.dot-netty.tcp {
              hostname = {{Quoted(listener.BareHost)}}
              port = {{listener.Port}}
              public-hostname = {{Quoted(Address.BareHost)}}
              public-port = {{Address.Port}}
              enable-ssl = {{Quoted(trust is not null)}}
            }
            akka.cluster {
              roles = {{Quoted(roles.OfType<string>())}}
              role.{{SeedRole}}.min-nr-of-members = {{Quorum}}
              failure-detector.acceptable-heartbeat-pause = {{Settings.Cluster.UnreachableAfter * 1000:0}}ms
              split-brain-resolver.stable-after = {{Settings.Cluster.StableAfter * 1000:0}}ms
            }
            akka.persistence.journal.sql.connection-string = {{Quoted(Journal?.ConnectionString ?? "")}}
            """);
        var config = own.WithFallback(AkkaConfig.Cluster)
            .WithFallback(ClusterSingleton.DefaultConfig())
            .WithFallback(SqlPersistence.DefaultConfiguration);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        return trust is null ? setup : setup.And(trust.ForAkka());
    }

    // JSON is valid HOCON, and its escaping keeps a user's text from breaking out of its value.
    private static string Quoted(object value) => JsonSerializer.Serialize(value);

    private static NodeAddress AddressOf(string setting, string host, uint port) => NodeAddress.Of(host, port)
        ?? throw new InputException($"cluster.{setting} is '{host}'. Give a host's name or IP address, with no port.");

    private static NodeAddress SeedOf(string text) => NodeAddress.Parse(text) is { IsWildcard: false } seed
        ? seed
        : throw new InputException($"cluster.seed-nodes has '{text}'. Give each as \"HOST:PORT\", in quotes.");

    private void CheckRobot(bool hasRole)
    {
        var names = Wall.Frames.Select(frame => frame.Name).ToList();
        var choices = string.Join(", ", names);
        if (Robot is null && hasRole)
            throw new InputException($"Say with --name which robot this node runs: {choices}. "
                + "For a node with none, set cluster.roles = [coordinator].");
        if (Robot is not null && !hasRole)
            throw new InputException(
                $"--name is {Robot}, but cluster.roles lacks robot. Add the role, or leave --name out.");
        if (Robot is not null && !names.Contains(Robot))
            throw new InputException($"The wall has no robot '{Robot}'. Give --name one of {choices}.");
    }
}
