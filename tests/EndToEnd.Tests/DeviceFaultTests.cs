using System.Runtime.InteropServices;
using GtgActors.Host.Simulated;
using GtgActors.Planning.Configuration;
using GtgActors.Protos;
using GtgActors.Simulation;
using GtgActors.Simulation.Painting;
using Microsoft.Win32.SafeHandles;

namespace GtgActors.EndToEnd.Tests;

/// <summary>Things that befall the robot and its link, in the middle of a stroke.</summary>
public sealed class DeviceFaultTests : IDisposable
{
    private readonly Site site = new();

    [LinuxTheory]
    [InlineData("link-drop@5s+3s")]
    [InlineData("spray-radio@5s+2s")]
    public async Task The_job_resumes_by_itself_and_leaves_a_whole_wall(string fault)
    {
        var job = await PaintThroughAsync(fault);

        Assert.Equal((JobState.Completed, 1u, 0), (job.State, job.Interruptions, job.Spills.Count));
        await site.AssertWholeWallAsync(strokes: 2);
    }

    [LinuxFact]
    public async Task After_a_winch_fault_the_job_completes_and_says_where_paint_was_spilt()
    {
        var job = await PaintThroughAsync("winch-error:2@5s");

        var (_, wall) = await site.EndSimAsync();
        var spill = Assert.Single(job.Spills);
        Assert.Equal((JobState.Completed, Cause.Winch), (job.State, spill.Cause));
        Assert.InRange(wall.Coverage, 0.99, 1.000001);
        Assert.NotEmpty(wall.Astray);
        Assert.All(wall.Astray, point => Assert.True(
            point.X > spill.Min.X && point.X < spill.Max.X && point.Y > spill.Min.Y && point.Y < spill.Max.Y,
            $"{point} is not in {spill}"));
    }

    [LinuxFact]
    public async Task A_serial_port_that_is_unplugged_and_plugged_in_again_is_found_again()
    {
        var settings = SettingsFile.Defaults;
        var wall = Wall.Around(settings.Robot);
        using var simulation = new LiveSimulation(
            SimulatedRobot.Homed(settings.Robot, settings.Simulation, new Vec2(), 1, wall), wall, [], 2);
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
        Assert.Equal((JobState.Completed, 1u), (done.State, done.Interruptions));
    }

    [LinuxFact]
    public async Task Faults_are_injected_and_mended_through_the_service()
    {
        await site.ServeAsync();
        await site.RobotAsync(robot => robot.Connected);

        await site.JsonAsync("robot", "inject", "estop");
        await site.RobotAsync(robot => robot.Mode == "emergency_stop");
        Assert.Contains("still down", (await site.RunAsync("robot", "reset")).Error);
        await site.JsonAsync("robot", "mend", "estop");
        await Wait.ForAsync(() => site.RunAsync("robot", "reset"), reset => reset.Status == 0, "the reset");
        await site.JsonAsync("robot", "inject", "crash:estimator");

        await site.RobotAsync(
            robot => robot.Devices.Any(device => device is { Name: "estimator", Restarts: 1, Health: Health.Ok }));
        Assert.Contains("no fault of the hardware", (await site.RunAsync("robot", "inject", "host-stall")).Error);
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

    private async Task<Job> PaintThroughAsync(string fault)
    {
        await site.StartSimAsync("--speed", "10", "--fault", fault);
        await site.ServeAsync();
        return await site.JobAsync(await site.SubmitSpiralAsync(12), job => job.IsOver || job.State == JobState.Paused);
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
