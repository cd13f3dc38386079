namespace GtgActors.Motion.Tests;

internal static class ActorConfig
{
    /// <summary>The program's own Akka settings, without its log.</summary>
    public static string Text => $"""
        {File.ReadAllText(Repository.PathOf("config/hocon/akka.conf"))}
        akka.loggers = ["Akka.Event.DefaultLogger"]
        akka.logger-formatter = "Akka.Event.DefaultLogMessageFormatter, Akka"
        akka.loglevel = OFF
        {Readings.PatientTestKit}
        """;
}
