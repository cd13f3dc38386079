using System.Runtime.InteropServices;
using GtgActors.Configuration;
using GtgActors.Testing;
using GtgActors.Testing.Paced;
using Microsoft.Win32.SafeHandles;

namespace GtgActors.EndToEnd.Tests;

/// <summary>This simulator keeps real time inside the tests' own process, so no other test may run beside it.</summary>
[Collection(nameof(SerialPortTests))]
[CollectionDefinition(nameof(SerialPortTests), DisableParallelization = true)]
public sealed class SerialPortTests : IDisposable
{
    private readonly Site site = new();

    [LinuxFact]
    public async Task A_serial_port_that_is_unplugged_and_plugged_in_again_is_found_again()
    {
        using var simulation = new LiveSimulation(new SimulatedWorld(SettingsFile.Defaults, new Vec2(), 1), [], 2);
        var robot = simulation.Robots[0];
        var path = site.Folder.PathOf("ttyACM0");
        string id;
        using (PlugIn(robot, path))
        {
            await site.ServeAsync("--link", $"serial:{path}");
            id = await site.SubmitSpiralAsync(22);
            await site.JobAsync(id, job => job.Progress > 0.15);
        }

        await site.JobAsync(id, job => job.State == JobState.Recovering);
        using var again = PlugIn(robot, path);

        var done = await site.JobAsync(id, job => job.IsOver);
        Assert.True(done is { State: JobState.Completed, Interruptions: 1 }, site.Logs);
    }

    public void Dispose() => site.Dispose();

    [DllImport("libc", EntryPoint = "openpty")]
    private static extern int OpenPty(out int master, out int slave, byte[] name, byte[] termios, IntPtr size);

    [DllImport("libc", EntryPoint = "cfmakeraw")]
    private static extern void MakeRaw(byte[] termios);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command, int argument);

    /// <summary>Puts the robot behind a new pseudo-terminal at the path.</summary>
    private static Plug PlugIn(PacedRobot robot, string path)
    {
        const int SetFlags = 2, CloseOnExec = 1;
        var (name, termios) = (new byte[128], new byte[128]);
        MakeRaw(termios);
        Assert.Equal(0, OpenPty(out var master, out var slave, name, termios, IntPtr.Zero));
        Assert.Equal((0, 0), (Control(master, SetFlags, CloseOnExec), Control(slave, SetFlags, CloseOnExec)));
        File.CreateSymbolicLink(path, System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0'));
        var stream = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
        return new Plug(path, SimulatorServer.Join(robot, stream), new SafeFileHandle(slave, ownsHandle: true));
    }

    private sealed record Plug(string Path, IDisposable Master, IDisposable Slave) : IDisposable
    {
        public void Dispose()
        {
            File.Delete(Path);
            Master.Dispose();
            Slave.Dispose();
        }
    }
}
