using GtgActors.Configuration;

namespace GtgActors.Host.Options;

/// <summary>Options that mean the same on every command that has them. <see cref="CommandRun"/> reads them.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> RobotOption = Text(
        "--robot", "FILE", "A settings file for your robot (default: the paper's robot).");
    public static readonly Option<string> ConfigOption = Text(
        "--config", "FILE", "A settings file, laid over --robot's.");
    public static readonly Option<string> RigOption = Text(
        "--rig", "RIG", $"The simulated machine: reference, measured or built:SEED (default: {RigChoice.Default}).");
    public static readonly Option<string> OutOption = Value("--out", "DIR", "The folder for the results.", "out");
    public static readonly Option<string> DataOption = Text(
        "--data", "DIR", "The folder for libraries and jobs (default: $GTG_DATA, else gtg in your application data).")
        .Inherited();
    public static readonly Option<bool> JsonOption = Flag("--json", "Print one JSON document.").Inherited();
}
