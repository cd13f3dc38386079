using System.CommandLine;
using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Host.Output;

namespace GtgActors.Host.Client;

/// <summary>
/// <c>gtg fleet</c>: the commands of <c>gtg job</c> with each job shown as a mural, and those that only a fleet has.
/// </summary>
internal sealed class FleetCommand : QueueCommand<Mural>
{
    private readonly Argument<string> robot = new("ROBOT") { Description = "Its name in the wall file." };

    public FleetCommand(Terminal terminal)
        : base(
            "fleet", "Look at a running fleet, and submit, watch and control its murals.", "mural",
            new JobOptions(offersFrom: false), terminal, isForOneRobot: false)
    {
        DefineRequest(
            "resume",
            "Go on after a pause, with every robot that waits for an operator.",
            (call, id) => call.Service.Murals.ResumeMuralAsync(new() { Id = id }, call.Options));
        DefineRequest("retire", "Say that a lost robot's carriage and cables are off the wall.", Retire, " robot-2")
            .Add(robot);
        Define("status", "Show every robot, and the mural whose turn it is.", "gtg fleet status --json", async call =>
            Show(call, await call.Service.Murals.GetFleetAsync(new(), call.Options), FleetText.Write));
        Define("estop", "Stop every robot at once, each until its own reset.", "gtg fleet estop", EmergencyStopAsync);
    }

    protected override Job AsJob(Mural work) => work.ToJob();

    protected override void Write(Mural work, TextWriter output) => FleetText.Write(work, output);

    protected override AsyncUnaryCall<Mural> Submit(ClientCall call, SubmitJobRequest request) =>
        call.Service.Murals.SubmitMuralAsync(
            new() { Input = request.Input, RequestId = request.RequestId, DryRun = request.DryRun }, call.Options);

    protected override async Task<IList<Mural>> ListAsync(ClientCall call) =>
        (await call.Service.Murals.ListMuralsAsync(new(), call.Options)).Murals;

    protected override AsyncUnaryCall<Mural> Get(ClientCall call, string id) =>
        call.Service.Murals.GetMuralAsync(new() { Id = id }, call.Options);

    protected override AsyncServerStreamingCall<Mural> Watch(ClientCall call, string id) =>
        call.Service.Murals.WatchMural(new() { Id = id }, call.Options);

    protected override AsyncUnaryCall<Mural> Pause(ClientCall call, string id) =>
        call.Service.Murals.PauseMuralAsync(new() { Id = id }, call.Options);

    protected override AsyncUnaryCall<Mural> Cancel(ClientCall call, string id) =>
        call.Service.Murals.CancelMuralAsync(new() { Id = id }, call.Options);

    private AsyncUnaryCall<Mural> Retire(ClientCall call, string id) => call.Service.Murals.RetireRobotAsync(
        new() { Id = id, Robot = call.Parsed.GetRequiredValue(robot) }, call.Options);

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
