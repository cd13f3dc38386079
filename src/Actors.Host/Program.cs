using GtgActors.Host;
using GtgActors.Host.Output;

return await Cli.RunAsync(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected));
