namespace GtgActors.TestKit;

/// <summary>Which robots paint in a <see cref="PaintTrial"/>, and what goes wrong.</summary>
public sealed class PaintTrialOptions
{
    /// <summary>
    /// The faults, as <c>gtg chaos --fault</c> takes them: <c>[ROBOT/]KIND[:TARGET]@TIME[+LENGTH][=SIZE]</c>, such as
    /// <c>winch-error:2@5s</c> or <c>link-drop@3s+2s</c>. Times count from when a robot first follows a plan.
    /// </summary>
    public IList<string> Faults { get; } = [];

    /// <summary>Decides all that is random in the hardware and the operator. From 0 to 2,000,000,000.</summary>
    public int Seed { get; set; } = 1;

    /// <summary>How many robots paint, from 1 to 6. Several stand in a row, and paint the artwork as a mural.</summary>
    public int Robots { get; set; } = 1;

    /// <summary>
    /// The simulated machine, as <c>--rig</c> takes it: <c>reference</c>, <c>measured</c> or <c>built:SEED</c>. Null is
    /// the default of <c>--rig</c>.
    /// </summary>
    public string? Rig { get; set; }

    /// <summary>
    /// Settings files, as <c>--robot</c> takes them, each laid over those before it. With none, each robot is the one
    /// of the GTGraffiti paper.
    /// </summary>
    public IList<string> SettingsFiles { get; } = [];

    /// <summary>The folder that <c>gtg library import --data</c> has put alphabets in, if any are named.</summary>
    public string? DataFolder { get; set; }
}
