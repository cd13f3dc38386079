using GtgActors.Host.Options;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg wall</c>: checks and draws a wall, and shows how artwork would be divided on it.</summary>
internal static class WallCommand
{
    public static Command Create() => new GtgCommand(
            "wall", "Check and draw a wall of several robots. With artwork, divide it and name what nobody can reach.",
            "gtg wall --wall wall.conf",
            "gtg wall logo.svg --robots 3 --size 5m --out logo")
        .With([.. WallOptions.All, .. InputOptions.All, RobotOption, OutOption, DataOption, JsonOption])
        .Runs(RunAsync);

    public static Task<MuralPlan> DivideAsync(CommandRun run, Fleet fleet, PlanRequest request) =>
        Task.Run(() => new Divider(fleet, run.Libraries).Divide(request, run.Cancellation), run.Cancellation);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var fleet = WallOptions.RequiredFleet(run, run.LoadSettings()).Fleet;
        var plan = InputOptions.IsGiven(run) ? await DivideAsync(run, fleet, InputOptions.Request(run)) : null;
        return run.Show(new WallReport(fleet, plan).Write(run.MakeOutFolder()), plan?.Warnings ?? []);
    }
}
