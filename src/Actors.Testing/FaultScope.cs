using GtgActors.Files;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing;

/// <summary>Which faults a simulation can inject.</summary>
/// <param name="Highest">It can inject into one robot's layers up to and including this one.</param>
/// <param name="HasCoordinator">It can also break a fleet's network and coordinator.</param>
public sealed record FaultScope(FaultLayer Highest, int Robots = 1, bool HasCoordinator = false)
{
    /// <summary>Reads faults as a user writes them, such as <c>2/link-drop@3s+2s</c>.</summary>
    /// <exception cref="InputException">One is malformed, or is beyond this scope.</exception>
    public ImmutableArray<ScheduledFault> Parse(IEnumerable<string> specs)
    {
        try
        {
            return [.. specs.Select(ScheduledFault.Parse).Select(Checked)];
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private ScheduledFault Checked(ScheduledFault fault)
    {
        var layer = FaultCatalogue.LayerOf(fault.Fault.Kind);
        if (layer == FaultLayer.Fleet && !HasCoordinator)
            throw new InputException($"Only a fleet can have {fault}. Try 'gtg mural' or 'gtg chaos --robots'.");
        if (layer > Highest && layer != FaultLayer.Fleet)
            throw new InputException($"This command cannot inject {fault}. Give it to 'gtg chaos --fault'.");
        return fault.Robot <= Robots
            ? fault
            : throw new InputException($"The fault {fault} names robot {fault.Robot}, and the last is {Robots}.");
    }
}
