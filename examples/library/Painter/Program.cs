// Plans a word, and paints it with a simulated robot in this process. Given a service's gRPC address and its token
// file, it then has that service paint the word too.
using Akka.Actor;
using Akka.Hosting;
using GtgActors.Client;
using GtgActors.Hosting;
using GtgActors.Protos;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var word = PlanRequests.FromText("HI");
word.Placement = new Placement { Width = 0.4 };

var plan = new GtgPlanner().Plan(word);
Directory.CreateDirectory("out");
GtgPlanner.Save(plan, "out/hi.pb");
Console.WriteLine($"Saved out/hi.pb, which has {plan.Legs.Count} legs.");

await PaintHereAsync(PlanRequests.FromFile("out/hi.pb"));
if (args is [var address, var tokenFile])
    await PaintByServiceAsync(word, new Uri(address), File.ReadAllText(tokenFile));

static async Task PaintHereAsync(PlanRequest artwork)
{
    var builder = Host.CreateApplicationBuilder();
    builder.Services.AddAkka("painter", akka => akka
        .WithGtgRobot(new GtgRobotOptions { SimulationSpeed = 50, KeepJobsInMemory = true }));
    using var host = builder.Build();
    await host.StartAsync();

    var robot = host.Services.GetRequiredService<ActorSystem>().GetGtgRobot();
    var job = await robot.SubmitJobAsync(new SubmitJobRequest { Input = artwork });
    await FollowAsync("This process", robot.WatchJobAsync(job.Id));
    await host.StopAsync();
}

static async Task PaintByServiceAsync(PlanRequest artwork, Uri address, string token)
{
    using var client = new GtgClient(new GtgClientOptions { Address = address, Token = token });
    var job = await client.SubmitJobAsync(new SubmitJobRequest { Input = artwork });
    await FollowAsync("The service", client.WatchJobAsync(job.Id));
}

static async Task FollowAsync(string painter, IAsyncEnumerable<Job> changes)
{
    var state = JobState.Unspecified;
    await foreach (var job in changes)
    {
        if (job.State != state)
            Console.WriteLine($"{painter}: {job.State} at {job.Progress:0%}. {job.Advice?.Remedy}");
        state = job.State;
    }

    if (state != JobState.Completed)
        Environment.ExitCode = 1;
}
