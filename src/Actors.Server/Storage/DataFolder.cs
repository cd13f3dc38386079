using System.Security.Cryptography;
using System.Text;

namespace GtgActors.Server.Storage;

/// <summary>A service's own folder, locked against a second service until it is disposed.</summary>
public sealed class DataFolder : IDisposable
{
    public const string TokenName = "token";

    private const int ShortestToken = 16;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly FileStream lockFile;

    public DataFolder(string path)
    {
        Root = Path.GetFullPath(path);
        try
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(Root);
            else
                Directory.CreateDirectory(Root, OwnerOnly | UnixFileMode.UserExecute);
            lockFile = Lock();
            Token = ReadOrMakeToken();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            lockFile?.Dispose();
            throw new ServiceException(
                $"The data folder {Root} cannot be used: {error.Message} Check its disk, or give another --data.",
                error);
        }
    }

    public string Root { get; }

    public string Token { get; }

    public string TokenPath => Path.Combine(Root, TokenName);

    public string JournalPath => Path.Combine(Root, "journal.db");

    public string JobsPath => Path.Combine(Root, "jobs");

    /// <summary>The folder of job files for one robot of a fleet.</summary>
    public string JobsPathOf(string robot) => Path.Combine(Root, "robots", robot);

    /// <param name="link">The kind of link that the robot is on, such as "serial".</param>
    public string CalibrationPathOf(string link) => Path.Combine(Root, $"calibration-{link}.pb");

    public void Dispose() => lockFile.Dispose();

    // The system releases the lock however the process ends, so there is never a stale one to clear.
    private FileStream Lock()
    {
        var path = Path.Combine(Root, "lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error)
            when (File.Exists(path) && error.Message.Contains("another process", StringComparison.Ordinal))
        {
            throw new ServiceException(
                $"The data folder {Root} is in use by another gtg serve. Stop that one, or give another --data.",
                error);
        }
    }

    private string ReadOrMakeToken()
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.ReadWrite };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;
        using var file = new FileStream(TokenPath, options);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(file.SafeFileHandle, OwnerOnly);
        using var reader = new StreamReader(file);
        var token = reader.ReadToEnd().Trim();
        if (token.Length >= ShortestToken)
            return token;
        if (token.Length > 0)
            throw new ServiceException(
                $"{TokenPath} has fewer than {ShortestToken} characters. Delete it, and a new token is made.");
        token = RandomNumberGenerator.GetHexString(64, lowercase: true);
        file.Write(Encoding.ASCII.GetBytes(token + "\n"));
        file.Flush(flushToDisk: true);
        return token;
    }
}
