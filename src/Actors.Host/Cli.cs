using System.CommandLine;
using System.CommandLine.Help;
using GtgActors.Files;
using GtgActors.Host.Client;
using GtgActors.Host.Commands;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Calibration;
using GtgActors.Server;
using GtgActors.Simulation;
using GtgActors.Simulation.Native;

namespace GtgActors.Host;

/// <summary>The command line: its commands, and the one place where errors become messages and exit statuses.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        // With response files on, a text that starts with '@' would be read as a file name.
        var parsed = Commands(terminal).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command;
        if (parsed.Errors is [var first, ..])
            return Fail(terminal, ExitStatus.BadInput, $"{first.Message} See '{PathOf(command)} --help'.");
        if (!FirmwareLibrary.CanLoad)
            return Fail(terminal, ExitStatus.Failed, "This gtg was built for another platform. Build it on this one.");
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            // Long enough for a moving robot to close its can and stop.
            ProcessTerminationTimeout = TimeSpan.FromSeconds(20),
        };
        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (CalibrationException error)
        {
            return Fail(terminal, ExitStatus.Failed, $"{error.Message} Nothing was changed.");
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, ExitStatus.Failed, "Interrupted.");
        }
        catch (Exception error) when (error is InputException or RigException or RefusedException
        {
            Reason: Refused.Types.Reason.BadInput or Refused.Types.Reason.NotFound,
        })
        {
            return Fail(terminal, ExitStatus.BadInput, error.Message);
        }
        catch (Exception error)
            when (error is RefusedException or ServiceException or IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, ExitStatus.Failed, error.Message);
        }
    }

    public static RootCommand Commands(Terminal terminal)
    {
        var root = new RootCommand("Plans graffiti and paints it with a GTGraffiti cable robot, real or simulated.")
        {
            new PaintCommand(terminal),
            new PlanCommand(terminal),
            new MuralCommand(terminal),
            new BenchCommand(terminal),
            new ServeCommand(terminal),
            new SimCommand(terminal),
            new JobCommand(terminal),
            new RobotCommand(terminal),
            new FleetCommand(terminal),
            new PortsCommand(terminal),
            new SprayDelayCommand(terminal),
            new ChaosCommand(terminal),
            new LibraryCommand(terminal),
            new CaptureCommand(terminal),
            new CalibrateCommand(terminal),
            new WorkspaceCommand(terminal),
            new WallCommand(terminal),
        };
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        return root;
    }

    private static int Fail(Terminal terminal, int status, string message)
    {
        terminal.Complain(message);
        return status;
    }

    private static string PathOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : "gtg";
}
