using System.Text.Json.Nodes;
using Akka.Actor;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Host;
using GtgActors.Host.Output;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Robots;
using GtgActors.Murals.Tests.Coordination;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Testing.Lockstep;

namespace GtgActors.Benchmarks;

/// <summary>Measures the tables of docs/murals.md, and prints them as Markdown.</summary>
internal static class Fleets
{
    private static readonly int[] Sizes = [4, 100, 400, 1000];

    /// <summary>
    /// The real coordinator's actors, with stand-in robots that only take time, on a wall filled from end to end. They
    /// share one thread and a simulated clock, and each write to the journal takes an assumed 2 ms of it.
    /// </summary>
    public static async Task ScaleAsync(TextWriter output)
    {
        output.WriteLine($"""
            {Report.Machine()}

            | Robots | Wall | Tasks | Plan | Dividing | Mural | Time spent painting | Leases a second | CPU ÷ time |
            | --- | --- | --- | --- | --- | --- | --- | --- | --- |
            """);
        foreach (var robots in Sizes)
        {
            var fleet = FleetRow.Of(robots, SettingsFile.Defaults);
            var (width, start) = (PaintableArea.Of(fleet).Width, Environment.CpuUsage.TotalTime);
            var plan = Filled(fleet);
            var divided = Environment.CpuUsage.TotalTime;
            var (seconds, leases) = await PaintAsync(plan);
            var (painting, cpu) = (plan.Tasks.Sum(task => task.Seconds), Environment.CpuUsage.TotalTime - divided);
            output.WriteLine($"| {robots} | {width:0} m | {plan.Tasks.Count:N0} | {plan.CalculateSize() / 1e6:0.00} MB "
                + $"| {(divided - start).TotalSeconds:0.0} s | {seconds:0} s | {painting / seconds / robots:0%} "
                + $"| {leases / seconds:0.0} | {cpu.TotalSeconds / seconds:0.0%} |");
        }
    }

    /// <summary>Four simulated robots at once, against the same four one at a time.</summary>
    public static async Task SpeedUpAsync(TextWriter output)
    {
        using var folder = new ScratchFolder();
        var filled = folder.Write("wall.svg", FilledSvg(FleetRow.Of(4, SettingsFile.Defaults)));
        output.WriteLine("""
            | Artwork | Together | One at a time | Speed-up | Painting alone ÷ together | Collisions | Closest |
            | --- | --- | --- | --- | --- | --- | --- |
            """);
        foreach (var (name, input) in new[] { ("Filled", filled), ("`--text GRAFFITI`", "--text=GRAFFITI") })
        {
            var (all, one) = (await MuralAsync(input), await MuralAsync(input, "--one-at-a-time"));
            var (together, apart) = ((double)all["duration_s"]!, (double)one["duration_s"]!);
            var painting = one["robots"]!.AsArray().Sum(robot => (double)robot!["painting_s"]!);
            output.WriteLine($"| {name} | {together:N0} s | {apart:N0} s | {apart / together:0.00} × "
                + $"| {painting / together:0.00} × | {all["collisions"]} | {(double)all["closest_m"]! * 1000:0} mm |");
        }

        async Task<JsonNode> MuralAsync(params string[] input)
        {
            using var json = new StringWriter();
            string[] arguments = ["mural", .. input, "--robots", "4", "--json", "--out", folder.Root];
            return await Cli.RunAsync(arguments, new Terminal(json, TextWriter.Null, false)) == ExitStatus.Done
                ? JsonNode.Parse(json.ToString())!
                : throw new InvalidOperationException($"The mural failed: {json}");
        }
    }

    private static string FilledSvg(Fleet fleet)
    {
        var (width, height) = (PaintableArea.Of(fleet).Width, PaintableArea.Of(fleet).Height);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">
              <rect width="{width}" height="{height}" fill="red"/>
            </svg>
            """;
    }

    private static MuralPlan Filled(Fleet fleet) => new Divider(fleet, new LibraryStore(dataFolder: "")).Divide(
        new PlanRequest { File = new() { Name = "wall.svg", Content = ByteString.CopyFromUtf8(FilledSvg(fleet)) } });

    private static async Task<(double Seconds, ulong Leases)> PaintAsync(MuralPlan plan)
    {
        await using var host = new ActorHost(AkkaConfig.Lockstep, (_, _, _) => throw new NotSupportedException());
        var clock = (LockstepClock)host.System.Scheduler;
        var queue = host.System.ActorOf(MuralQueueActor.PropsFor(new MuralSetup(SettingsFile.Defaults, plan.Wall, "")));
        var robots = plan.Wall.Frames.Select(frame => new StandIn(frame)).ToList();
        foreach (var (index, robot) in robots.Index())
        {
            var phase = AgentActor.ReportInterval * index / robots.Count;
            host.System.ActorOf(Props.Create(() => new Agent(robot, queue, phase)));
        }

        async Task<object> AskAsync(IMessage request)
        {
            var until = clock.MonotonicClock.TotalSeconds + 1;
            var answer = await clock.InvokeAsync(() => queue.Ask(request));
            await clock.DriveAsync(() => !answer.IsCompleted || clock.MonotonicClock.TotalSeconds < until);
            return await answer;
        }

        for (var mural = (Mural)await AskAsync(new AddMural { Id = "1", Plan = plan }); !mural.IsOver;)
        {
            mural = ((ListMuralsResponse)await AskAsync(new ListMuralsRequest())).Murals[0];
            if (clock.MonotonicClock.TotalSeconds > plan.Tasks.Sum(task => task.Seconds))
                throw new InvalidOperationException($"The fleet is stuck at {mural.Progress:0%}. {mural.Advice?.What}");
        }

        return (clock.MonotonicClock.TotalSeconds, robots.Max(robot => robot.Token));
    }

    private sealed class Agent : ReceiveActor, IWithTimers
    {
        private readonly TimeSpan phase;

        public Agent(StandIn robot, IActorRef queue, TimeSpan phase)
        {
            (this.phase, var clock) = (phase, Context.System.Scheduler);
            Receive<MuralTimer>(_ => queue.Tell(robot.ReportAt(clock.MonotonicClock)));
            Receive<RobotOrders>(robot.Obey);
        }

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart() =>
            Timers.StartPeriodicTimer(nameof(MuralTimer), new MuralTimer(), phase, AgentActor.ReportInterval);
    }
}
