using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Status;

namespace GtgActors.Host.Client;

/// <summary>
/// <c>gtg fleet</c>: the commands of <c>gtg job</c> with each job shown as a mural, and those that only a fleet has.
/// </summary>
internal sealed class FleetCommand : QueueCommand<Mural>
{
    private static readonly Argument<string> Robot = Required("ROBOT", "Its name in the wall file.");

    public FleetCommand()
        : base(
            "fleet", "Look at a running fleet, and submit, watch and control its murals.", "mural", JobOptions.OfMural)
    {
        DefineRequest(
            "resume", "Go on after a pause, with every robot that waits for an operator.",
            (call, id) => call.Service.Murals.ResumeMuralAsync(new() { Id = id }, call.Options));
        DefineRequest("retire", "Say that a lost robot's carriage and cables are off the wall.", Retire, " robot-2")
            .With(Robot);
        Define("status", "Show every robot, and the mural whose turn it is.", "gtg fleet status --json", StatusAsync);
        Define("estop", "Stop every robot at once, each until its own reset.", "gtg fleet estop", EmergencyStopAsync);
    }

    protected override Job AsJob(Mural work) => work.ToJob();

    protected override IEnumerable<string> Lines(Mural work) => StatusText.Lines(work);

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

    private static AsyncUnaryCall<Mural> Retire(ClientCall call, string id) => call.Service.Murals.RetireRobotAsync(
        new() { Id = id, Robot = call.Get(Robot) }, call.Options);

    private static async Task<int> StatusAsync(ClientCall call)
    {
        var fleet = await call.Service.Murals.GetFleetAsync(new(), call.Options);
        return call.Show(fleet, StatusText.Lines(fleet));
    }

    private static async Task<int> EmergencyStopAsync(ClientCall call)
    {
        var answer = await call.Service.Murals.EmergencyStopFleetAsync(new(), call.Options);
        var allAnswered = answer.Unreached.Count == 0;
        var stopped = allAnswered ? "Every robot" : "Every robot that answered";
        call.Show(answer, [$"{stopped} is stopped, until 'gtg robot reset --on NAME'."]);
        return allAnswered ? ExitStatus.Done : call.Terminal.Fail(
            $"The e-stop is not confirmed by {string.Join(", ", answer.Unreached)}. Press the button there.");
    }
}
