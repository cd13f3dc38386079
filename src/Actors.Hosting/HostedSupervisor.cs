using Akka.Actor;
using GtgActors.Motion.Supervision;

namespace GtgActors.Hosting;

/// <summary>
/// The parent of a hosted robot and its planner. It restarts them as the guardian of <c>gtg serve</c> does, whatever
/// the application's own guardian would do.
/// </summary>
internal sealed class HostedSupervisor : ReceiveActor
{
    public HostedSupervisor() => Receive<StartChild>(start => Sender.Tell(Context.ActorOf(start.Props, start.Name)));

    public static Task<IActorRef> StartChildAsync(IActorRef supervisor, Props props, string name) =>
        supervisor.Ask<IActorRef>(new StartChild(props, name), TimeSpan.FromSeconds(30));

    protected override SupervisorStrategy SupervisorStrategy() => new AlwaysRestart().Create();

    // A guardian may restart this actor for a sibling's failure. By default that would stop the children for good.
    protected override void PreRestart(Exception reason, object message)
    {
    }

    private sealed record StartChild(Props Props, string Name) : INoSerializationVerificationNeeded;
}
