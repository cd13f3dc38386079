using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;

namespace GtgActors.Murals.Robots;

/// <summary>Carries one errand to the robot and its answer back. It lives for as long as the robot may move.</summary>
internal sealed class ErrandRelay : ReceiveActor
{
    public ErrandRelay(IActorRef robot, IMessage errand, IActorRef requester)
    {
        Receive<ReceiveTimeout>(_ => Context.Stop(Self));
        Receive<IMessage>(answer =>
        {
            requester.Tell(answer);
            Context.Stop(Self);
        });
        SetReceiveTimeout(RobotClient.PatienceFor(errand));
        robot.Tell(errand);
    }
}
