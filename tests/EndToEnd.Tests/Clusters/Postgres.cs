using System.Diagnostics;
using Npgsql;

namespace GtgActors.EndToEnd.Tests.Clusters;

/// <summary>A real PostgreSQL of the test's own, on loopback, which goes with its data when the test ends.</summary>
internal sealed class Postgres : IDisposable
{
    /// <summary>It has each character that a connection string or HOCON gives a meaning to.</summary>
    public const string Password = "se;cret=\"pa'ss\\${wörd}#";

    /// <summary>Where Debian keeps the newest version's programs; null without any.</summary>
    public static readonly string? Programs = Directory.Exists("/usr/lib/postgresql")
        ? Directory.GetFiles("/usr/lib/postgresql", "initdb", SearchOption.AllDirectories)
            .Select(Path.GetDirectoryName).Max(StringComparer.Ordinal)
        : null;

    private readonly ScratchFolder folder = new();
    private Process? server;

    public int Port { get; } = Site.FreePorts();

    // PostgreSQL refuses to run as root.
    private static string Unprivileged =>
        Environment.IsPrivilegedProcess ? "setpriv --reuid=nobody --regid=nogroup --clear-groups" : "";

    public async Task CreateAsync()
    {
        folder.Write("password", Password);
        if (Environment.IsPrivilegedProcess)
            await Shell.RunAsync($"chown -R nobody '{folder.Root}'");
        await Shell.RunAsync($"cd '{folder.Root}' && {Unprivileged} {Programs}/initdb data --username=gtg --no-sync "
            + "--pwfile=password --auth=scram-sha-256 --encoding=UTF8 --locale=C > initdb.log");
        await StartAsync();
    }

    public async Task StartAsync()
    {
        server = Process.Start("sh", ["-c", $"cd '{folder.Root}' && exec {Unprivileged} {Programs}/postgres -D data "
            + $"-h 127.0.0.1 -p {Port} -k '' -c fsync=off -c shared_buffers=16MB 2>> server.log"]);
        await Wait.ForAsync(AnswersAsync, answers => answers, "PostgreSQL");
    }

    /// <summary>As a power cut would. Unlike SIGKILL, this ends the server's children too.</summary>
    public void Crash()
    {
        if (server is null)
            return;
        Shell.Succeeds($"kill -QUIT {server.Id}");
        server.WaitForExit();
        server.Dispose();
        server = null;
    }

    public async Task<List<string>> QueryAsync(string sql)
    {
        await using var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder($"{ConnectionTo(Port)};Pooling=false;GSS Encryption Mode=Disable")
            {
                Password = Password,
            }.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await using var rows = await command.ExecuteReaderAsync();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => $"{row[0]}")];
    }

    public static string ConnectionTo(int port) => $"Host=127.0.0.1;Port={port};Database=postgres;Username=gtg";

    public void Dispose()
    {
        Crash();
        folder.Dispose();
    }

    private async Task<bool> AnswersAsync()
    {
        if (server!.HasExited)
            Assert.Fail(await File.ReadAllTextAsync(folder.PathOf("server.log")));
        try
        {
            return await QueryAsync("SELECT 1") is ["1"];
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = Postgres.Programs is null ? "Needs Debian's package postgresql." : null;
}
