using GtgActors.Configuration;
using GtgActors.Files;

namespace GtgActors.Simulation.Tests.Mechanics;

/// <summary>The measured rig in the frame of the authors' logged run.</summary>
internal static class AuthorsRobot
{
    /// <summary>The frame's centre in the log's coordinates.</summary>
    public const double CentreX = 1.381, CentreY = 1.086;

    // The log's estimate follows from its top two lengths for pulleys this far apart.
    private const string Frame = "robot.pulleys = [[1.475, -1.147], [1.475, 1.147], [-1.475, 1.147], [-1.475, -1.147]]";

    public static Settings Settings => SettingsFile.Load(RigChoice.Measured, [InputFile.FromText("frame", Frame)]);
}
