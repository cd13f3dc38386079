using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;

namespace GtgActors.Murals.Robots;

/// <summary>
/// Carries one errand to the robot and its answer back. It lives for as long as the robot may move, and tells its
/// parent of a homing that is done.
/// </summary>
internal sealed class ManualOperationRelay : ReceiveActor
{
    public ManualOperationRelay(IActorRef robot, IMessage errand, IActorRef requester)
    {
        Receive<ReceiveTimeout>(_ => Context.Stop(Self));
        Receive<IMessage>(answer =>
        {
            if (errand is HomeRequest && answer is Done)
                Context.Parent.Tell(answer);
            requester.Tell(answer);
            Context.Stop(Self);
        });
        SetReceiveTimeout(Requests.PatienceFor(errand));
        robot.Tell(errand);
    }
}
