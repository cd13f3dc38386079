using GtgActors.Host.Options;
using GtgActors.Planning.Model;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg workspace</c>: where this robot can paint.</summary>
internal static class WorkspaceCommand
{
    public static Command Create() =>
        new GtgCommand("workspace", "Show where this robot can paint, and draw it.", "gtg workspace --robot frame-20m")
            .With(RobotOption, OutOption, JsonOption)
            .Runs(Run);

    private static int Run(CommandRun run)
    {
        var robot = run.LoadSettings().Robot;
        var workspace = OptionValues.Naming(run.Get(RobotOption), () => Workspace.Of(robot));
        return run.Show(WorkspaceReport.Write(robot, workspace, run.MakeOutFolder()));
    }
}
