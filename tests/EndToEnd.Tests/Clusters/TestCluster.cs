using System.Text.Json;
using Xunit.Abstractions;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>Nodes with mutual TLS, their database and the network between them. A failure shows their logs.</summary>
internal sealed class TestCluster(ITestOutputHelper output) : IDisposable
{
    private readonly List<Node> all = [];

    public ScratchFolder Folder { get; } = new();

    public Postgres Database { get; } = new();

    public Network Network { get; } = new();

    /// <summary>The seed nodes.</summary>
    public ImmutableArray<Node> Nodes { get; private set; } = [];

    private int DatabasePort { get; set; }

    public async Task PrepareAsync(params string[] seeds)
    {
        await Task.WhenAll(Database.CreateAsync(), CertifyAsync("fleet"));
        Folder.Write("password", Postgres.Password + "\n");
        DatabasePort = Network.Expose(Database.Port);
        Nodes = [.. seeds.Select(Add)];
    }

    /// <summary>Makes an authority, and a certificate that it signs, as docs/cluster.md does.</summary>
    public Task CertifyAsync(string authority) =>
        Shell.RunAsync($"'{Repository.PathOf("deploy/cluster/certify")}' '{Folder.PathOf(authority)}' 127.0.0.1");

    public Node Add(string name)
    {
        all.Add(new Node(name, Network));
        return all[^1];
    }

    /// <summary>Writes a node's settings, and returns the option that names them.</summary>
    public string[] Config(Node node, string more = "") => ["--config", Folder.Write($"{node.Name}.conf", $$"""
        cluster {
          seed-nodes = {{JsonSerializer.Serialize(Nodes.Select(seed => seed.Address))}}
          port = {{node.Port}}
          public-port = {{node.PublicPort}}
          database.connection = "{{Postgres.ConnectionTo(DatabasePort)}}"
          database.password-file = "{{Folder.PathOf("password")}}"
          unreachable-after = 3s
          stable-after = 2s
        }
        {{Identity("fleet")}}
        cluster.tls.authority = "{{Folder.PathOf("fleet/authority.crt")}}"
        {{more}}
        """)];

    public string Identity(string authority) => $"""
        cluster.tls.certificate = "{Folder.PathOf($"{authority}/127.0.0.1.crt")}"
        cluster.tls.key = "{Folder.PathOf($"{authority}/127.0.0.1.key")}"
        """;

    public void Dispose()
    {
        foreach (var node in all)
        {
            output.WriteLine($"--- {node.Name} at {node.Address}\n{node.Site.Logs}");
            node.Dispose();
        }

        Network.Dispose();
        Database.Dispose();
        Folder.Dispose();
    }
}
