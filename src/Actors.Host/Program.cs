using GtgActors.Host.Commands;

return await Cli.RunAsync(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected));
