using System.CommandLine;

namespace GtgActors.Host.Commands;

internal static class CommandExtensions
{
    public static void AddAll(this Command command, params Option[] options)
    {
        foreach (var option in options)
            command.Add(option);
    }
}
