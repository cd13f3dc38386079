using Akka.Configuration;
using Akka.Dispatch;

namespace GtgActors.Testing.Lockstep;

/// <summary>Makes a dispatcher run its actors on the <see cref="LockstepClock"/>'s thread.</summary>
internal sealed class LockstepExecutor(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new Service(id, (LockstepClock)Prerequisites.Scheduler);

    private sealed class Service(string id, LockstepClock clock) : ExecutorService(id)
    {
        public override void Execute(IRunnable run) => clock.Post(run.Run);

        // The thread is the clock's, and ends with it.
        public override void Shutdown()
        {
        }
    }
}
