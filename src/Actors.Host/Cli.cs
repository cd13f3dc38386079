using System.CommandLine.Help;
using GtgActors.Files;
using GtgActors.Host.Client;
using GtgActors.Host.Commands;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Calibration;
using GtgActors.Server;
using GtgActors.Simulation;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host;

/// <summary>The command line: its commands, and the one place where errors become messages and exit statuses.</summary>
internal static class Cli
{
    public static RootCommand Root { get; } = CreateRoot();

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        // With response files on, a text that starts with '@' would be read as a file name.
        var parsed = Root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = PathOf(parsed.CommandResult.Command);
        if (parsed.Errors is [var first, ..])
            return terminal.Fail($"{first.Message} See '{command} --help'.", ExitStatus.BadInput);
        if (!SimulatedRobot.CanRunHere)
            return terminal.Fail("This gtg was built for another platform. Build it on this one.");
        var configuration = new TerminalConfiguration(terminal)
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
            return terminal.Fail($"{error.Message} Nothing was changed.");
        }
        catch (OperationCanceledException)
        {
            return terminal.Fail("Interrupted.");
        }
        catch (Exception error) when (error is InputException or RigException or RefusedException
        {
            Reason: Refused.Types.Reason.BadInput or Refused.Types.Reason.NotFound,
        })
        {
            return terminal.Fail(error.Message, ExitStatus.BadInput);
        }
        catch (Exception error)
            when (error is RefusedException or ServiceException or IOException or UnauthorizedAccessException)
        {
            return terminal.Fail(error.Message);
        }
    }

    private static RootCommand CreateRoot()
    {
        var root = new RootCommand("Plans graffiti and paints it with a GTGraffiti cable robot, real or simulated.")
        {
            PaintCommand.Create(),
            PlanCommand.Create(),
            MuralCommand.Create(),
            BenchCommand.Create(),
            ServeCommand.Create(),
            SimCommand.Create(),
            new JobCommand(),
            new RobotCommand(),
            new FleetCommand(),
            PortsCommand.Create(),
            SprayDelayCommand.Create(),
            ChaosCommand.Create(),
            LibraryCommand.Create(),
            CaptureCommand.Create(),
            CalibrateCommand.Create(),
            WorkspaceCommand.Create(),
            WallCommand.Create(),
        };
        root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();
        return root;
    }

    private static string PathOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : "gtg";
}
