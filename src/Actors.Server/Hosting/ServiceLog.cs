using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace GtgActors.Server.Hosting;

/// <summary>The service's log. Events of the robot carry the properties Device and Job.</summary>
internal static class ServiceLog
{
    public static Logger Create(LogFormat format, TextWriter output, bool showsAkka)
    {
        ITextFormatter formatter = format == LogFormat.Json
            ? new RenderedCompactJsonFormatter()
            : new MessageTemplateTextFormatter(
                "{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Level:u3} {Message:lj}{NewLine}{Exception}");
        return new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Grpc", LogEventLevel.Warning)

            // A failed start and a failed journal are already reported, with a remedy, by gtg and the jobs actor.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
            .MinimumLevel.Override("Akka", showsAkka ? LogEventLevel.Information : LogEventLevel.Fatal)
            .WriteTo.Sink(new Writer(formatter, output))
            .CreateLogger();
    }

    private sealed class Writer(ITextFormatter formatter, TextWriter output) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter();
            formatter.Format(logEvent, line);
            output.Write(line.ToString());
        }
    }
}
