using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Model;

namespace GtgActors.Server.Sketches;

/// <summary>The frames and the canvas, as the console draws them.</summary>
internal static class Scenes
{
    public static Scene Of(string name, RobotSpec spec)
    {
        var workspace = Workspace.Of(spec);
        var robot = new Scene.Types.Robot
        {
            Name = name,
            Pulleys = { spec.Pulleys },
            Mounts = { spec.Mounts },
            Workspace = { workspace.Outline().Select(corner => corner.ToVec2()) },
            Home = spec.Home,
        };
        return new Scene { Robots = { robot }, Canvas = workspace.Rectangle.ToRectangle() };
    }

    public static Scene Of(Fleet fleet) => new()
    {
        IsFleet = true,
        Canvas = PaintableArea.Of(fleet).ToRectangle(),
        Robots = { fleet.Wall.Frames.Select(RobotOf) },
    };

    private static Scene.Types.Robot RobotOf(Frame frame) => new()
    {
        Name = frame.Name,
        Pulleys = { frame.Pulleys },
        Mounts = { frame.Mounts },
        Workspace = { frame.Canvas.ToBox().Corners.Select(corner => corner.ToVec2()) },
        Home = (frame.Home.ToPoint() - frame.Origin.ToPoint()).ToVec2(),
    };
}
