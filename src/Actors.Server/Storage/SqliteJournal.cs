using Microsoft.Data.Sqlite;

namespace GtgActors.Server.Storage;

/// <summary>Checks the journal's database. A damaged one is reported, and never repaired or replaced.</summary>
internal static class SqliteJournal
{
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    /// <summary>Makes or checks the database, and returns its connection string.</summary>
    public static string Prepare(DataFolder data)
    {
        var source = new SqliteConnectionStringBuilder { DataSource = data.JournalPath, DefaultTimeout = 5 }.ToString();
        try
        {
            using var connection = new SqliteConnection(source);
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA integrity_check(1)";
            if (command.ExecuteScalar() is string damage and not "ok")
                throw Damaged(data, damage.ReplaceLineEndings(" ") + ".");

            // Each commit is still flushed to the disk, but with one write where the default takes several.
            command.CommandText = "PRAGMA journal_mode = WAL";
            command.ExecuteNonQuery();
            return source;
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode is Corrupt or NotADatabase
                ? Damaged(data, error.Message)
                : new ServiceException(
                    $"The journal {data.JournalPath} cannot be opened: {error.Message} Check that its disk has room.",
                    error);
        }
    }

    public static ServiceException Damaged(DataFolder data, string cause) => new(
        $"The journal {data.JournalPath} is damaged or unreadable. {cause} No job was deleted. "
        + "Restore it from a backup, or move the data folder aside and submit each unfinished job again from "
        + $"{Path.Combine(data.JobsPath, "ID", "plan.pb")}, with --from for one that was partly painted.");
}
