using Spectre.Console;

namespace GtgActors.Host.Output;

/// <summary>Shows on standard error how far some work is: a bar for a person, a few plain lines for a log.</summary>
internal static class Progress
{
    private const int PlainLines = 4;

    /// <param name="work">Given a function to call, from any thread, with the share that is done.</param>
    public static Task<T> RunAsync<T>(Terminal terminal, string label, Func<Action<double>, Task<T>> work) =>
        terminal.IsInteractive ? WithBar(terminal.Error, label, work) : work(Plain(terminal.Error, label));

    private static Task<T> WithBar<T>(TextWriter to, string label, Func<Action<double>, Task<T>> work) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(to), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(
            new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
        .StartAsync(context =>
        {
            var task = context.AddTask(Markup.Escape(label), maxValue: 1);
            return work(share => task.Value = share);
        });

    private static Action<double> Plain(TextWriter writer, string label)
    {
        var gate = new Lock();
        var written = 0;
        return share =>
        {
            lock (gate)
            {
                var due = (int)(Math.Min(share, 1) * PlainLines);
                if (due <= written)
                    return;
                written = due;
                writer.WriteLine($"{label} {100 * due / PlainLines}%");
            }
        };
    }
}
