using GtgActors.Files;
using GtgActors.Planning.Model;

namespace GtgActors.Murals.Walls;

/// <summary>A row of identical robots, centred on (0, 0) and named robot-1 onwards from the left.</summary>
public static class FleetRow
{
    // The fraction of a canvas's width that neighbours share: room to move a seam, and to take over a little work.
    private const double Overlap = 0.11;

    /// <exception cref="InputException">The count is out of range, or such robots cannot share a wall.</exception>
    public static Fleet Of(int count, RobotSettings settings)
    {
        if (count is < 1 or > Fleet.MaxRobots)
            throw new InputException($"--robots is {count}. Give 1 to {Fleet.MaxRobots}.");
        var canvas = Workspace.Of(settings.Robot).Rectangle;
        var pitch = Math.Round(canvas.Width * (1 - Overlap), 2);
        var row = new FleetBuilder(settings.Murals);
        for (var i = 0; i < count; i++)
            row.Add($"robot-{i + 1}", ((i - ((count - 1) / 2.0)) * pitch, 0), settings, []);
        try
        {
            return row.Build();
        }
        catch (InputException error)
        {
            throw new InputException($"--robots {count}: {error.Message} A --wall file places each frame.", error);
        }
    }
}
