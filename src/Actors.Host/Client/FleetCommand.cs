using System.CommandLine;
using Grpc.Core;
using GtgActors.Host.Commands;

namespace GtgActors.Host.Client;

/// <summary><c>gtg fleet</c>: the robots and murals of a running fleet, through any of its nodes.</summary>
internal sealed class FleetCommand : ClientCommand
{
    private readonly InputOptions input = new();
    private readonly Option<bool> dryRun = JobOptions.DryRun();
    private readonly Option<string> requestId = RequestId("mural");
    private readonly Argument<string> id = Id();
    private readonly Argument<string> robot = new("ROBOT") { Description = "Its name in the wall file." };

    public FleetCommand(Terminal terminal)
        : base("fleet", "Look at a running fleet, and submit, watch and control its murals.",
            terminal, isForOneRobot: false)
    {
        Define("status", "Show every robot, and the mural whose turn it is.", "gtg fleet status --json",
            async call => Show(call, await call.Service.Murals.GetFleetAsync(new(), call.Options), FleetText.Write));
        var submit = Define(
            "submit", "Divide an artwork among the robots, queue it, and print its id.",
            "gtg fleet submit --text ATLANTA", SubmitAsync);
        input.AddTo(submit);
        submit.AddAll(requestId, dryRun);
        Define("list", "List the murals, oldest first.", "gtg fleet list", ListAsync);
        OnMural("show", "Show one mural, and what it waits for.", Get);
        Define("watch", "Follow a mural to its end; the status is 0 if it completes.", "gtg fleet watch 3fa9c1d2",
            WatchAsync).Add(id);
        OnMural("pause", "Have every robot close its can on the path, and hold.",
            (call, mural) => call.Service.Murals.PauseMuralAsync(new() { Id = mural }, call.Options));
        OnMural("resume", "Go on after a pause, with every robot that waits for an operator.",
            (call, mural) => call.Service.Murals.ResumeMuralAsync(new() { Id = mural }, call.Options));
        OnMural("cancel", "Stop a mural for good.",
            (call, mural) => call.Service.Murals.CancelMuralAsync(new() { Id = mural }, call.Options));
        OnMural("retire", "Say that a lost robot's carriage and cables are off the wall.", Retire, " robot-2")
            .Add(robot);
        Define("estop", "Stop every robot at once, each until its own reset.", "gtg fleet estop", EmergencyStopAsync);
    }

    private static AsyncUnaryCall<Mural> Get(ClientCall call, string mural) =>
        call.Service.Murals.GetMuralAsync(new() { Id = mural }, call.Options);

    private AsyncUnaryCall<Mural> Retire(ClientCall call, string mural) => call.Service.Murals.RetireRobotAsync(
        new() { Id = mural, Robot = call.Parsed.GetRequiredValue(robot) }, call.Options);

    private GtgCommand OnMural(
        string name, string description, Func<ClientCall, string, AsyncUnaryCall<Mural>> request, string more = "")
    {
        var command = Define(name, description, $"gtg fleet {name} 3fa9c1d2{more}", async call =>
        {
            var answer = await request(call, call.Parsed.GetRequiredValue(id));
            if (name is "pause" or "cancel")
                answer = await AtRestAsync(call, answer, mural => mural.Stopping, () => Get(call, answer.Id));
            return Show(call, answer, FleetText.Write);
        });
        command.Add(id);
        return command;
    }

    private async Task<int> SubmitAsync(ClientCall call)
    {
        var request = new SubmitMuralRequest
        {
            Input = input.Request(call.Parsed),
            RequestId = call.Parsed.GetValue(requestId) ?? "",
            DryRun = call.Parsed.GetValue(dryRun),
        };
        return Show(call, await call.Service.Murals.SubmitMuralAsync(request, call.Options), (mural, output) =>
        {
            FleetText.Write(mural, Terminal.Error);
            output.WriteLine(mural.Id);
        });
    }

    private async Task<int> ListAsync(ClientCall call) => ShowAll(
        call, (await call.Service.Murals.ListMuralsAsync(new(), call.Options)).Murals, FleetText.Line, "No murals.");

    private async Task<int> WatchAsync(ClientCall call)
    {
        var request = new GetMuralRequest { Id = call.Parsed.GetRequiredValue(id) };
        using var stream = call.Service.Murals.WatchMural(request, call.Options);
        var last = await FollowAsync(
            call,
            stream,
            mural => (mural.State, (int)(mural.Progress * 20), FleetText.Troubles(mural)),
            mural => $"{FleetText.Line(mural)}  {FleetText.Troubles(mural)}".TrimEnd());
        Show(call, last, FleetText.Write);
        return last.State == JobState.Completed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private async Task<int> EmergencyStopAsync(ClientCall call)
    {
        var answer = await call.Service.Murals.EmergencyStopFleetAsync(new(), call.Options);
        var isWhole = answer.Unreached.Count == 0;
        Show(call, answer, (_, output) => output.WriteLine(
            $"Every robot{(isWhole ? "" : " that answered")} is stopped, until 'gtg robot reset --on NAME'."));
        if (isWhole)
            return ExitStatus.Done;
        Terminal.Complain(
            $"The e-stop is not confirmed by {string.Join(", ", answer.Unreached)}. Press the button there.");
        return ExitStatus.Failed;
    }
}
