using System.IO.Hashing;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Server.Storage;

namespace GtgActors.Server.Calibrations;

/// <summary>The calibration in a data folder, and the robot's settings that follow from it and the owner's.</summary>
public sealed class CalibrationStore
{
    private const uint FormatVersion = 1;
    private const int ChecksumBytes = 4;

    private readonly string path;
    private readonly RobotSpec owners;
    private readonly RigSpec? rig;

    /// <param name="settings">As the owner's files have them.</param>
    /// <param name="link">Null for the built-in simulator.</param>
    /// <exception cref="ServiceException">The stored calibration cannot be read.</exception>
    public CalibrationStore(DataFolder data, Settings settings, IPortAddress? link)
    {
        // Each kind of link has its own file, so that a rehearsal neither applies to a real robot nor replaces its own.
        path = data.CalibrationPathOf(link?.ToString()!.Split(':')[0] ?? "simulator");
        Robot = owners = settings.Robot.Clone();
        rig = link is null ? settings.Simulation.Clone() : null;
        try
        {
            if (File.Exists(path))
                Open(Parse(File.ReadAllBytes(path)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException
            or InputException)
        {
            throw new ServiceException(
                $"The calibration in {path} cannot be used: {error.Message} "
                + "Restore it from a backup, or delete it and calibrate again.",
                error);
        }
    }

    /// <summary>The settings in force.</summary>
    public RobotSpec Robot { get; private set; }

    /// <summary>Null if there is none, or if it is set aside.</summary>
    internal StoredCalibration? InForce { get; private set; }

    /// <summary>Why a stored calibration is not in force; null if it is, or if there is none.</summary>
    internal string? SetAside { get; private set; }

    /// <exception cref="InputException">The result is not a valid robot.</exception>
    /// <exception cref="IOException">It cannot be written.</exception>
    internal void Save(AutoCalibration result)
    {
        var stored = new StoredCalibration
        {
            FormatVersion = FormatVersion,
            UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
            Basis = owners,
            Result = result,
            Rig = rig,
        };
        var robot = Merged(stored);
        var bytes = stored.ToByteArray();
        AtomicFile.Write(path, [.. bytes, .. Crc32.Hash(bytes)]);
        (Robot, InForce, SetAside) = (robot, stored, null);
    }

    /// <exception cref="IOException">The file cannot be deleted.</exception>
    internal void Forget()
    {
        File.Delete(path);
        (Robot, InForce, SetAside) = (owners, null, null);
    }

    private static StoredCalibration Parse(ReadOnlySpan<byte> file)
    {
        if (file.Length <= ChecksumBytes || !file.EndsWith(Crc32.Hash(file[..^ChecksumBytes])))
            throw new InvalidDataException("It is damaged, since its checksum is wrong.");
        var stored = StoredCalibration.Parser.ParseFrom(file[..^ChecksumBytes]);
        return stored.FormatVersion == FormatVersion ? stored : throw new InvalidDataException(
            $"It has format {stored.FormatVersion}, and this release reads format {FormatVersion}.");
    }

    private void Open(StoredCalibration stored)
    {
        if (CalibrationMerge.ChangedSetting(stored, owners, rig) is { } setting)
        {
            SetAside = $"The stored calibration is not used, because {setting} has changed since it was made. "
                + "Calibrate again, or undo that change and restart the service.";
        }
        else
        {
            (Robot, InForce) = (Merged(stored), stored);
        }
    }

    private RobotSpec Merged(StoredCalibration stored)
    {
        var robot = CalibrationMerge.Apply(stored, owners);
        RobotText.Check(robot, "The calibrated robot");
        return robot;
    }
}
