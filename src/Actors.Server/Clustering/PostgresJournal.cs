using System.Security.Authentication;
using GtgActors.Files;
using Npgsql;
using Serilog;

namespace GtgActors.Server.Clustering;

/// <summary>The database that a cluster's coordinators share. No message from here holds its password.</summary>
public sealed class PostgresJournal
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(3);

    private readonly NpgsqlConnectionStringBuilder connection;
    private readonly DeduplicatedWarning outage = new();

    public PostgresJournal(DatabaseSettings settings)
    {
        connection = Parse(settings.Connection);
        if (settings.PasswordFile.Length > 0)
            connection.Password = InputFile.Read(settings.PasswordFile, 4096).Text().TrimEnd('\r', '\n');

        // A coordinator that is cut off between a write and its commit would hold its successor up for hours.
        connection.Options = $"-c idle_in_transaction_session_timeout=5s {connection.Options}".Trim();
    }

    public string ConnectionString => connection.ConnectionString;

    /// <summary>Null while the database answers.</summary>
    public string? Trouble => outage.Text;

    private string Name => $"The database {connection.Database ?? connection.Username} on {connection.Host}"
        + (connection.Host!.Contains(':') ? "" : $":{connection.Port}");

    /// <summary>A database that is down may yet come up, so only one that turns this node away is an error.</summary>
    /// <exception cref="InputException">The server refuses the login, or has no such database.</exception>
    public async Task CheckAsync(CancellationToken cancellation)
    {
        if (await TryAsync(cancellation) is { } error && IsRefusal(error))
            throw new InputException(Describe(error));
    }

    /// <summary>Logs each outage of the database and its end, until cancelled.</summary>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(CheckInterval, cancellation))
        {
            if (await TryAsync(cancellation) is { } error)
                outage.Raise(Describe(error));
            else if (outage.Withdraw())
                Log.Information("{Database:l} answers again.", Name);
        }
    }

    private static NpgsqlConnectionStringBuilder Parse(string text)
    {
        const string remedy =
            "Give it as \"Host=db;Database=gtg;Username=gtg\", or take coordinator from cluster.roles.";
        try
        {
            // The user's own values come later, and so win.
            var parsed = new NpgsqlConnectionStringBuilder(
                $"Timeout=5;Command Timeout=15;Cancellation Timeout=-1;GSS Encryption Mode=Disable;{text}");
            return string.IsNullOrEmpty(parsed.Host)
                ? throw new InputException($"cluster.database.connection names no host of PostgreSQL. {remedy}")
                : parsed;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Npgsql's message is left out: it may quote a part of a password that has a semicolon in it.
            throw new InputException($"cluster.database.connection is no connection string of Npgsql's. {remedy}");
        }
    }

    // SQLSTATE class 28 is a failed authorisation. Npgsql itself objects to a missing password or a bad certificate.
    private static bool IsRefusal(Exception error) => error is PostgresException answer
        ? answer.SqlState is ['2', '8', ..] or PostgresErrorCodes.InvalidCatalogName
        : error is NpgsqlException { InnerException: null or AuthenticationException };

    private string Describe(Exception error)
    {
        var cause = ((error as PostgresException)?.MessageText ?? error.GetBaseException().Message).TrimEnd('.');
        return IsRefusal(error)
            ? $"{Name} turns this node away: {cause}. Check cluster.database.connection and password-file."
            : $"{Name} does not answer: {cause}. Murals wait until it does.";
    }

    private async Task<Exception?> TryAsync(CancellationToken cancellation)
    {
        await using var session = new NpgsqlConnection(ConnectionString);
        try
        {
            await session.OpenAsync(cancellation);
            await using var command = new NpgsqlCommand("SELECT 1", session) { CommandTimeout = connection.Timeout };
            await command.ExecuteScalarAsync(cancellation);
            return null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The journal shares this pool, and would try each of its dead connections in turn.
            NpgsqlConnection.ClearPool(session);
            return error;
        }
    }
}
