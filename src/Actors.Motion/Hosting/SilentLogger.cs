using Akka.Event;

namespace GtgActors.Motion.Hosting;

/// <summary>Takes what Akka says once its own loggers have stopped, which would go to standard output.</summary>
internal sealed class SilentLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
