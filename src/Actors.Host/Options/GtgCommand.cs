using System.CommandLine;

namespace GtgActors.Host.Options;

/// <summary>A command or a group of commands. Its help ends with its examples.</summary>
/// <param name="examples">Whole command lines, each starting with <c>gtg</c>. A group may leave them out.</param>
internal class GtgCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public void AddAll(params Option[] options)
    {
        foreach (var option in options)
            Add(option);
    }
}
