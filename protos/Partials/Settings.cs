namespace GtgActors.Protos;

public sealed partial class Settings
{
    /// <summary>The blocks that planning and the actors may read. They are shared, and not copied.</summary>
    [Experimental("GTG9001")]
    public static implicit operator RobotSettings(Settings settings) => new()
    {
        Robot = settings.Robot,
        Planning = settings.Planning,
        Runtime = settings.Runtime,
        Murals = settings.Murals,
    };
}
