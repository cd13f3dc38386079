using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;

namespace GtgActors.Murals.Robots;

/// <summary>
/// Carries one manual operation, such as a jog, to the robot and its answer back. It lives for as long as the operation
/// may move the robot, and tells its parent when a homing has succeeded.
/// </summary>
internal sealed class ManualOperationRelay : ReceiveActor
{
    public ManualOperationRelay(IActorRef robot, IMessage request, IActorRef requester)
    {
        Receive<ReceiveTimeout>(_ => Context.Stop(Self));
        Receive<IMessage>(answer =>
        {
            if (request is HomeRequest && answer is Done)
                Context.Parent.Tell(answer);
            requester.Tell(answer);
            Context.Stop(Self);
        });
        SetReceiveTimeout(Requests.PatienceFor(request));
        robot.Tell(request);
    }

    public static Props PropsFor(IActorRef robot, IMessage request, IActorRef requester) =>
        Props.Create(() => new ManualOperationRelay(robot, request, requester));
}
