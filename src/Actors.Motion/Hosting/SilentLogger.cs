using Akka.Event;

namespace GtgActors.Motion.Hosting;

/// <summary>Discards what Akka logs after its loggers have stopped, which it would print on standard output.</summary>
internal sealed class SilentLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
