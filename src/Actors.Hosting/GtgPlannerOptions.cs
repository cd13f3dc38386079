namespace GtgActors.Hosting;

/// <summary>Which robot a <see cref="GtgPlanner"/> plans for.</summary>
public sealed class GtgPlannerOptions
{
    /// <summary>
    /// Settings files, as <c>--robot</c> takes them, each laid over those before it. With none, the robot is the one of
    /// the GTGraffiti paper.
    /// </summary>
    public IList<string> SettingsFiles { get; } = [];

    /// <summary>The folder that <c>gtg library import --data</c> has put alphabets in, if requests name any.</summary>
    public string? DataFolder { get; set; }
}
