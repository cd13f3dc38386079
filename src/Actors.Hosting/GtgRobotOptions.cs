namespace GtgActors.Hosting;

/// <summary>Which robot an application hosts, and where its jobs are kept.</summary>
public sealed class GtgRobotOptions
{
    /// <summary>The name of a robot that is given none.</summary>
    internal const string DefaultName = "robot";

    /// <summary>
    /// Tells the robot from others in the application, and names its jobs in the journal, so it must stay the same from
    /// one run to the next. It has ASCII letters, digits, '-' and '_'. The default is <c>robot</c>.
    /// </summary>
    public string Name { get; set; } = DefaultName;

    /// <summary>
    /// Where the robot is: <c>serial:PATH</c> or <c>tcp://HOST:PORT</c>. Null, the default, is a simulated robot in
    /// this process, which starts homed.
    /// </summary>
    public string? Link { get; set; }

    /// <summary>How many times faster than real time a simulated robot may run, from 0.1 to 10000.</summary>
    public double SimulationSpeed { get; set; } = 1;

    /// <summary>
    /// The simulated machine, as <c>--rig</c> takes it: <c>reference</c>, <c>measured</c> or <c>built:SEED</c>. Null is
    /// the default of <c>--rig</c>.
    /// </summary>
    public string? Rig { get; set; }

    /// <summary>
    /// Settings files, as <c>--robot</c> takes them, each laid over those before it. With none, the robot is the one of
    /// the GTGraffiti paper. Their <c>service</c> and <c>cluster</c> blocks have no effect here.
    /// </summary>
    public IList<string> SettingsFiles { get; } = [];

    /// <summary>
    /// The robot's own folder, for the plans of its jobs and for imported alphabets. The queue itself is in the
    /// application's journal, which must be a durable one. It is required unless <see cref="KeepJobsInMemory"/> is set.
    /// </summary>
    public string? DataFolder { get; set; }

    /// <summary>
    /// Keeps the jobs in memory alone, so that they are lost when the application ends, even a half-painted one. The
    /// robot then needs no folder, and does not use the application's journal.
    /// </summary>
    public bool KeepJobsInMemory { get; set; }
}
