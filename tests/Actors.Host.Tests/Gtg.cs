using System.Text.Json.Nodes;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Gtg(int Status, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static async Task<Gtg> Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var status = await Cli.RunAsync(args, new Terminal(output, TextWriter.Synchronized(error), false));
        return new Gtg(status, output.ToString(), error.ToString());
    }

    public static async Task<Gtg> Succeed(params string[] args)
    {
        var run = await Run(args);
        Assert.True(run.Status == ExitStatus.Done, $"Exit status {run.Status}: {run.Error}");
        return run;
    }
}
